package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Piece;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.series.Stepwise;

/**
 * Plans an electrolyser that has a minimum load, or a curve that is not concave. A first plan relaxes both. Each step then commits to a
 * mode, which is a range of loads in which the plant is linear, and a second plan keeps to those modes. Where starts cost money, each
 * choice looks ahead by {@link StartValues}, which is exact for a plant without links.
 */
final class Commitment {

    /** A link that is one lump behind its first plan is worth this share of its mean value more, which brings it back. */
    private static final double FEEDBACK = 0.1;

    /** For each further choice of modes, whether a store may give no more in a step than it does in the last plan. */
    private static final List<Boolean> FURTHER_CHOICES = List.of(true, false, true);

    /** Off, on standby, or a range of loads over which the curve is concave. */
    private record Mode(double leastMw, double mostMw, boolean standby) {
        static final Mode OFF = new Mode(0, 0, false);
    }

    private final Solvers relaxed;
    private final Solvers exact;
    private final PlantYear year;
    private final List<Link> links;
    private final List<Mode> modes = new ArrayList<>();

    /** The most that rounding a step to a mode moves its load. */
    private final double lumpMw;

    private final double roundingMw;
    private final double standbyMw;
    private final Optional<StartValues> starts;

    /** The steps of the year in which the latest plans leave it off. A year begins in whichever state is best. */
    private final BitSet off = new BitSet();

    Commitment(Solvers relaxed) {
        this.relaxed = relaxed;
        year = relaxed.statement().year();
        roundingMw = relaxed.statement().roundingMw();
        List<Piece> pieces = Piece.along(year.electrolyser());
        exact = relaxed.of(Statement.of(year, pieces));
        links = relaxed.statement().programme().links();
        modes.add(Mode.OFF);
        OptionalDouble standby =
                year.electrolyser().starts().map(PlantYear.Starts::standbyMw).orElse(OptionalDouble.empty());
        standby.ifPresent(mw -> modes.add(new Mode(0, 0, true)));
        standbyMw = standby.orElse(0);
        starts = year.electrolyser()
                .starts()
                .map(terms -> new StartValues(
                        year.market().steps(), terms.cost() / year.market().stepHours()));
        double efficiency = 0;
        for (Piece piece : pieces) {
            double from = Math.max(piece.fromMw(), minimumMw());
            if (piece.toMw() > from || piece.toMw() == year.electrolyser().capacityMw()) {
                boolean concave = piece.efficiency() <= efficiency + 1e-12;
                modes.add(new Mode(concave ? modes.remove(modes.size() - 1).leastMw : from, piece.toMw(), false));
                efficiency = piece.efficiency();
            }
        }
        lumpMw = Math.max(0.1 * year.electrolyser().capacityMw(), modes.get(modes.size() - 1).leastMw);
    }

    private double minimumMw() {
        return year.electrolyser().curve().minimumShare() * year.electrolyser().capacityMw();
    }

    /** The statement that its plans are of. */
    Statement statement() {
        return exact.statement();
    }

    /** If the chosen modes leave no plan, it tries again with each doubtful step off, and last with all steps off. */
    Optional<Outcome> plan(Window window) {
        Optional<Outcome> first = new Rounds(relaxed, window, Optional.of(possibleLoads(window))).plan();
        if (first.isEmpty()) {
            return first;
        }
        Plan guide = first.get().plan();
        Mode[] chosen = choose(window, first.get(), relaxed, false);
        return Stream.<IntFunction<Mode>>of(
                        step -> chosen[step], step -> modeOf(guide, step).orElse(Mode.OFF), step -> Mode.OFF)
                .flatMap(mode -> inModes(window, mode, first.get()).stream())
                .findFirst()
                .map(second -> finished(window, first.get(), improved(window, second)));
    }

    private Optional<Outcome> inModes(Window window, IntFunction<Mode> mode, Outcome guide) {
        Optional<Outcome> kept = keepTo(loads(window, mode), window, guide);
        kept.ifPresent(own -> exact.statement()
                .started()
                .ifPresent(flow -> markStarts(window, mode, own.plan().of(flow))));
        return kept;
    }

    /** Starts change what the links are worth, so the modes of a whole year are chosen again from each plan's own values, and the best plan stands. */
    private Outcome improved(Window window, Outcome second) {
        if (starts.isEmpty() || links.isEmpty() || window.past().isPresent()) {
            return second;
        }
        Outcome best = second;
        Outcome last = second;
        for (boolean sparing : FURTHER_CHOICES) {
            Mode[] chosen = choose(window, last, exact, sparing);
            last = inModes(window, step -> chosen[step], last).orElse(best);
            best = exact.valuer().margin(last.plan().mw())
                            > exact.valuer().margin(best.plan().mw())
                    ? last
                    : best;
        }
        return best;
    }

    private void markStarts(Window window, IntFunction<Mode> mode, float[] started) {
        for (int step = 0; step < window.steps(); step++) {
            int inYear = window.from() + step;
            off.set(inYear, mode.apply(step).equals(Mode.OFF));
            started[step] = wasOffBefore(inYear) && !off.get(inYear) ? 1 : 0;
        }
    }

    private boolean wasOffBefore(int inYear) {
        return inYear > 0 && off.get(inYear - 1);
    }

    private boolean isOut(int inYear) {
        return year.electrolyser().available().at(inYear) == 0;
    }

    /**
     * Where it pays to burn power, a plan fills the curve's worst pieces first, which no electrolyser can. Such a step is then held to the
     * one piece in which the curve gives its hydrogen, and the window is planned again.
     */
    private Optional<Outcome> keepTo(Situation.Loads loads, Window window, Outcome first) {
        while (true) {
            Optional<Outcome> second = new Rounds(exact, window, Optional.of(loads)).planFrom(first.values());
            boolean narrowed = false;
            for (int step = 0;
                    second.isPresent() && exact.statement().loads().size() > 1 && step < window.steps();
                    step++) {
                narrowed |= narrow(loads, second.get().plan(), step);
            }
            if (!narrowed) {
                return second;
            }
        }
    }

    private boolean narrow(Situation.Loads loads, Plan plan, int step) {
        double load = sum(exact, plan, step, false);
        double made = sum(exact, plan, step, true);
        if (alongPieces(load) - made <= 10 * roundingMw) {
            return false;
        }
        float before = loads.mostMw()[step];
        float from = loads.leastMw()[step];
        for (Statement.Load own : exact.statement().loads()) {
            Piece piece = own.piece();
            if (piece.toMw() > from + roundingMw && alongPieces(piece.toMw()) >= made) {
                loads.leastMw()[step] = Math.max(from, (float) piece.fromMw());
                loads.mostMw()[step] = Math.min(before, (float) piece.toMw());
                break;
            }
        }
        return loads.leastMw()[step] > from || loads.mostMw()[step] < before;
    }

    /** A step's load, or the hydrogen that its pieces make. */
    private static double sum(Solvers solvers, Plan plan, int step, boolean hydrogen) {
        double sum = 0;
        for (Statement.Load own : solvers.statement().loads()) {
            sum += plan.of(own.flow())[step] * (hydrogen ? own.piece().efficiency() : 1);
        }
        return sum;
    }

    /** The hydrogen that a load makes if it fills the pieces in their order. */
    private double alongPieces(double loadMw) {
        double made = 0;
        for (Statement.Load own : exact.statement().loads()) {
            made += own.piece().partOf(loadMw) * own.piece().efficiency();
        }
        return made;
    }

    /** It stays off in an outage, and where all the power that there could be is below its minimum load. */
    private Situation.Loads possibleLoads(Window window) {
        Statement statement = relaxed.statement();
        List<Stepwise> sources =
                statement.powerSources().stream().map(Flow::mostMw).toList();
        Mode any = new Mode(0, year.electrolyser().capacityMw(), false);
        return loads(window, step -> {
            double mw = roundingMw;
            for (int i = 0; i < sources.size(); i++) {
                mw += sources.get(i).at(window.from() + step);
            }
            return mw < minimumMw() || isOut(window.from() + step) ? Mode.OFF : any;
        });
    }

    private Situation.Loads loads(Window window, IntFunction<Mode> mode) {
        Situation.Loads loads =
                new Situation.Loads(new float[window.steps()], new float[window.steps()], new float[window.steps()]);
        for (int step = 0; step < window.steps(); step++) {
            Mode own = mode.apply(step);
            loads.leastMw()[step] = (float) own.leastMw;
            loads.mostMw()[step] = (float) own.mostMw;
            loads.standbyMw()[step] = own.standby ? (float) standbyMw : 0;
        }
        return loads;
    }

    /** The mode of a relaxed step, unless the plant cannot do what it says. */
    private Optional<Mode> modeOf(Plan plan, int step) {
        double load = sum(relaxed, plan, step, false);
        double surplus = sum(relaxed, plan, step, true) - alongPieces(load);
        for (int i = modes.size() - 1; i >= 0 && Math.abs(surplus) <= roundingMw; i--) {
            Mode mode = modes.get(load <= roundingMw ? 0 : i);
            if (load >= mode.leastMw - roundingMw && load <= mode.mostMw + roundingMw) {
                return Optional.of(mode);
            }
        }
        return Optional.empty();
    }

    /** Goes through the steps, and carries along how far each link has strayed from the first plan. */
    private Mode[] choose(Window window, Outcome first, Solvers ofFirst, boolean sparing) {
        Situation priced = new Situation(
                window.from(),
                window.steps(),
                first.values().stream().map(Stance::priced).toList(),
                Optional.empty());
        List<Drift> drifts = IntStream.range(0, links.size())
                .mapToObj(link -> new Drift(window, first, ofFirst.statement().programme(), link, sparing))
                .toList();
        starts.ifPresent(values ->
                values.lookAt(window, step -> gainOfRunning(priced, step, sparing ? drifts : List.of())));
        Mode[] chosen = new Mode[window.steps()];
        for (int step = 0; step < chosen.length; step++) {
            boolean onCourse = true;
            for (Drift drift : drifts) {
                onCourse &= drift.begin(step);
            }
            Optional<Mode> kept = onCourse && starts.isEmpty() ? modeOf(first.plan(), step) : Optional.empty();
            boolean wasOff = step == 0 ? wasOffBefore(window.from()) : chosen[step - 1].equals(Mode.OFF);
            double bonus = starts.isPresent() ? starts.get().bonus(window.from() + step, wasOff) : 0;
            chosen[step] = kept.isPresent() ? kept.get() : best(priced, step, drifts, bonus);
            drifts.forEach(Drift::end);
        }
        return chosen;
    }

    /** What a step gains in a mode, once the simplex has it loaded. That is minus infinity where it cannot be in that mode. */
    private double gainIn(Mode mode, int inYear) {
        StepSimplex simplex = exact.simplex();
        simplex.setLoad(mode.leastMw, mode.mostMw, mode.standby ? standbyMw : 0);
        return (mode.equals(Mode.OFF) || !isOut(inYear)) && simplex.solve() ? simplex.gain() : Double.NEGATIVE_INFINITY;
    }

    private double gainOfRunning(Situation priced, int step, List<Drift> spared) {
        exact.simplex().load(priced, step);
        spared.forEach(drift -> drift.spare(exact.simplex(), step));
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < modes.size(); i++) {
            most = Math.max(most, gainIn(modes.get(i), priced.from() + step));
        }
        return most - gainIn(Mode.OFF, priced.from() + step);
    }

    /** The mode in which the step gains the most, with a bonus for any but off. Of equal ones it takes the lowest. */
    private Mode best(Situation priced, int step, List<Drift> drifts, double bonus) {
        StepSimplex simplex = exact.simplex();
        simplex.load(priced, step);
        drifts.forEach(drift -> drift.bound(simplex, step));
        Mode best = Mode.OFF;
        double most = Double.NEGATIVE_INFINITY;
        for (Mode mode : modes) {
            double gain = gainIn(mode, priced.from() + step) + (mode.equals(Mode.OFF) ? 0 : bonus);
            if (gain > most + 1e-9) {
                best = mode;
                most = gain;
                drifts.forEach(drift -> drift.inflow = simplex.inflowMw(drift.link));
            }
        }
        return best;
    }

    /** One link on its way through the steps. Amounts are MW for one step. */
    private final class Drift {

        final int link;
        double inflow;

        private final Window window;
        private final Plan plan;
        private final boolean sparing;
        private final List<Flow.Term> terms;
        private final float[] values;
        private final double feedback;
        private final Iterator<LinkPlanner.Allowance> periods;
        private int periodEnd;
        private double planned;
        private double drain;
        private double ahead;

        /** A store's state of charge, or what is left of a quota. */
        private double level;

        private double capacity = Double.POSITIVE_INFINITY;
        private boolean counts = true;

        Drift(Window window, Outcome first, Programme programme, int link, boolean sparing) {
            this.sparing = sparing;
            terms = programme.links().get(link).terms();
            this.window = window;
            this.link = link;
            plan = first.plan();
            values = first.values().get(link);
            double sum = 0;
            for (float value : values) {
                sum += Math.abs(value);
            }
            feedback = FEEDBACK * (1 + sum / values.length) / lumpMw;

            if (links.get(link) instanceof Link.Store store) {
                level = plan.openingMwh()[link] / programme.stepHours();
                capacity = store.capacityMwh() / programme.stepHours();
                periods = Collections.emptyIterator();
            } else {
                periods = LinkPlanner.allowances(programme, window, link).iterator();
            }
        }

        /** The result is whether the link can follow the first plan in this step, and is near enough to it. */
        boolean begin(int step) {
            planned = plan.sum(terms, step);
            if (links.get(link) instanceof Link.Store store) {
                drain = store.drainMw().at(window.from() + step);
            } else {
                Link.Quota quota = (Link.Quota) links.get(link);
                counts = quota.counts().at(window.from() + step) > 0;
                if (step == periodEnd) {
                    LinkPlanner.Allowance period = periods.next();
                    periodEnd = period.steps().to();
                    // A test of matching may be made good later in its period.
                    level = quota.allowedMw() > 0 ? period.allowed() + period.ahead() : Double.MAX_VALUE;
                    ahead = 0;
                }
            }
            inflow = planned;
            double after = level + planned - drain;
            return after >= -roundingMw && after <= capacity + roundingMw && Math.abs(ahead) < lumpMw;
        }

        /** A store gives no more than the plan has it give. */
        void spare(StepSimplex simplex, int step) {
            if (Double.isFinite(capacity)) {
                simplex.setLink(link, values[step], Math.min(0, plan.sum(terms, step)), Double.POSITIVE_INFINITY);
            }
        }

        /** The step may move the inflow by up to two lumps, within what the link can hold. */
        void bound(StepSimplex simplex, int step) {
            if (counts) {
                double least = drain - level;
                double most = capacity + least;
                double centre = Math.max(least, Math.min(most, planned));
                double value = values[step] - feedback * ahead;
                boolean stores = Double.isFinite(capacity);
                simplex.setLink(
                        link,
                        stores ? value : Math.max(0, value),
                        Math.max(least, sparing && stores ? Math.min(0, centre) : centre - 2 * lumpMw),
                        stores ? Math.min(most, centre + 2 * lumpMw) : most);
            }
        }

        void end() {
            if (counts) {
                level = Math.max(0, Math.min(capacity, level + inflow - drain));
                ahead += inflow - planned;
                // A quota that is worth nothing has room to spare, so nothing is owed to it.
                ahead = Double.isFinite(capacity) || values[periodEnd - 1] > 0 ? ahead : 0;
            }
        }
    }

    /** What the curve gives beyond its straight pieces is sold at once. The bound is the relaxed plant's, and without links the plan is exact. */
    private Outcome finished(Window window, Outcome first, Outcome second) {
        Plan plan = second.plan();
        double bound = window.past().isPresent()
                ? Double.NaN
                : links.isEmpty()
                        ? 0
                        : Math.max(
                                0,
                                relaxed.valuer().margin(first.plan().mw())
                                        + first.bound()
                                        - exact.valuer().margin(plan.mw()));
        float[] sold = plan.of(exact.statement().sold().orElseThrow());
        for (int step = 0; exact.statement().loads().size() > 1 && step < window.steps(); step++) {
            double load = sum(exact, plan, step, false);
            double made = sum(exact, plan, step, true);
            sold[step] = (float) Math.max(
                    0,
                    Math.min(
                            year.sale().limitMw(),
                            sold[step] + year.electrolyser().hydrogenMw(load) - made));
        }
        return new Outcome(plan, second.values(), second.balancingValues(), bound);
    }
}
