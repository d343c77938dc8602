package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearLevel;
import windfall.engine.markets.fit.Backtest;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.markets.fit.Profile;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;

class EmpiricalTest {

    private static History years(History all, int first, int last) {
        return all.slice(all.startOf(first), all.startOf(last + 1));
    }

    private static History changed(int year, DoubleUnaryOperator price) {
        History history = years(Cases.synthetic().history(), 2021, 2023);
        IntStream.range(history.startOf(year), history.startOf(year + 1))
                .forEach(i -> history.price()[i] = price.applyAsDouble(history.price()[i]));
        return history;
    }

    private static ObjectNode project(String market) {
        return Cases.example("abadie-chamorro-2023", "lifetime_years=60", "sweep=null", "market=" + market);
    }

    @ParameterizedTest
    @CsvSource({
        "ES-2016-2019, 2016, 2017",
        "ES-2016-2019, 2016, 2018",
        "ES-2016-2019, 2016, 2019",
        "ES-2016-2019, 2017, 2018",
        "ES-2016-2019, 2017, 2019",
        "ES-2016-2019, 2018, 2019",
        "DE-2023-2025, 2023, 2024",
        "DE-2023-2025, 2023, 2025",
        "DE-2023-2025, 2024, 2025"
    })
    @Thorough
    void matchesRealHistoryOnEverySpan(String name, int first, int last) {
        Fidelity fidelity =
                MarketFit.of(years(Cases.history(name), first, last)).main().fidelity();
        Fidelity.Score score = fidelity.methods().get("empirical");
        Profile actual = fidelity.history();
        Profile simulated = score.simulated();
        assertThat(score.windRevenueError()).isCloseTo(0, within(0.02));
        assertThat(score.marginErrorMean()).isLessThan(0.03);
        assertThat(score.marginErrorWorst()).isLessThan(0.08);
        assertThat(simulated.negativePriceShare()).isCloseTo(actual.negativePriceShare(), within(0.01));
        assertThat(simulated.rankCorrelation()).isCloseTo(actual.rankCorrelation(), within(0.05));
        assertThat(simulated.calmSpellHours95()).isCloseTo(actual.calmSpellHours95(), withinPercentage(20));
        for (String lag : List.of("1", "24", "168")) {
            assertThat(simulated.priceAutocorrelation().get(lag))
                    .isCloseTo(actual.priceAutocorrelation().get(lag), within(0.05));
            assertThat(simulated.windAutocorrelation().get(lag))
                    .isCloseTo(actual.windAutocorrelation().get(lag), within(0.05));
        }
        assertThat(fidelity.methods().get("jump_diffusion").marginErrorMean())
                .isGreaterThan(Fidelity.TOLERATED_MARGIN_ERROR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ES-2016-2019", "DE-2023-2025"})
    @Thorough
    void yearlyMeanPricesSpreadAsHistorysDo(String name) {
        History history = Cases.history(name);
        Snapshot snapshot = MarketFit.of(history).snapshot();
        Function<History, DoubleStream> means =
                hours -> YearLevel.of(hours).stream().mapToDouble(YearLevel::price);
        double[] simulated = IntStream.range(0, 5)
                .mapToObj(seed -> Cases.simulate(Cases.with(project("{id: m}"), "simulation.seed=" + seed), snapshot))
                .flatMapToDouble(means)
                .toArray();
        assertThat(Math.sqrt(StatUtils.variance(simulated)
                        / StatUtils.variance(means.apply(history).toArray())))
                .isBetween(0.8, 1.2);
        assertThat(StatUtils.mean(simulated)).isCloseTo(history.mean(Series.PRICE), withinPercentage(3));
    }

    @Test
    void makesNewYearsThatMeetTheForwardCurve() {
        History simulated = Cases.simulate(
                project("{id: m, forward_price_per_mwh: 55, mean_capacity_factor: 0.3}"), Cases.synthetic());
        assertThat(simulated.mean(Series.PRICE)).isCloseTo(55, withinPercentage(1));
        assertThat(simulated.mean(Series.WIND)).isCloseTo(0.3, withinPercentage(2));
        assertThat(YearLevel.of(simulated).stream()
                        .map(year -> year.mean(Series.WIND))
                        .distinct())
                .hasSize(60);
    }

    @Test
    void oneYearOfHistoryGetsTheLeastSpreadAndAWarning() {
        History all = Cases.synthetic().history();
        for (int from : new int[] {0, 4000}) {
            MarketFit fit = MarketFit.of(all.slice(from, from + 8760));
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("under three whole years"));
            assertThat(fit.snapshot().levels().of(Series.PRICE).volatility()).isBetween(0.13, 0.15);
            assertThat(fit.main().fidelity().methods().get("empirical").marginErrorMean())
                    .isLessThan(0.03);
        }
    }

    @Test
    void gapsAreSkippedOrFilledAndSaidSo() {
        History history = changed(2022, price -> price);
        Arrays.fill(history.price(), 10_000, 11_500, Double.NaN);
        Arrays.fill(history.of(Series.WIND), 300, 303, Double.NaN);
        MarketFit fit = MarketFit.of(history);
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("1503 hours"));
        assertThat(fit.main().fidelity().methods().get("empirical").marginErrorMean())
                .isLessThan(0.03);
        assertThat(PathSource.of(Cases.model(project("{id: m, method: replay}")).market(), fit.snapshot())
                        .warnings())
                .anyMatch(warning -> warning.startsWith("3 missing hours"))
                .anyMatch(warning -> warning.contains("left out") && warning.contains("[2022]"));
    }

    @Test
    void crisisYearWidensThePriceLevelAndDrawsAWarning() {
        MarketFit fit = MarketFit.of(changed(2022, price -> 3 * price));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("exceptional years"));
        assertThat(fit.snapshot().levels().of(Series.PRICE).volatility()).isGreaterThan(0.4);
        assertThat(fit.main().fidelity().methods().get("empirical").marginErrorMean())
                .isLessThan(0.03);
    }

    @Test
    void yearWithAMeanNearZeroIsLeftOutAndSaidSo() {
        double mean = YearLevel.of(Cases.synthetic().history()).get(1).price();
        MarketFit fit = MarketFit.of(changed(2022, price -> price - mean + 0.1));
        ObjectNode project = project("{id: m, forward_price_per_mwh: 60, price_level: {volatility: 0}}");
        assertThat(PathSource.of(Cases.model(project).market(), fit.snapshot()).warnings())
                .anyMatch(warning -> warning.contains("[2022] is too near 0"));
        assertThat(StatUtils.max(Cases.simulate(project, fit.snapshot()).price()))
                .isLessThan(250);
        assertThat(Json.text(fit.main().fidelity())).doesNotContain("NaN", "Infinity");
    }

    @Test
    void historyThatNeverChangesStillFits() {
        MarketFit fit = MarketFit.of(new History(
                450_000,
                0,
                Map.of(
                        Series.PRICE,
                        DoubleStream.generate(() -> 50).limit(9000).toArray(),
                        Series.WIND,
                        DoubleStream.generate(() -> 0.3).limit(9000).toArray())));
        assertThat(Json.text(
                        List.of(fit.jumpDiffusion().orElseThrow(), fit.main().fidelity())))
                .doesNotContain("NaN", "Infinity");
        assertThat(Cases.simulate(project("{id: m, method: jump_diffusion}"), fit.snapshot())
                        .mean(Series.PRICE))
                .isCloseTo(50, within(1e-3));
    }

    @Test
    void resamplingFollowsItsWeightsAndMeetsTheForwardEachYear() {
        Valuation result = Cases.value(
                Cases.with(
                        project(
                                "{id: m, method: resample_years, year_weights: {2021: 0, 2023: 0}, forward_price_per_mwh: 70}"),
                        "lifetime_years=2",
                        "simulation.paths=40"),
                Cases.synthetic());
        assertThat(result.npv().sd()).isLessThan(1e-6);
        assertThat(result.years().get(0).generated().windMwh())
                .isCloseTo(
                        1.0774
                                * 8760
                                * YearLevel.of(Cases.synthetic().history())
                                        .get(1)
                                        .mean(Series.WIND),
                        withinPercentage(1e-3));
        assertThat(YearLevel.of(Cases.simulate(
                        Cases.with(
                                project("{id: m, method: resample_years, forward_price_per_mwh: 70}"),
                                "start_year=2021",
                                "lifetime_years=3"),
                        Cases.synthetic())))
                .allSatisfy(year -> assertThat(year.price()).isCloseTo(70, within(1e-6)));
    }

    @Test
    void backtestPlacesAnExceptionalYearOutsideTheRange() {
        Backtest backtest = Backtest.of(Cases.snapshot(changed(2022, price -> 3 * price)), PathMethod.EMPIRICAL);
        assertThat(backtest.years()).extracting(Backtest.HeldOut::year).containsExactly(2021, 2022, 2023);
        assertThat(backtest.years().get(1).windRevenue().percentile()).isEqualTo(100);
        assertThat(backtest.years().get(1).windRevenueGivenMeanPrice().median())
                .isCloseTo(backtest.years().get(1).windRevenue().actual(), withinPercentage(15));
    }
}
