package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.engine.checks.InvalidInput;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.ShapeRisk;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.ForwardTest;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.markets.fit.Profile;
import windfall.engine.markets.fit.ShapeCalibration;
import windfall.engine.markets.fit.ShapeTrends;
import windfall.engine.series.Series;

/** The defaults of outlook against the six markets that they come from. It prints what docs/outlook.md quotes. */
class ShapeCalibrationTest {
    /** The markets, with how far each one's standard time is ahead of UTC. */
    private static final Map<String, Integer> MARKETS = new TreeMap<>(Map.of(
            "DE-2015-2025",
            1,
            "ES-2015-2024",
            1,
            "FR-2015-2024",
            1,
            "FI-2015-2021",
            2,
            "SE4-2022-2025",
            1,
            "ERCOT-2016-2025",
            -6));

    private static final Map<String, Snapshot> READ = new ConcurrentHashMap<>();

    private static Snapshot market(String name) {
        Path file = Cases.shared("data/markets/" + name + ".csv");
        return READ.computeIfAbsent(
                name, key -> new Snapshot(Cases.plainHistory(file, MARKETS.get(name)), Optional.empty(), Levels.OFF));
    }

    private static ShapeRisk calibratedWithout(String left) {
        return ShapeCalibration.of(MARKETS.keySet().stream()
                .filter(name -> !name.equals(left))
                .map(name -> ShapeTrends.byYear(market(name).history()))
                .toList());
    }

    private static Map<String, List<ForwardTest.Total>> forward(String title, Function<String, ShapeRisk> risk) {
        Map<String, List<ForwardTest.Total>> totals = MARKETS.keySet().stream()
                .flatMap(name -> ForwardTest.of(
                        market(name),
                        new PathRequest.FromHistory(new Outlook(Outlook.MEMORY_YEARS, 1, Map.of(), risk.apply(name))))
                        .totals()
                        .stream())
                .collect(Collectors.groupingBy(ForwardTest.Total::figure));
        totals.forEach((figure, own) -> System.out.printf(
                Locale.ROOT,
                "%s, %s: %d of %d in range, interval score %.2f%n",
                title,
                figure,
                held(own),
                own.size(),
                score(own)));
        return totals;
    }

    private static long held(List<ForwardTest.Total> totals) {
        return totals.stream().filter(total -> total.placing().inRange()).count();
    }

    private static double score(List<ForwardTest.Total> totals) {
        return totals.stream()
                .mapToDouble(ForwardTest.Total::intervalScore)
                .average()
                .orElseThrow();
    }

    @Test
    void defaultsAreWhatTheMarketsGive() {
        assertThat(calibratedWithout("")).isEqualTo(ShapeRisk.CALIBRATED);
    }

    @Test
    void rangeHoldsNineteenOfTwentyTwoLaterTotals() {
        Map<String, List<ForwardTest.Total>> totals = forward("Pooled", name -> ShapeRisk.CALIBRATED);
        assertThat(totals.get("wind_revenue")).hasSize(11);
        assertThat(held(totals.get("wind_revenue")) + held(totals.get("electrolyser_margin")))
                .isGreaterThanOrEqualTo(19);
        assertThat(score(totals.get("wind_revenue"))).isLessThanOrEqualTo(0.6);
        assertThat(score(totals.get("electrolyser_margin"))).isLessThanOrEqualTo(1.6);
    }

    /** The method empirical holds 13. */
    @Test
    @Thorough
    void marketThatIsLeftOutOfTheCalibrationIsStillHeld() {
        Map<String, List<ForwardTest.Total>> totals = forward("Left out", ShapeCalibrationTest::calibratedWithout);
        assertThat(held(totals.get("wind_revenue")) + held(totals.get("electrolyser_margin")))
                .isGreaterThan(16);
    }

    /** A week's storm made most of Texas's price in 2021, and no multiples give that from the years before it. */
    @Test
    @Thorough
    void yearsTrueShapeGivesItsMoney() {
        List<ForwardTest.Total> totals = new ArrayList<>();
        Set<String> refused = new TreeSet<>();
        for (String name : MARKETS.keySet()) {
            for (Series output : market(name).history().outputs()) {
                for (int year = 2018; year <= 2025; year++) {
                    try {
                        totals.addAll(ForwardTest.givenShape(market(name), output, year));
                    } catch (InvalidInput beyondReach) {
                        refused.add(name + " in " + year);
                    }
                }
            }
        }
        Map<String, Double> errors = totals.stream()
                .collect(Collectors.groupingBy(
                        ForwardTest.Total::figure,
                        Collectors.averagingDouble(
                                total -> Math.abs(total.mean() / total.placing().actual() - 1))));
        System.out.println("Mean errors given the shape: " + errors);
        assertThat(refused).containsExactly("ERCOT-2016-2025 in 2021");
        assertThat(errors.get("wind_revenue")).isLessThan(0.01);
        assertThat(errors.get("solar_revenue")).isLessThan(0.01);
        assertThat(errors.get("electrolyser_margin")).isLessThan(0.06);
    }

    @Test
    @Thorough
    void unshapedYearsAreAsGoodAsEmpiricalAndReshapedOnesLookReal() {
        Fidelity fidelity = MarketFit.of(Cases.history("DE-2023-2025").only(Set.of(Series.WIND)))
                .main()
                .fidelity();
        assertThat(fidelity.methods().get("outlook").marginErrorMean())
                .isLessThan(fidelity.methods().get("empirical").marginErrorMean() + 1e-6);
        Profile real = fidelity.history();
        Profile reshaped = fidelity.methods().get("outlook_reshaped").simulated();
        assertThat(reshaped.negativePriceShare()).isCloseTo(real.negativePriceShare(), within(0.01));
        real.priceAutocorrelation()
                .forEach((lag, value) ->
                        assertThat(reshaped.priceAutocorrelation().get(lag)).isCloseTo(value, within(0.03)));
        assertThat(reshaped.priceByHour()).containsExactly(real.priceByHour(), within(3.0));
    }
}
