package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;

/**
 * Plans the links of one window together. A round plans each in turn: those that it has planned are held, and the others stand at
 * their multipliers. So a round ends in a whole plan, unless it misses a firm draw or a test, and the multipliers give a bound on the best. One link alone is exact at once.
 */
final class Rounds {

    /** The rounds end when the plan is within this share of what the links add from the bound. */
    private static final double TOLERANCE = 0.01;

    private static final int MOST_ROUNDS = 10;

    /** A multiplier moves this share of the way to its new value, or the links would overshoot each other. */
    private static final double DAMPING = 0.7;

    /** A tank at its water value would give without limit. So it stays within a share of its compressor of its last plan, which shrinks. */
    private static final double FIRST_REACH = 0.7;

    private static final double REACH_KEPT = 0.75;

    private final Solvers solvers;
    private final Statement statement;
    private final List<Link> links;
    private final Window window;
    private final Optional<Situation.Loads> loads;

    private final Stance[] stances;
    private final Schedule[] schedules;
    private final float[][] values;
    private final double[] balancingValues;

    /** The links that are planned, in their order. A test of matching joins only once a plan has broken it. */
    private final List<Integer> planned = new ArrayList<>();

    Rounds(Solvers solvers, Window window, Optional<Situation.Loads> loads) {
        this.solvers = solvers;
        this.window = window;
        this.loads = loads;
        statement = solvers.statement();
        links = statement.programme().links();
        float[] none = new float[window.steps()];
        stances = new Stance[links.size()];
        schedules = new Schedule[links.size()];
        values = new float[links.size()][];
        balancingValues = new double[links.size()];
        Arrays.setAll(stances, link -> isIdle(links.get(link)) ? Stance.held(none) : Stance.priced(none));
        Arrays.fill(schedules, new Schedule(none, none, 0, true));
        Arrays.fill(values, none);
        Arrays.fill(balancingValues, Double.NaN);
        Programme programme = statement.programme();
        statement.battery().ifPresent(battery -> planned.add(programme.indexOf(battery.link())));
        statement.contract().ifPresent(contract -> planned.add(programme.indexOf(contract)));
        statement.tanks().stream()
                .map(Statement.TankFlows::link)
                .filter(tank -> !isIdle(tank))
                .sorted(Comparator.comparing(tank -> !tank.hasDrain()))
                .forEach(tank -> planned.add(programme.indexOf(tank)));
    }

    /** A tank with no way out takes nothing, as once a contract has ended. */
    private static boolean isIdle(Link link) {
        return link instanceof Link.Store store
                && !store.hasDrain()
                && store.terms().size() == 1;
    }

    /** The result is empty if no round finds a way to meet the firm draws and the tests. */
    Optional<Outcome> plan() {
        if (planned.size() > 1) {
            findFirstValues();
        }
        return repeat();
    }

    /** The same, from the multipliers of a like plan. */
    Optional<Outcome> planFrom(List<float[]> known) {
        for (int link = 0; link < links.size(); link++) {
            values[link] = known.get(link);
            stances[link] = isIdle(links.get(link)) ? stances[link] : Stance.priced(values[link]);
        }
        IntStream.range(0, links.size())
                .filter(link -> !planned.contains(link)
                        && IntStream.range(0, window.steps()).anyMatch(step -> values[link][step] > 0))
                .forEach(planned::add);
        return repeat();
    }

    /** Hydrogen gets a first value from the tanks, or else from the contract. Meanwhile the stores stand idle, and the buyer takes the same in every step. */
    private void findFirstValues() {
        for (int link : planned) {
            float[] inflow = new float[window.steps()];
            if (links.get(link) instanceof Link.Quota quota) {
                Arrays.fill(inflow, (float) -quota.allowedMw());
            }
            stances[link] = Stance.held(inflow);
        }
        for (int link : planned) {
            if (link != planned.get(0) && (isTank(link) || planned.stream().noneMatch(this::isTank))) {
                plan(link, 1);
                stances[link] = loosened(link, 0);
            }
        }
    }

    private boolean isTank(int link) {
        return statement.tanks().stream().anyMatch(tank -> tank.link().equals(links.get(link)));
    }

    private Stance loosened(int link, int round) {
        return isTank(link)
                ? new Stance(
                        values[link],
                        schedules[link].inflowMw(),
                        FIRST_REACH
                                        * FastMath.pow(REACH_KEPT, round)
                                        * links.get(link).terms().get(0).flow().ratedMw()
                                + statement.roundingMw())
                : Stance.priced(values[link]);
    }

    private Optional<Outcome> repeat() {
        int plannedAtFirst = planned.size();
        Optional<Plan> best = Optional.empty();
        double margin = Double.NEGATIVE_INFINITY;
        double bound = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Optional<Plan> plan = round(round);
            if (planned.size() <= 1) {
                return plan.map(exact -> outcome(exact, 0));
            }
            if (window.past().isPresent()) {
                // What is not known matters more here than further rounds, but the stores must have seen a test's
                // multiplier.
                best = plan.isPresent() ? plan : best;
                if (best.isPresent() && (round > 0 || planned.size() == plannedAtFirst)) {
                    return Optional.of(outcome(best.get(), Double.NaN));
                }
                continue;
            }
            double earned = plan.map(own -> solvers.valuer().margin(own.mw())).orElse(margin);
            if (earned > margin) {
                best = plan;
                margin = earned;
            }
            bound = Math.min(bound, bound());
            if (best.isPresent() && bound - margin <= TOLERANCE * solvers.added(margin)) {
                break;
            }
        }
        double missed = Math.max(0, bound - margin);
        return best.map(plan -> outcome(plan, missed));
    }

    private Outcome outcome(Plan plan, double bound) {
        return new Outcome(plan, List.of(values), balancingValues, bound);
    }

    /** The contract comes before the tanks in one round and after them in the next. In a fixed order, each would only confirm the other. */
    private Optional<Plan> round(int round) {
        List<Integer> order = new ArrayList<>(planned);
        if (round % 2 == 1 && window.past().isEmpty()) {
            order.sort(Comparator.comparing(link -> links.get(link) instanceof Link.Quota));
        }
        if (round > 0) {
            planned.forEach(link -> stances[link] = loosened(link, round));
        }
        Schedule[] before = schedules.clone();
        order.forEach(link -> plan(link, round == 0 ? 1 : DAMPING));
        if (!order.equals(planned) && !Stream.of(schedules).allMatch(Schedule::feasible)) {
            // The tanks have given the buyer more than it takes. They keep their new water values, and are planned
            // after it again.
            System.arraycopy(before, 0, schedules, 0, before.length);
            planned.forEach(link -> stances[link] = loosened(link, round));
            planned.forEach(link -> plan(link, DAMPING));
        }
        float[][] mw = solvers.steps().flows(situation(stances));
        for (OptionalInt test = brokenTest(mw); test.isPresent(); test = brokenTest(mw)) {
            planned.add(test.getAsInt());
            plan(test.getAsInt(), DAMPING);
            mw = solvers.steps().flows(situation(stances));
        }
        return Stream.of(schedules).allMatch(Schedule::feasible)
                ? Optional.of(new Plan(
                        mw,
                        Stream.of(schedules).mapToDouble(Schedule::openingMwh).toArray()))
                : Optional.empty();
    }

    /** Plans a link, holds it there, and moves its multiplier by a share of the way. */
    private void plan(int link, double share) {
        LinkPlanner.Result result = solvers.links().plan(statement, solvers.steps(), situation(stances), window, link);
        schedules[link] = result.schedule();
        balancingValues[link] = result.balancingValue();
        stances[link] = Stance.held(result.schedule().inflowMw());
        if (share < 1
                && !result.schedule().feasible()
                && links.get(link).equals(statement.contract().orElse(null))) {
            // The multiplier of an overdrawn contract is beyond all prices.
            return;
        }
        float[] value = result.schedule().value();
        for (int step = 0; share < 1 && step < value.length; step++) {
            value[step] = values[link][step] + (float) share * (value[step] - values[link][step]);
        }
        values[link] = value;
    }

    private Situation situation(Stance[] all) {
        return new Situation(window.from(), window.steps(), List.of(all), loads);
    }

    private OptionalInt brokenTest(float[][] mw) {
        return IntStream.range(0, links.size())
                .filter(link -> links.get(link) instanceof Link.Quota
                        && !planned.contains(link)
                        && !holds(link, new Plan(mw, new double[0])))
                .findFirst();
    }

    private boolean holds(int link, Plan plan) {
        Link.Quota test = (Link.Quota) links.get(link);
        for (LinkPlanner.Allowance period : LinkPlanner.allowances(statement.programme(), window, link)) {
            double left = period.allowed();
            for (int step = period.steps().from(); step < period.steps().to(); step++) {
                left += test.counts().at(window.from() + step) * plan.sum(test.terms(), step);
            }
            if (left < -statement.roundingMw()) {
                return false;
            }
        }
        return true;
    }

    /** The contract's multiplier is first set against the tanks' water values, since a step could deliver a whole period's volume on a difference. */
    private double bound() {
        List<float[]> own = new ArrayList<>(List.of(values));
        Stance[] priced = stances.clone();
        planned.forEach(link -> priced[link] = Stance.priced(values[link]));
        if (!statement.tanks().isEmpty() && statement.contract().isPresent()) {
            int contract = statement.programme().indexOf(statement.contract().get());
            own.set(
                    contract,
                    solvers.links()
                            .plan(statement, solvers.steps(), situation(priced), window, contract)
                            .schedule()
                            .value());
            priced[contract] = Stance.priced(own.get(contract));
        }
        return solvers.valuer().bound(solvers.steps().flows(situation(priced)), own);
    }
}
