package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.Json;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.stored.StoredModel;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.project.Project;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The kinds of wrong figure that release 1.0.0 gave for a plant without storage. */
class CorrectedFiguresTest {
    @ParameterizedTest
    @ValueSource(strings = {"stack-overrun", "irr-support-ends", "full-load"})
    void caseMeetsItsExpectedFigures(String name) {
        Cases.assertExpected("faults/" + name + ".yaml", Json.MAPPER.valueToTree(Cases.value(Cases.fault(name))));
    }

    /** Each year wears out 2.19 stacks, so the sixth pays for a third. None is bought in the last year. */
    @Test
    void yearMayWearOutSeveralStacks() {
        Valuation result = Cases.value(
                Cases.fault("stack-overrun", "lifetime_years=7", "electrolyser.replacement.after_hours=4000"));
        assertThat(result.years().stream().map(year -> year.fixed().replacement() / 300_000))
                .containsExactly(2.0, 2.0, 2.0, 2.0, 2.0, 3.0, 0.0);
    }

    @Test
    void newStackStartsWithTheHoursThatTheOldOneOverran() {
        Valuation result = Cases.value(Cases.fault("stack-overrun", "electrolyser.degradation_per_1000_hours=0.01"));
        assertThat(result.years().get(6).flows().hydrogenKg())
                .isCloseTo(8760 * 20 / (1 + 0.01 * (6 * 8.76 - 45)), within(0.01));
    }

    /** Both sides of 3.30 x 1000 / 55 = 60 are rounded, and the margin is the same whether the plant runs or not. */
    @ParameterizedTest
    @CsvSource({"3.3, 55, 60", "2.7, 54, 50", "4.2, 60, 70", "1.59, 53, 30"})
    void hourThatOnlyBreaksEvenMakesNoHydrogen(double price, double kwhPerKg, double power) {
        Valuation result = Cases.value(Cases.fault(
                "full-load",
                "hydrogen.price_per_kg=" + price,
                "electrolyser.kwh_per_kg=" + kwhPerKg,
                "market.constant.price_per_mwh=" + power));
        assertThat(result.years().get(0).flows().hydrogenKg()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "market.model.wind.drift=500; true",
                "market.model.wind.drift=0; false",
                "market={id: m, method: resample_years, mean_capacity_factor: 0.3, year_weights: {2022: 0}}; true",
                "market={id: m, method: resample_years, mean_capacity_factor: 0.3}; false",
                "market={id: m, method: replay, mean_capacity_factor: 0.3}; true",
                "market={constant: {price_per_mwh: 50}, mean_capacity_factor: 0.9, wind_level: {volatility: 0.3}}; true"
            })
    void missedCapacityFactorDrawsAWarning(String change, boolean missed) {
        double[] price = DoubleStream.generate(() -> 50).limit(2 * 8760).toArray();
        double[] wind = IntStream.range(0, price.length)
                .mapToDouble(hour -> hour < 8760 ? 0.2 : 0.4)
                .toArray();
        Snapshot twoYears = Cases.snapshot(new History(
                24 * LocalDate.of(2022, 1, 1).toEpochDay(), 0, Map.of(Series.PRICE, price, Series.WIND, wind)));
        assertThat(Cases.value(Cases.fault("missed-capacity-factor", change), twoYears)
                        .warnings())
                .filteredOn(warning -> warning.startsWith("market.mean_capacity_factor is"))
                .hasSize(missed ? 1 : 0);
    }

    @Test
    void easyTargetStillGetsEnoughPathsForItsTail() {
        ObjectNode tree =
                Cases.fault("sizing-gives-up", "sizing=null", "simulation={paths: 512, target_standard_error: 1e9}");
        assertThat(Cases.value(tree).paths()).isEqualTo(256);
        Valuation few = Cases.value(Cases.with(tree, "simulation.paths=64"));
        assertThat(few.paths()).isEqualTo(64);
        assertThat(few.warnings())
                .anyMatch(warning -> warning.contains("P99"))
                .noneMatch(warning -> warning.contains("was not met"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "method: resample_years, forward_price_per_mwh: 60; true",
                "method: jump_diffusion; true",
                "method: resample_years, forward_price_per_mwh: 60, price_level: {volatility: 0.2}; false",
                "method: resample_years; false",
                "method: replay, forward_price_per_mwh: 60; false"
            })
    void methodWithNoRiskInThePriceLevelSaysSo(String keys, boolean steady) {
        PathRequest request = Cases.model(Cases.fault("full-load", "market={id: m, " + keys + "}"))
                .market();
        assertThat(PathSource.of(request, Cases.synthetic()).warnings())
                .filteredOn(warning -> warning.contains("no year-to-year risk"))
                .hasSize(steady ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"empirical, true", "replay, false", "resample_years, false"})
    void onlyPathsThatHaveTheFittedSpreadAreWarnedOfIt(String method, boolean spread) {
        Project project = ProjectFile.read(Cases.fault("full-load", "market={id: m, method: " + method + "}"))
                .project();
        StoredModel model = StoredModel.read(
                Frozen.FIRST.firstRow("model_version").get("document").asText().getBytes(StandardCharsets.UTF_8));
        assertThat(model.warningsFor(
                        project.compile().market(),
                        project.market().methodOrDefault(),
                        StoredSnapshot.read(Frozen.FIRST.blob("model_data", "snapshot"))))
                .filteredOn(warning -> warning.contains("is given a spread"))
                .hasSize(spread ? 1 : 0);
    }
}
