package windfall.engine.simulation.working;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.finance.DebtTerms;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Site;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Generator;
import windfall.engine.series.PathGroup;
import windfall.engine.series.SeriesKey;
import windfall.engine.simulation.accounts.Lifetime;
import windfall.engine.simulation.accounts.Loans;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.DesignOperation;
import windfall.engine.simulation.wire.DispatchBound;
import windfall.engine.simulation.wire.DispatchGap;
import windfall.engine.simulation.wire.Extras;
import windfall.engine.simulation.wire.OutputSample;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Risk;
import windfall.engine.simulation.wire.Role;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The project's own design on one group of paths, as it goes through the years with all that a result says of its operation. */
final class DesignRun {
    /** One hour in this many is sampled. The number is prime, so all hours of the week are. */
    private static final int SAMPLED_HOURS = 23;

    final Lifetime design;

    private final ProjectModel model;
    private final PathGroup group;
    private final Lifetime withoutHydrogen;
    private final Ledger ledger;
    private final Ledger ledgerWithoutHydrogen;

    /** The same design under each risk and those before it. Under the last, that is the design itself. */
    private final Map<Risk, Lifetime> byRisk = new LinkedHashMap<>();

    private final float[][] outputMwh;
    private final float[][] hydrogenKg;
    private final List<Map<String, Double>> shape;
    private final Optional<AssetRuns> assets;
    private final List<Integer> historyYears;
    private final List<Site.Facts> sites;

    /** The series of which a sample is taken, by the sample's name. */
    private final Map<String, SeriesKey> sampled = new TreeMap<>();

    private final Map<String, OutputSample> outputs = new TreeMap<>();
    private final boolean checks;
    private final Function<PlanMethod, Dispatchers> dispatchers;
    private @Nullable DispatchGap gap;
    private @Nullable DispatchBound bound;
    private double[] presentSupport;
    private double[] deliveredKg;
    private double[] shortKg;

    /** In {@code full} detail it splits the variance, and keeps the first paths' years. */
    DesignRun(
            Futures futures,
            Futures.Group drawn,
            Lifetime withoutHydrogen,
            boolean full,
            Function<PlanMethod, Dispatchers> dispatchers) {
        model = drawn.models.written();
        group = drawn.paths;
        this.withoutHydrogen = withoutHydrogen;
        design = new Lifetime(Role.DESIGN, drawn.models, group);
        List<Risk> risks = full && model.sampling().paths() > 1 ? futures.split(group) : List.of();

        shape = full && group.firstPath() == 0 ? futures.shape() : List.of();
        presentSupport = new double[group.slots()];
        deliveredKg = presentSupport;
        shortKg = presentSupport;
        this.dispatchers = dispatchers;
        boolean plans = full && model.plant().plansAhead();
        assets = plans && group.firstPath() < Routing.SAMPLE_PATHS
                ? Optional.of(new AssetRuns(drawn, dispatchers.apply(PlanMethod.FAST)))
                : Optional.empty();
        checks = plans && group.firstPath() == 0;
        historyYears = group.firstPath() == 0 ? futures.source().historyYears() : List.of();
        sites = group.firstPath() == 0 ? futures.source().sites() : List.of();
        if (full
                && group.firstPath() < PathSource.PATHS_WITH_FLEETS
                && !(model.market().source() instanceof PathRequest.Constant)) {
            for (Generator generator : model.plant().generators()) {
                boolean hasSite = generator.series() instanceof SeriesKey.OfSite;
                if (hasSite) {
                    sampled.put(generator.name(), generator.series());
                }
                if (futures.source().outputs().contains(generator.kind())) {
                    sampled.put(Extras.fleet(generator.kind()), generator.kind());
                }
            }
        }
        int kept = full && group.firstPath() < PathValues.PATHS_WITH_YEARS ? group.paths() : 0;
        outputMwh = new float[kept][model.years()];
        hydrogenKg = new float[kept][model.years()];
        ledger = new Ledger(model.years());
        ledgerWithoutHydrogen = new Ledger(model.years());
        for (int i = 0; i < risks.size(); i++) {
            byRisk.put(
                    risks.get(i),
                    i == risks.size() - 1 ? design : new Lifetime(Role.DESIGN, drawn.under(risks.get(i)), group));
        }
    }

    List<Risk> risks() {
        return List.copyOf(byRisk.keySet());
    }

    /** The life, if there is one, that stops at a risk before the last. */
    List<Lifetime> upTo(Risk risk) {
        return Stream.ofNullable(byRisk.get(risk)).toList();
    }

    /** Runs what is wanted beside the design, before the design's own year wears its stack. */
    void runExtras(Conditions conditions) {
        assets.ifPresent(own -> own.run(conditions));
        int stride = model.sampling().paths() == 1 ? 1 : SAMPLED_HOURS;
        sampled.forEach((name, series) ->
                outputs.merge(name, OutputSample.of(conditions.hours(), group, series, stride), OutputSample::plus));
        DispatchChecks year = new DispatchChecks(conditions, design.running, dispatchers);
        if (checks && model.checkedYear().equals(OptionalInt.of(conditions.year()))) {
            gap = year.gap();
        }
        if (checks
                && conditions.year() == 0
                && model.plant().policy().foresightHours().isPresent()) {
            bound = year.bound();
        }
    }

    /** Keeps a year's ledger, summed over the paths, if it is of the design or of the plant without hydrogen. */
    void keep(int year, Lifetime life, Ledger bySlot) {
        if (life.equals(design)) {
            presentSupport = Sums.plus(
                    presentSupport,
                    Sums.times(
                            bySlot.of(Measure.SUPPORT),
                            model.timeline().marginFactor(year)
                                    * model.timeline().discount(year)));
            deliveredKg = Sums.plus(deliveredKg, bySlot.of(Account.OFFTAKE, Measure.SOLD_KG));
            shortKg = Sums.plus(shortKg, bySlot.of(Measure.SHORTFALL_KG));
            double[] output = bySlot.of(Measure.AVAILABLE_MWH);
            double[] kg = bySlot.of(Measure.MADE_KG);
            for (int path = 0; path < outputMwh.length; path++) {
                outputMwh[path][year] = (float) output[group.slot(path)];
                hydrogenKg[path][year] = (float) kg[group.slot(path)];
            }
        }
        if (life.equals(design) || life.equals(withoutHydrogen)) {
            (life.equals(design) ? ledger : ledgerWithoutHydrogen).book(year, bySlot, values -> group.sum(values, 0));
        }
    }

    /** The lives that are still to be valued: the design's, and those without each of its assets. */
    List<Lifetime> lives() {
        return Stream.concat(Stream.of(design), assets.stream().flatMap(AssetRuns::lives))
                .toList();
    }

    DesignOperation operation() {
        return new DesignOperation(
                model.sampling().moments(group.byPath(presentSupport, 0), group),
                ledger,
                ledgerWithoutHydrogen,
                npvByRisk(),
                new Extras(shape, historyYears, Map.of(), outputs, sites, gap, bound),
                contractMet(),
                outputMwh,
                hydrogenKg);
    }

    private double[] contractMet() {
        return IntStream.range(0, group.paths())
                .map(group::slot)
                .filter(slot -> deliveredKg[slot] + shortKg[slot] > 0)
                .mapToDouble(slot -> deliveredKg[slot] / (deliveredKg[slot] + shortKg[slot]))
                .toArray();
    }

    /** A sculpted loan is not known yet. It is the same on all paths and hardly moves the variance, so it is left out. */
    private Map<String, Moments> npvByRisk() {
        DebtTerms debt = model.financing().debt();
        Loans loans = debt.sculpted() ? Loans.NONE : Loans.annuities(debt);
        Map<String, Moments> steps = new TreeMap<>();
        double[] before = new double[group.paths()];
        for (Map.Entry<Risk, Lifetime> life : byRisk.entrySet()) {
            double[] npvs = life.getValue().npvs(loans);
            steps.put(life.getKey().name(), Moments.of(Sums.minus(npvs, before), 1));
            before = npvs;
        }
        return steps;
    }
}
