package windfall.reading.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.engine.series.History;
import windfall.engine.series.Series;

class ScreenTest {

    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final long NEW_YEAR = Instant.parse("2026-01-01T00:00:00Z").getEpochSecond() / 3600;

    private final Map<Series, Map<Long, Double>> stored = new EnumMap<>(Series.class);

    /** Prices from 30 to 90, in whole cents. */
    private static double usual(long hour) {
        return 30 + new SplittableRandom(hour).nextInt(6000) / 100.0;
    }

    private static List<Screen.Value> prices(long first, int hours, LongToDoubleFunction price) {
        return LongStream.range(first, first + hours)
                .mapToObj(hour -> new Screen.Value(Series.PRICE, 60 * hour, 60, price.applyAsDouble(hour)))
                .toList();
    }

    private void store(List<Screen.Value> values) {
        values.forEach(value -> stored.computeIfAbsent(value.series(), series -> new HashMap<>())
                .put(value.hour(), value.amount()));
    }

    private List<Screen.Objection> screen(List<Screen.Value> values) {
        return Screen.of(
                values,
                (series, hour) -> stored.getOrDefault(series, Map.of()).getOrDefault(hour, Double.NaN),
                "EUR",
                NOW);
    }

    private List<Screen.Objection> afterAYear(List<Screen.Value> values) {
        store(prices(NEW_YEAR - 8760, 8760, ScreenTest::usual));
        return screen(values);
    }

    @ParameterizedTest
    @ValueSource(doubles = {9_999_999, 99_999, 9999, 9999.99, -999, -9999, 65_535, 60_000, -5000})
    void markerOrOutlierIsHeldByItsHourAndTheRestPasses(double price) {
        assertThat(afterAYear(prices(NEW_YEAR, 24, hour -> hour == NEW_YEAR + 5 ? price : usual(hour))))
                .singleElement()
                .satisfies(objection -> assertThat(objection.hours()).containsExactly(NEW_YEAR + 5))
                .asString()
                .contains("2026-01-01T05:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"9000,1", "9000,100", "20300,1", "17500,8", "-1000,6", "-500,24", "999.99,2"})
    void realSpikePassesAsNewHoursAndAsACorrection(double price, int hours) {
        assertThat(afterAYear(prices(NEW_YEAR, hours, hour -> price))).isEmpty();
        assertThat(screen(prices(NEW_YEAR - 500, hours, hour -> price))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.001,24", "100,24", "1000,24", "1000,1", "0.1,720", "10,720", "100,720", "0.001,8000"})
    void newHoursInAnotherUnitAreHeld(double factor, int hours) {
        long first = NEW_YEAR - 8760 - hours;
        assertThat(afterAYear(prices(first, hours, hour -> factor * usual(hour))))
                .singleElement()
                .satisfies(objection -> assertThat(objection.hours()).hasSize(hours));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01, 0.1, 10, 100, 1000, 0})
    void storedHoursInAnotherUnitAreHeldAndTheWayBackIsOpen(double factor) {
        List<Screen.Value> slip = prices(NEW_YEAR - 48, 24, hour -> factor * usual(hour));
        assertThat(afterAYear(slip))
                .singleElement()
                .satisfies(objection -> assertThat(objection.hours()).hasSize(24));
        store(slip);
        assertThat(screen(prices(NEW_YEAR - 48, 24, ScreenTest::usual))).isEmpty();
    }

    @Test
    void feedOfSingleHoursPerKwhIsStoppedWithinHalfADay() {
        store(prices(NEW_YEAR - 8760, 8760, ScreenTest::usual));
        int passed = 0;
        for (long hour = NEW_YEAR; hour < NEW_YEAR + 100; hour++) {
            List<Screen.Value> one = prices(hour, 1, own -> usual(own) / 1000);
            if (screen(one).isEmpty()) {
                store(one);
                passed++;
            }
        }
        assertThat(passed).isBetween(1, 12);
    }

    @Test
    void newHoursAreHeldWithCorrectionsInTheSameWrongUnit() {
        assertThat(afterAYear(prices(NEW_YEAR - 24, 30, hour -> 10 * usual(hour))))
                .flatMap(Screen.Objection::hours)
                .hasSize(30);
        assertThat(screen(prices(NEW_YEAR - 24, 30, hour -> (hour < NEW_YEAR ? 10 : 1) * usual(hour))))
                .flatMap(Screen.Objection::hours)
                .hasSize(24);
    }

    @Test
    void zerosOverStoredHoursAreHeldBesideATrueCorrection() {
        assertThat(afterAYear(prices(NEW_YEAR - 25, 25, hour -> hour == NEW_YEAR - 1 ? 55 : 0)))
                .flatMap(Screen.Objection::hours)
                .hasSize(24);
    }

    @Test
    void oneDayOfZerosPassesButNotTheSecond() {
        List<Screen.Value> day = prices(NEW_YEAR, 24, hour -> 0);
        assertThat(afterAYear(day)).isEmpty();
        store(day);
        assertThat(screen(prices(NEW_YEAR + 24, 24, hour -> 0)))
                .singleElement()
                .asString()
                .contains("days on end");
    }

    @ParameterizedTest
    @CsvSource({"WIND,72,0", "WIND,480,480", "SOLAR,480,0"})
    void calmAndPolarNightPassButNotWeeksWithoutWind(Series series, int hours, int held) {
        List<Screen.Value> values = LongStream.range(NEW_YEAR - 1000, NEW_YEAR + hours)
                .mapToObj(hour -> new Screen.Value(series, 60 * hour, 60, hour < NEW_YEAR ? 0.3 : 0))
                .toList();
        store(values.subList(0, 1000));
        assertThat(screen(values.subList(1000, values.size())))
                .flatMap(Screen.Objection::hours)
                .hasSize(held);
    }

    @Test
    void tomorrowPassesButNotAnHourYearsAhead() {
        long now = NOW.getEpochSecond() / 3600;
        assertThat(screen(prices(now + 24, 24, ScreenTest::usual))).isEmpty();
        assertThat(screen(prices(now + 26 * 8760, 1, ScreenTest::usual)))
                .singleElement()
                .asString()
                .contains("2052", "in the future");
    }

    @ParameterizedTest
    @CsvSource({
        "markets/DE-2015-2025,24", "markets/ERCOT-2016-2025,24", "markets/ES-2015-2024,24", "markets/FI-2015-2021,24",
        "markets/FR-2015-2024,24", "markets/SE4-2022-2025,24", "sites/ON-2020-2022,24", "markets/ERCOT-2016-2025,730",
        "markets/DE-2015-2025,730", "markets/ES-2015-2024,730", "markets/SE4-2022-2025,730"
    })
    void realHistoryHasNoHourHeldBack(String name, int hoursInAMessage) {
        History history = Cases.plainHistory(Cases.shared("data/" + name + ".csv"), 0);
        Map<Series, double[]> all = new EnumMap<>(Series.class);
        Stream.of(Series.values()).forEach(series -> all.put(series, history.of(series)));
        for (int from = 8760; from < history.size(); from += hoursInAMessage) {
            long known = history.firstHour() + from;
            List<Screen.Value> message = IntStream.range(from, Math.min(history.size(), from + hoursInAMessage))
                    .boxed()
                    .flatMap(at -> Stream.of(Series.values())
                            .map(series ->
                                    new Screen.Value(series, 60 * (history.firstHour() + at), 60, all.get(series)[at])))
                    .filter(value -> !Double.isNaN(value.amount()))
                    .toList();
            assertThat(Screen.of(
                            message,
                            (series, hour) -> hour < history.firstHour() || hour >= known
                                    ? Double.NaN
                                    : all.get(series)[(int) (hour - history.firstHour())],
                            "EUR",
                            NOW))
                    .isEmpty();
        }
    }
}
