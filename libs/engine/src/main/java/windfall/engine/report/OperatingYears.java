package windfall.engine.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;
import windfall.engine.series.Series;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Sums;

/** Reads a design's years from its ledger and its accounts. */
final class OperatingYears {
    /** A rule that took all the power there was has a threshold far above this, and none to speak of. */
    private static final double HIGHEST_THRESHOLD = 1e6;

    private final ProjectModel model;
    private final MeanLife life;
    private final double[] cashFlowAlone;
    private final PlantCosts costs;

    /** The hydrogen plant's mean capex over paths, with what starts later, over the written one. */
    private final double overrun;

    private final List<PathValues.Years> paths;

    private final List<Map<String, Double>> shape;
    private final List<Integer> historyYears;

    private OperatingYears(Totals totals) {
        shape = totals.design().extras().shape();
        historyYears = totals.design().extras().historyYears();
        model = totals.model();
        paths = totals.pathValues().years();

        costs = new PlantCosts(model.plant());
        life = new MeanLife(totals.design().project(), model.timeline());
        double later = IntStream.range(1, model.years())
                .mapToDouble(year -> life.of(CashFlowLine.HYDROGEN_CAPEX)[year - 1]
                        / model.timeline().index(year))
                .sum();
        overrun = Objects.requireNonNullElse(
                Sums.ratio(
                        totals.investment().hydrogenPlant() + later,
                        costs.hydrogenPlant.capex(lifespan -> !lifespan.isEmpty())),
                1.0);
        cashFlowAlone = new MeanLife(totals.design().withoutHydrogen(), model.timeline()).of(CashFlowLine.CASH_FLOW);
    }

    static List<OperatingYear> of(Totals totals) {
        return IntStream.range(0, totals.model().years())
                .mapToObj(new OperatingYears(totals)::year)
                .toList();
    }

    private OperatingYear year(int year) {
        return new OperatingYear(
                model.market().startYear() + year,
                historyYears.isEmpty() ? null : historyYears.get(year),
                new OperatingYear.Generated(
                        life.of(model.written().accountsOf(Series.WIND), Measure.AVAILABLE_MWH)[year],
                        life.of(model.written().accountsOf(Series.SOLAR), Measure.AVAILABLE_MWH)[year]),
                flows(year),
                margin(year),
                new OperatingYear.Purchases(
                        life.ofTheDay(life.of(Measure.PURCHASE_COST))[year],
                        life.ofTheDay(life.of(Measure.RESALE_GAIN))[year]),
                new OperatingYear.FixedCosts(
                        life.of(CashFlowLine.GENERATORS_OPEX)[year] + life.of(CashFlowLine.HYDROGEN_OPEX)[year],
                        life.of(CashFlowLine.REPLACEMENT)[year] + life.of(CashFlowLine.BATTERY_REPLACEMENT)[year],
                        life.of(CashFlowLine.OVERHAUL)[year],
                        life.of(CashFlowLine.GENERATORS_DECOMMISSIONING)[year]
                                + life.of(CashFlowLine.HYDROGEN_DECOMMISSIONING)[year],
                        life.of(CashFlowLine.GENERATORS_CAPEX)[year] + life.of(CashFlowLine.HYDROGEN_CAPEX)[year],
                        life.of(CashFlowLine.DEPRECIATION)[year]),
                new OperatingYear.Equity(
                        life.of(CashFlowLine.INTEREST)[year],
                        life.of(CashFlowLine.PRINCIPAL)[year],
                        life.of(CashFlowLine.TAX)[year],
                        life.of(CashFlowLine.CASH_FLOW)[year],
                        model.timeline().discount(year),
                        cashFlowAlone[year]),
                new OperatingYear.Cover(
                        life.of(CashFlowLine.CFADS)[year],
                        life.loan().due(year) > 0
                                ? life.of(CashFlowLine.CFADS)[year]
                                        / life.loan().due(year)
                                : null,
                        life.loan().owedBefore(year + 1),
                        life.loan().prepaid(year)),
                new OperatingYear.Reserves(
                        life.of(CashFlowLine.RESERVES)[year],
                        life.of(CashFlowLine.SAVED)[year],
                        life.of(CashFlowLine.RESERVE_INTEREST)[year]),
                new OperatingYear.Credits(
                        life.of(CashFlowLine.CREDITS)[year],
                        life.of(CashFlowLine.CREDITS_IN_CASH)[year],
                        life.of(CashFlowLine.CREDITS_CLAIMED)[year]),
                new OperatingYear.Firm(
                        life.of(Account.BATTERY, Measure.EXPORTED_MWH)[year]
                                + life.of(Account.BATTERY, Measure.SUPPLIED_MWH)[year],
                        life.of(Account.OFFTAKE, Measure.SOLD_KG)[year],
                        life.of(Measure.SHORTFALL_KG)[year],
                        life.ofTheDay(life.of(Measure.SHORTFALL_COST))[year],
                        life.of(Measure.NON_RENEWABLE_KG)[year]),
                new OperatingYear.Machines(
                        model.written().features().contains(Feature.STARTS) ? life.of(Measure.STARTS)[year] : null,
                        life.of(Measure.STANDBY_MWH)[year],
                        life.of(Account.ELECTROLYSER, Measure.OUTAGE_HOURS)[year],
                        life.of(Account.BATTERY, Measure.OUTAGE_HOURS)[year]),
                indicators(year),
                new OperatingYear.Ranges(
                        percentiles(PathValues.Years::cashFlow, year),
                        percentiles(PathValues.Years::outputMwh, year),
                        percentiles(PathValues.Years::hydrogenKg, year),
                        percentiles(PathValues.Years::margin, year),
                        percentiles(PathValues.Years::cfads, year),
                        percentiles(PathValues.Years::creditsEarned, year)),
                shape.isEmpty() ? Map.of() : shape.get(year));
    }

    private Map<String, Double> percentiles(Function<PathValues.Years, float[]> figure, int year) {
        double[] sorted = paths.stream()
                .map(figure)
                .filter(byYear -> byYear.length > 0)
                .mapToDouble(byYear -> byYear[year])
                .sorted()
                .toArray();
        Map<String, Double> percentiles = new LinkedHashMap<>();
        IntStream.of(10, 50, 90)
                .filter(percent -> sorted.length > 0)
                .forEach(percent ->
                        percentiles.put(Integer.toString(percent), Distribution.quantile(sorted, percent / 100.0)));
        return percentiles;
    }

    /** Rounding in the sums of floats can leave a spill just below 0. */
    private OperatingYear.Flows flows(int year) {
        return new OperatingYear.Flows(
                life.of(Measure.EXPORTED_MWH)[year],
                life.of(Measure.IMPORTED_MWH)[year],
                Math.max(0, life.of(Measure.SPILLED_MWH)[year]),
                life.of(Measure.CONSUMED_MWH)[year],
                life.of(Account.Kind.STORE, Measure.EXPORTED_MWH)[year]
                        + life.of(Account.Kind.RESERVE, Measure.EXPORTED_MWH)[year],
                life.of(Measure.MADE_KG)[year]);
    }

    private OperatingYear.Margin margin(int year) {
        double factor = model.timeline().marginFactor(year);
        return new OperatingYear.Margin(
                factor * life.of(Measure.POWER_REVENUE)[year],
                factor
                        * (life.of(Account.HYDROGEN_SALE, Measure.HYDROGEN_REVENUE)[year]
                                + life.of(Account.OFFTAKE, Measure.HYDROGEN_REVENUE)[year]),
                factor
                        * (life.of(Account.Kind.DELIVERIES, Measure.HYDROGEN_REVENUE)[year]
                                + life.of(Measure.RESERVE_REVENUE)[year]),
                factor * (life.of(Measure.IMPORT_COST)[year] + life.of(Measure.PURCHASE_COST)[year]),
                factor * life.of(Measure.VARIABLE_COST)[year],
                factor * life.margin()[year]);
    }

    private OperatingYear.Indicators indicators(int year) {
        double index = model.timeline().index(year);
        double kg = life.of(Measure.MADE_KG)[year];

        double imported = life.of(Measure.IMPORTED_MWH)[year] - life.of(Account.GRID, Measure.RESOLD_MWH)[year];
        double powerUsed = life.of(Measure.POWER_USED_COST)[year];

        double productionCost = index
                        * (powerUsed
                                + life.of(Account.ELECTROLYSER, Measure.VARIABLE_COST)[year]
                                + overrun * costs.hydrogenPlant.capexShare(year, model.years()))
                + life.of(CashFlowLine.HYDROGEN_OPEX)[year];
        return new OperatingYear.Indicators(
                model.timeline().marginFactor(year) * life.of(Measure.SUPPORT)[year],
                threshold(year),
                Sums.ratio(productionCost, kg),
                Sums.ratio(index * Math.max(0, powerUsed - life.of(Measure.HYDROGEN_REVENUE)[year]), kg),
                life.hydrogenSoldMwh()[year] * Hydrogen.GAS_CO2_T_PER_MWH
                        - imported * model.written().grid().co2TPerMwh(),
                Sums.ratio(Math.max(0, kg - life.of(Measure.NON_RENEWABLE_KG)[year]), kg));
    }

    /** Stores have no single threshold, and neither has a yearly rule that took all the power there was, or none. */
    private @Nullable Double threshold(int year) {
        Plant plant = model.written();
        double threshold = life.of(Measure.THRESHOLD_PER_MWH)[year];
        boolean bounded = plant.policy().byMargin()
                || (life.of(Measure.CONSUMED_MWH)[year] > 0
                        && life.of(Measure.SHORTFALL_MWH)[year] == 0
                        && Math.abs(threshold) < HIGHEST_THRESHOLD);
        return bounded && plant.electrolyser().isPresent() && !plant.plansAhead()
                ? threshold * model.timeline().index(year)
                : null;
    }
}
