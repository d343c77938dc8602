package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.report.Results;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** The kinds of wrong number that release 1.0.0 gave with storage. */
class CorrectedStorageTest {
    /** Every day has six hours below 0 and six cheap ones in full wind, and then twelve in little wind, of which six are dear. */
    private static final Snapshot DAY_PATTERN = Cases.snapshot(new History(
            24 * LocalDate.of(2023, 1, 1).toEpochDay(),
            0,
            Map.of(Series.PRICE, daily(-50, 20, 20, 300), Series.WIND, daily(1, 1, 0.2, 0.2))));

    private static double[] daily(double... byQuarter) {
        return IntStream.range(0, 8760)
                .mapToDouble(hour -> byQuarter[hour % 24 / 6])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch={}", "dispatch.foresight_hours=8784"})
    void neitherDispatcherMakesHydrogenOnlyToBurnIt(String change) {
        Cases.assertExpected(
                "faults/storage-burns.yaml",
                Json.MAPPER.valueToTree(Cases.value(Cases.fault("storage-burns", change), DAY_PATTERN)));
    }

    @Test
    void shortHorizonBurnsNoneEither() {
        Valuation result = Cases.value(
                Cases.fault("storage-burns", "dispatch.foresight_hours=24", "lifetime_years=1"), DAY_PATTERN);
        assertThat(result.years().get(0).flows().hydrogenKg()).isCloseTo(24_336, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"deliveries-lcoh", "deliveries-premium", "fuel-cell-lcoh", "sweep-error"})
    void caseMeetsItsExpectedFigures(String name) {
        Cases.assertExpected("faults/" + name + ".yaml", Json.MAPPER.valueToTree(Cases.value(Cases.fault(name))));
    }

    /** The 87,600 kg that are delivered earn 2 each, and their power would have earned 2.50. */
    @Test
    void deliveredKgEarnsThePremiumButNoFloor() {
        Valuation plain = Cases.value(Cases.fault("deliveries-premium"));
        Valuation supported =
                Cases.value(Cases.fault("deliveries-premium", "hydrogen.support={premium: 0.2, floor: 9}"));
        assertThat(plain.years().get(0).indicators().premiumToMatchPowerPerKg()).isCloseTo(0.5, within(1e-6));
        assertThat(supported.npv().mean() - plain.npv().mean()).isCloseTo(17_520, within(0.01));
        assertThat(supported.effects().supportCost()).isCloseTo(17_520, within(0.01));
    }

    @Test
    void scenarioWithoutTheStorageRunsOnTheSamePaths() {
        Valuation result = Cases.value(Cases.fault("scenario-paths"));
        Valuation.Estimate alone =
                result.alternatives().scenarios().get(0).headline().npvWindAlone();
        assertThat(alone.mean()).isCloseTo(result.npvWindAlone().mean(), within(0.01));
        assertThat(alone.standardError()).isCloseTo(result.npvWindAlone().standardError(), within(0.01));
    }

    /** The first chain takes hours that the second needs, which only a plan of both at once avoids. */
    @Test
    void yearThatNeedsPerfectForesightIsReportedAsSuch() {
        ProjectModel model = Cases.model(
                Cases.fault(
                        "deliveries-premium",
                        "dispatch.foresight_hours=48",
                        "storage=[{name: a, compressor: {capacity_mw: 0.6, efficiency: 1, capex_per_kw: 10}, tank: {capacity_mwh: 100, efficiency: 1, capex_per_kwh: 10}, deliveries: [{name: d, kg: 200, every_hours: 24}]},"
                                + " {name: b, compressor: {capacity_mw: 100, efficiency: 1, capex_per_kw: 0}, tank: {capacity_mwh: 0.01, efficiency: 1, capex_per_kwh: 10}, deliveries: [{name: d, kg: 10, every_hours: 1}]}]"));
        // One batch is enough, and spares the break-even searches a linear programme for each of their cells.
        Totals totals = new Totals(model);
        totals.add(new Simulation(model, null).run(Batch.first(1, 0)));
        Valuation result =
                new Results(totals, List.of()).valuation(List.of(), List.of(), Optional.empty(), Optional.empty());
        assertThat(result.operation().foresight()).isEqualTo("perfect");
        assertThat(result.warnings())
                .anyMatch(
                        warning -> warning.contains("100.0 % of the years. Those were planned with perfect foresight"));
    }
}
