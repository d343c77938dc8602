package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.CashFlows;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Investment;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The project's own design on one group of paths, with all that a result says of it. */
final class DesignRun {
    final Lifetime design;

    private final ProjectModel model;
    private final PathGroup group;
    private final Lifetime withoutHydrogen;
    private final Ledger ledger;
    private final Ledger ledgerWithoutHydrogen;

    /** The same design under each risk and those before it. Under the last, that is the design itself. */
    private final Map<Risk, Lifetime> byRisk = new LinkedHashMap<>();

    private final List<PathValues.Years> years;
    private final List<Map<String, Double>> shape;
    private final Optional<AssetRuns> assets;
    private final OptionalInt checkedYear;
    private final List<DispatchGap> gaps = new ArrayList<>();
    private final Function<StoreDispatcher.Method, Dispatchers> dispatchers;
    private double[] presentSupport;
    private double[] deliveredKg;
    private double[] shortKg;

    /** In {@code full} detail it splits the variance, and keeps the first paths' years. */
    DesignRun(
            Futures futures,
            Futures.Group drawn,
            Lifetime withoutHydrogen,
            boolean full,
            Function<StoreDispatcher.Method, Dispatchers> dispatchers) {
        model = drawn.models.written();
        group = drawn.paths;
        this.withoutHydrogen = withoutHydrogen;
        design = Lifetime.of(model.design(), drawn.models, group);
        List<Risk> risks = full && model.sampling().paths() > 1 ? futures.split(group) : List.of();

        shape = full && group.firstPath() == 0 ? futures.shape() : List.of();
        presentSupport = new double[group.slots()];
        deliveredKg = presentSupport;
        shortKg = presentSupport;
        this.dispatchers = dispatchers;
        boolean plans = full && model.plant().plansAhead();
        assets = plans && AssetRuns.concern(model.plant()) && group.firstPath() < AssetRuns.PATHS
                ? Optional.of(new AssetRuns(drawn, dispatchers.apply(StoreDispatcher.Method.FAST)))
                : Optional.empty();
        checkedYear = plans && group.firstPath() == 0 ? model.checkedYear() : OptionalInt.empty();
        int life = model.years();
        years = Stream.generate(() -> new PathValues.Years(new float[life], new float[life], new float[life]))
                .limit(full && group.firstPath() < PathValues.PATHS_WITH_YEARS ? group.paths() : 0)
                .toList();
        ledger = new Ledger(model.years());
        ledgerWithoutHydrogen = new Ledger(model.years());
        for (int i = 0; i < risks.size(); i++) {
            byRisk.put(
                    risks.get(i),
                    i == risks.size() - 1 ? design : Lifetime.of(model.design(), drawn.under(risks.get(i)), group));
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
        if (checkedYear.equals(OptionalInt.of(conditions.year()))) {
            gaps.add(DispatchGap.measure(conditions, design.running, dispatchers));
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
            for (int path = 0; path < years.size(); path++) {
                years.get(path).outputMwh()[year] = (float) output[group.slot(path)];
                years.get(path).hydrogenKg()[year] = (float) kg[group.slot(path)];
            }
        }
        if (life.equals(design) || life.equals(withoutHydrogen)) {
            (life.equals(design) ? ledger : ledgerWithoutHydrogen).book(year, bySlot, values -> group.sum(values, 0));
        }
    }

    /** What a design comes to on a group. */
    record Outcome(DesignSums sums, PathValues paths) {}

    Outcome outcome() {
        Function<double[], Moments> moments = byPath -> model.sampling().moments(byPath, group);
        double[] dscr = new double[group.paths()];
        Arrays.fill(dscr, Double.POSITIVE_INFINITY);
        AccountSums own = new AccountSums();
        AccountSums alone = new AccountSums();
        AccountSums unlevered = new AccountSums();
        double[] npv = design.npvs(model.financing(), (accounts, year) -> {
            own.accept(accounts, year);
            for (int path = 0; path < years.size(); path++) {
                years.get(path).cashFlow()[year] = (float) accounts.line(CashFlowLine.CASH_FLOW, group.slot(path));
            }
            if (accounts.debtService(0) > 0) {
                Arrays.setAll(
                        dscr,
                        path -> Math.min(
                                dscr[path], accounts.cfads(group.slot(path)) / accounts.debtService(group.slot(path))));
            }
        });
        double[] npvAlone = withoutHydrogen.npvs(model.financing(), alone);
        design.npvs(model.financing().withoutDebt(), unlevered);
        return new Outcome(
                new DesignSums(
                        design.sums(withoutHydrogen, 1).get(0),
                        moments.apply(Sums.minus(npv, npvAlone)),
                        moments.apply(group.byPath(presentSupport, 0)),
                        IntStream.range(0, group.paths())
                                .mapToObj(path ->
                                        Investment.of(design.running.plants().in(group.slot(path))))
                                .reduce(Investment::plus)
                                .orElseThrow(),
                        new DesignSums.Life(moments.apply(npv), ledger, own.lines),
                        new DesignSums.Life(moments.apply(npvAlone), ledgerWithoutHydrogen, alone.lines),
                        Objects.requireNonNull(unlevered.lines.get(CashFlowLine.CASH_FLOW)),
                        npvByRisk(),
                        new Extras(shape, assets.map(AssetRuns::added).orElse(Map.of()), gaps)),
                new PathValues(npv, npvAlone, dscr, contractMet(), years));
    }

    private double[] contractMet() {
        return IntStream.range(0, group.paths())
                .map(group::slot)
                .filter(slot -> deliveredKg[slot] + shortKg[slot] > 0)
                .mapToDouble(slot -> deliveredKg[slot] / (deliveredKg[slot] + shortKg[slot]))
                .toArray();
    }

    private Map<String, Moments> npvByRisk() {
        Map<String, Moments> steps = new TreeMap<>();
        double[] before = new double[group.paths()];
        for (Map.Entry<Risk, Lifetime> life : byRisk.entrySet()) {
            double[] npvs = life.getValue().npvs();
            steps.put(life.getKey().name(), Moments.of(Sums.minus(npvs, before), 1));
            before = npvs;
        }
        return steps;
    }

    /** Adds up each line of each year's accounts over the paths. */
    private final class AccountSums implements ObjIntConsumer<CashFlows.Accounts> {
        final Map<CashFlowLine, double[]> lines = new EnumMap<>(CashFlowLine.class);

        @Override
        public void accept(CashFlows.Accounts accounts, int year) {
            for (CashFlowLine line : CashFlowLine.values()) {
                double[] byYear = lines.computeIfAbsent(line, unused -> new double[model.years()]);
                for (int path = 0; path < group.paths(); path++) {
                    byYear[year] += accounts.line(line, group.slot(path));
                }
            }
        }
    }
}
