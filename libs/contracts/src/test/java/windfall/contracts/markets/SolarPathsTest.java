package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.events.MarketModel;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Solar within a market's history, its fit and its paths. */
class SolarPathsTest {
    private static final History SUNNY = Cases.sunny().history();

    private static ObjectNode project(String method, String... changes) {
        return Cases.with(
                Cases.ideal(
                        "wind-and-solar",
                        "lifetime_years=3",
                        "market={id: m, method: " + method + "}",
                        "sweep=null",
                        "scenarios=[]",
                        "simulation.paths=4"),
                changes);
    }

    /** The first year of solar is missing, and so is every 50th hour of the others. */
    private static History patchy() {
        double[] solar = SUNNY.of(Series.SOLAR).clone();
        Arrays.setAll(solar, hour -> hour < 8760 || hour % 50 == 0 ? Double.NaN : solar[hour]);
        return SUNNY.with(Series.SOLAR, solar);
    }

    @ParameterizedTest
    @ValueSource(strings = {"empirical", "resample_years", "replay", "jump_diffusion"})
    void solarInTheMarketNeverChangesAProjectWithoutASolarPark(String method) {
        for (String none : List.of("solar=null", "solar.capacity_mw=0")) {
            assertThat(Json.text(Cases.value(project(method, none), Cases.snapshot(patchy()))))
                    .isEqualTo(Json.text(Cases.value(project(method, none), Cases.synthetic())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"empirical", "resample_years", "replay"})
    void everySeriesOfASimulatedDayComesFromOneDayOfHistory(String method) {
        History path = Cases.simulate(project(method), Cases.sunny());
        BiFunction<History, Integer, List<Float>> weather = (history, day) -> Series.OUTPUTS.stream()
                .flatMap(output -> Arrays.stream(history.of(output), 24 * day, 24 * day + 24)
                        .mapToObj(value -> (float) value))
                .toList();
        Set<List<Float>> seen = IntStream.range(0, SUNNY.size() / 24)
                .mapToObj(day -> weather.apply(SUNNY, day))
                .collect(Collectors.toSet());
        assertThat(IntStream.range(0, path.size() / 24).filter(day -> !seen.contains(weather.apply(path, day))))
                .isEmpty();
    }

    @Test
    void solarParkLeavesThePriceAndTheWindOfEachPathAsTheyWere() {
        History with = Cases.simulate(project("empirical", "market.solar_level.volatility=0.1"), Cases.sunny());
        History without = Cases.simulate(project("empirical", "solar=null"), Cases.sunny());
        assertThat(with.price()).isEqualTo(without.price());
        assertThat(with.of(Series.WIND)).isEqualTo(without.of(Series.WIND));
        assertThat(Cases.simulate(project("empirical", "wind=null"), Cases.sunny())
                        .price())
                .isEqualTo(without.price());
    }

    @Test
    void solarThatShortensTheHistoryDrawsAWarning() {
        PathRequest request = Cases.model(project("empirical")).market();
        assertThat(PathSource.warningsOf(request, Cases.snapshot(patchy())))
                .anyMatch(warning -> warning.contains("cover different hours"));
        History calm = SUNNY.with(Series.WIND, patchy().of(Series.SOLAR));
        assertThat(PathSource.warningsOf(request, Cases.snapshot(calm)))
                .anyMatch(warning -> warning.contains("cover different hours"));
        assertThat(PathSource.warningsOf(request, Cases.sunny())).noneMatch(warning -> warning.contains("solar"));
    }

    @Test
    void solarParkThatIsSizedToNothingIsValuedOnTheDaysOfItsTrials() {
        Valuation sized = Cases.value(
                project("empirical", "solar.capex_per_kw=9000", "sizing={solar.capacity_mw: {to: 10}}"),
                Cases.snapshot(patchy()));
        assertThat(sized.sizing().capacities()).containsEntry("solar.capacity_mw", 0.0);
        assertThat(sized.npv().mean())
                .isCloseTo(
                        Cases.value(project("empirical", "solar.capacity_mw=1e-9"), Cases.snapshot(patchy()))
                                .npv()
                                .mean(),
                        within(1.0));
    }

    @Test
    @Thorough
    void windIsFittedAsIfThereWereNoSolar() {
        History twoYears = patchy().slice(0, 2 * 8760);
        MarketFit both = MarketFit.of(twoYears);
        MarketFit windy = MarketFit.of(twoYears.only(Set.of(Series.WIND)));
        assertThat(Json.text(List.of(MarketModel.Prices.of(both), MarketModel.Wind.of(both), both.warnings())))
                .isEqualTo(
                        Json.text(List.of(MarketModel.Prices.of(windy), MarketModel.Wind.of(windy), windy.warnings())));
        assertThat(both.solarWarnings()).anyMatch(warning -> warning.contains("lack a price or solar"));
    }

    @Test
    void marketWithSolarAloneIsFittedAndStoredAndRefusesAWindFarm() {
        History history = SUNNY.only(Set.of(Series.SOLAR));
        assertThat(Coverage.marketLacks(history)).isNull();
        MarketFit fit = MarketFit.of(history);
        assertThat(fit.main().fidelity().methods())
                .containsOnlyKeys("empirical", "resample_years", "outlook", "outlook_reshaped");
        Snapshot stored = StoredSnapshot.read(StoredSnapshot.bytes(fit.snapshot()));
        assertThat(Json.text(Cases.value(project("empirical", "wind=null"), stored)))
                .isEqualTo(Json.text(Cases.value(project("empirical", "wind=null"), fit.snapshot())));
        assertThatThrownBy(() -> Cases.value(project("empirical"), stored))
                .hasMessageContaining("too short for a wind farm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ES-2016-2019", "DE-2023-2025"})
    @Thorough
    void empiricalGivesBackWhatRealSolarEarns(String name) {
        History history = Cases.withSolar(Cases.history(name), Cases.shared("data/history/" + name + "-solar.csv"));
        Fidelity.Score score =
                MarketFit.of(history).solar().orElseThrow().fidelity().methods().get("empirical");

        assertThat(Math.abs(score.windRevenueError())).isLessThan(0.02);
        assertThat(score.marginErrorMean()).isLessThan(Fidelity.TOLERATED_MARGIN_ERROR);
    }
}
