package windfall.reading.screening;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.series.Series;
import windfall.reading.Hourly;

/**
 * Finds the new values that are far outside a market's own history. Real prices spike to several hundred times their usual size and stay
 * near 0 for days, so each rule asks for a sign that real prices do not have.
 */
public final class Screen {

    /** Day-ahead prices come a day or two early. */
    private static final Duration FURTHEST_AHEAD = Duration.ofDays(31);

    /** In euros or dollars, these are beyond every market's cap and floor. */
    private static final double HIGHEST_PRICE = 25_000;

    private static final double LOWEST_PRICE = -2500;

    private static final Pattern MARKER = Pattern.compile("(9{4,}|-9{3,})(\\.9+)?|-?3276[78]|65535");
    private static final int HALF_A_DAY = 12;
    private static final int SHORTEST_DAY = 23;
    private static final int TWO_DAYS = 48;
    private static final int WEEK = 7 * 24;
    private static final int FOUR_WEEKS = 28 * 24;
    private static final int YEAR = 8784;

    /** A market's stored value in an hour since 1970, which is NaN in a gap. */
    public interface Stored {
        double at(Series series, long hour);
    }

    /** Some hours of one series, and why they look wrong. */
    public record Objection(Series series, NavigableSet<Long> hours, String reason) {

        @Override
        public String toString() {
            return "The " + series.key() + " at " + Hourly.instant(hours.first())
                    + (hours.size() == 1
                            ? ""
                            : ", and in " + (hours.size() - 1) + " more hours up to " + Hourly.instant(hours.last())
                                    + ",")
                    + " " + reason + ".";
        }
    }

    /** A value over some minutes, from a minute since 1970. */
    public record Value(Series series, long startMinute, int minutes, double amount) {

        public long hour() {
            return Math.floorDiv(startMinute, 60);
        }
    }

    private final Series series;
    private final List<Value> values;
    private final Stored stored;

    /** The new values' means, for the hours that no rule has objected to yet. */
    private final NavigableMap<Long, Double> hours;

    private final List<Objection> objections = new ArrayList<>();

    private Screen(Series series, List<Value> values, Stored stored) {
        this.series = series;
        this.values = values;
        this.stored = stored;
        hours = values.stream()
                .collect(Collectors.groupingBy(Value::hour, TreeMap::new, Collectors.averagingDouble(Value::amount)));
    }

    /** No hour of a series is in two objections. The stored values must be those from before the new ones. */
    public static List<Objection> of(List<Value> values, Stored stored, String currency, Instant now) {
        List<Objection> all = new ArrayList<>();
        for (Series series : Series.values()) {
            Screen screen = new Screen(
                    series,
                    values.stream().filter(value -> value.series == series).toList(),
                    stored);
            screen.object(
                    screen.hours
                            .tailMap(now.plus(FURTHEST_AHEAD).getEpochSecond() / 3600)
                            .keySet(),
                    "is over " + FURTHEST_AHEAD.toDays() + " days in the future");
            if (!screen.hours.isEmpty()) {
                screen.judge(Quantity.currencyScale(currency));
            }
            all.addAll(screen.objections);
        }
        return all;
    }

    private void object(Collection<Long> which, String reason) {
        NavigableSet<Long> own = new TreeSet<>(which);
        own.removeIf(hour -> !hours.containsKey(hour));
        if (!own.isEmpty()) {
            own.forEach(hours::remove);
            objections.add(new Objection(series, own, reason));
        }
    }

    /** The market's own history is the year on each side of the first new hour. */
    private void judge(double currencyScale) {
        long first = hours.firstKey();
        List<Long> changed = hours.keySet().stream()
                .filter(hour -> Math.abs(stored.at(series, hour) - fresh(hour)) > 0)
                .toList();
        // The sun may not rise for weeks, so solar can be 0 for any time.
        List<List<Long>> zeros = series == Series.SOLAR ? List.of() : longRunsOfZeros();
        if (changed.isEmpty() && zeros.isEmpty() && series != Series.PRICE) {
            return;
        }
        Sizes usual = sample(first - YEAR, first + YEAR);
        findZerosOverStoredHours(changed, usual);
        againstStoredHours(changed, usual);
        if (usual.isKnown()) {
            zeros.forEach(run -> object(
                    run.stream().filter(hour -> stored.at(series, hour) != 0).toList(),
                    "is 0 for days on end, as if 0 marked a missing value"));
        }
        if (series == Series.PRICE) {
            if (usual.isKnown()) {
                againstUsualSize(usual, first);
                findPricesPerKwh(usual);
            }
            findOutliers(usual, first, currencyScale);
        }
    }

    /** Every fifth hour meets each time of the day and the week, and keeps a busy feed quick. */
    private Sizes sample(long from, long to) {
        return Sizes.of(LongStream.iterate(from, hour -> hour < to, hour -> hour + 5)
                .mapToDouble(hour -> stored.at(series, hour)));
    }

    /** Real prices have been exactly 0 for under a day, and a calm or an outage may stop the wind for some days. */
    private List<List<Long>> longRunsOfZeros() {
        DoublePredicate zero = value -> value == 0;
        return runs(zero).stream()
                .filter(run -> withHoursBefore(run, zero).length >= (series == Series.PRICE ? TWO_DAYS : WEEK))
                .toList();
    }

    private void findZerosOverStoredHours(List<Long> changed, Sizes usual) {
        List<Long> zeroed = changed.stream().filter(hour -> fresh(hour) == 0).toList();
        double before = storedSize(zeroed);
        if (zeroed.size() >= HALF_A_DAY && before > usual.high() / 4) {
            object(
                    zeroed,
                    "is 0 in place of stored values of about " + Words.number(before)
                            + ", as if 0 marked a missing value");
        }
    }

    private double storedSize(List<Long> which) {
        return which.stream()
                .mapToDouble(hour -> Math.abs(stored.at(series, hour)))
                .average()
                .orElse(0);
    }

    /** A correction that brings the hours back towards their usual size mends a slip, and is none. */
    private void againstStoredHours(List<Long> changed, Sizes usual) {
        double before = storedSize(changed);
        for (double factor : new double[] {1e-3, 1e-2, 0.1, 10, 100, 1000}) {
            long scaled = changed.stream()
                    .filter(hours::containsKey)
                    .filter(hour -> Math.abs(fresh(hour) - factor * stored.at(series, hour))
                            <= 0.02 * Math.abs(factor * stored.at(series, hour)) + 1e-3 * factor * before)
                    .count();
            boolean mends = usual.isKnown()
                    && Math.abs(Math.log(factor * before / usual.high())) < Math.abs(Math.log(before / usual.high()));
            if (scaled >= 3 && scaled >= 0.8 * changed.size() && !mends) {
                object(changed, "is " + Words.number(factor) + " times the stored value, as if in another unit");
                findNewHoursInTheSameUnit(before, factor);
            }
        }
    }

    /** A message that corrects stored hours into another unit has its new hours in that unit too, unless their size says otherwise. */
    private void findNewHoursInTheSameUnit(double before, double factor) {
        List<Long> added = hours.keySet().stream()
                .filter(hour -> Double.isNaN(stored.at(series, hour)))
                .toList();
        double size = added.stream()
                .mapToDouble(hour -> Math.abs(fresh(hour)))
                .average()
                .orElse(0);
        if (Math.abs(Math.log(size / (factor * before))) < Math.abs(Math.log(size / before))) {
            object(added, "is as large as the corrections in its message, as if in the same wrong unit");
        }
    }

    private double fresh(long hour) {
        return hours.getOrDefault(hour, Double.NaN);
    }

    /** A storm can lift half a day several hundredfold, but not four weeks sixfold against both the year and the weeks before. */
    private void againstUsualSize(Sizes usual, long first) {
        Sizes own = Sizes.of(hours.values().stream().mapToDouble(Double::doubleValue));
        Sizes lately = sample(first - FOUR_WEEKS, first);
        List<Sizes> known = lately.isKnown() ? List.of(usual, lately) : List.of(usual);
        boolean lasting = hours.size() >= FOUR_WEEKS
                && (known.stream().allMatch(other -> own.at(0.5) > 6 * other.high())
                        || known.stream().allMatch(other -> 6 * own.at(0.9) < other.at(0.9)));
        if (lasting || leaps(own, usual, first) || (hours.size() >= HALF_A_DAY && own.at(0.5) > 600 * usual.high())) {
            object(hours.keySet(), anotherUnit(own.high(), usual));
        }
    }

    /** A storm builds up over days, or holds prices flat at a cap. Neither lifts a whole day of varied prices twentyfold overnight. */
    private boolean leaps(Sizes own, Sizes usual, long first) {
        return hours.size() >= SHORTEST_DAY
                && own.at(0.5) > 20 * usual.high()
                && own.at(0.5) > 20 * Sizes.of(storedBefore(first).limit(24)).high()
                && 2 * hours.values().stream().distinct().count() > Math.min(hours.size(), WEEK);
    }

    /** The stored values of the four weeks before an hour, the latest first. */
    private DoubleStream storedBefore(long hour) {
        return LongStream.rangeClosed(1, FOUR_WEEKS)
                .mapToDouble(back -> stored.at(series, hour - back))
                .filter(value -> !Double.isNaN(value));
    }

    /** The stretches of the message in which every value passes a test. */
    private List<List<Long>> runs(DoublePredicate test) {
        List<List<Long>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        hours.forEach((hour, value) -> {
            if (test.test(value)) {
                runs.get(runs.size() - 1).add(hour);
            } else if (!runs.get(runs.size() - 1).isEmpty()) {
                runs.add(new ArrayList<>());
            }
        });
        return runs.stream().filter(run -> !run.isEmpty()).toList();
    }

    /** A run at the start of a message goes on from the stored hours, so that a feed of single hours is judged too. */
    private double[] withHoursBefore(List<Long> run, DoublePredicate test) {
        DoubleStream earlier =
                run.get(0).equals(hours.firstKey()) ? storedBefore(run.get(0)).takeWhile(test) : DoubleStream.empty();
        return DoubleStream.concat(earlier, run.stream().mapToDouble(this::fresh))
                .toArray();
    }

    private static String anotherUnit(double size, Sizes usual) {
        return "is about " + Words.number(size) + " where this market's is about " + Words.number(usual.high())
                + " per MWh, as if in another unit";
    }

    /** Real prices near 0 are in whole cents, and prices per kWh are finer. */
    private void findPricesPerKwh(Sizes usual) {
        DoublePredicate tiny = price -> Math.abs(price) < usual.high() / 100;
        for (List<Long> run : runs(tiny)) {
            double[] prices = withHoursBefore(run, tiny);
            long fine = DoubleStream.of(prices).filter(Screen::isFinerThanACent).count();
            if (fine >= HALF_A_DAY && 2 * fine > prices.length) {
                object(run, anotherUnit(Sizes.of(DoubleStream.of(prices)).high(), usual));
            }
        }
    }

    /** The mean of four quarter-hours in cents is a whole number of quarter cents. */
    private static boolean isFinerThanACent(double price) {
        return price > 0 && Math.abs(400 * price - Math.rint(400 * price)) > 1e-6;
    }

    private void findOutliers(Sizes usual, long first, double currencyScale) {
        double size = usual.isKnown()
                ? usual.high()
                : values.size() < 24
                        ? 0
                        : Sizes.of(values.stream().mapToDouble(Value::amount)).at(0.1);
        double highest = Math.max(HIGHEST_PRICE * currencyScale, 50 * size);
        double lowest = Math.min(LOWEST_PRICE * currencyScale, -20 * size);
        List<Value> beyond = values.stream()
                .filter(value -> value.amount > highest || value.amount < lowest)
                .toList();
        List<Value> markers = values.stream()
                .filter(value -> Math.abs(value.amount) >= 999
                        && MARKER.matcher(BigDecimal.valueOf(value.amount)
                                        .stripTrailingZeros()
                                        .toPlainString())
                                .matches())
                .toList();
        if (!markers.isEmpty()) {
            // In a market that has been near it before, such a number may be a real bid.
            DoubleSummaryStatistics seen = LongStream.range(first - YEAR, first + YEAR)
                    .mapToDouble(hour -> stored.at(series, hour))
                    .filter(price -> price >= lowest && price <= highest)
                    .summaryStatistics();
            markers = markers.stream()
                    .filter(value ->
                            value.amount > 0 ? value.amount > 1.5 * seen.getMax() : value.amount < 1.5 * seen.getMin())
                    .toList();
        }
        if (!markers.isEmpty()) {
            object(
                    markers.stream().map(Value::hour).toList(),
                    "is " + Words.number(markers.get(0).amount) + ", which looks like the mark of a missing value");
        }
        if (!beyond.isEmpty()) {
            // Where most are too large, the cheap hours are in the same wrong unit.
            object(
                    2 * beyond.size() > values.size()
                            ? hours.keySet()
                            : beyond.stream().map(Value::hour).toList(),
                    "reaches " + Words.number(beyond.get(0).amount) + " per MWh, which is outside the range of "
                            + Words.number(lowest) + " to " + Words.number(highest) + " that this market could have");
        }
    }
}
