package windfall.engine.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.Require;

/** An unbroken run of hours of the price and any other series, in which NaN marks a missing value. */
public final class History {
    private final long firstHour;
    private final int offsetHours;
    private final Map<Series, double[]> series;
    private final double[][] all;

    /**
     * @param firstHour hours since 1970 in UTC
     * @param offsetHours how far the market's standard time is ahead of UTC, to the nearest hour
     */
    public History(long firstHour, int offsetHours, Map<Series, double[]> series) {
        this.firstHour = firstHour;
        this.offsetHours = offsetHours;
        this.series = new EnumMap<>(series);
        all = this.series.values().toArray(double[][]::new);
        Require.that(series.containsKey(Series.PRICE), "history", "needs a price.");
        Require.that(
                Stream.of(all).allMatch(values -> values.length == size()), "history", "has series of unequal length.");
    }

    public long firstHour() {
        return firstHour;
    }

    public int offsetHours() {
        return offsetHours;
    }

    public int size() {
        return all[0].length;
    }

    /** The series beside the price, in their fixed order. */
    public List<Series> outputs() {
        return Series.OUTPUTS.stream().filter(series::containsKey).toList();
    }

    /** A series that the history lacks is one long gap. */
    public double[] of(Series name) {
        double[] values = series.get(name);
        return values != null
                ? values
                : DoubleStream.generate(() -> Double.NaN).limit(size()).toArray();
    }

    public double[] price() {
        return all[0];
    }

    /** The same hours with other values for one series. */
    public History with(Series name, double[] values) {
        Map<Series, double[]> changed = new EnumMap<>(series);
        changed.put(name, values);
        return new History(firstHour, offsetHours, changed);
    }

    /** The hours from one index up to another. */
    public History slice(int from, int to) {
        Map<Series, double[]> sliced = new EnumMap<>(Series.class);
        series.forEach((name, values) -> sliced.put(name, Arrays.copyOfRange(values, from, to)));
        return new History(firstHour + from, offsetHours, sliced);
    }

    /** The history as it would be had it only ever been given the price and these outputs. */
    public History only(Collection<Series> outputs) {
        Map<Series, double[]> kept = new EnumMap<>(Map.of(Series.PRICE, price()));
        outputs.forEach(name -> kept.put(name, of(name)));
        if (kept.keySet().equals(series.keySet())) {
            return this;
        }
        IntSummaryStatistics known = kept.values().stream()
                .flatMapToInt(values -> IntStream.range(0, size()).filter(hour -> !Double.isNaN(values[hour])))
                .summaryStatistics();
        History whole = new History(firstHour, offsetHours, kept);
        return known.getCount() == 0 ? whole : whole.slice(known.getMin(), known.getMax() + 1);
    }

    /** Whether the two have the same values of the same series, at the same hours and in the same time zone. */
    public boolean hasHoursOf(History other) {
        return firstHour == other.firstHour
                && offsetHours == other.offsetHours
                && series.keySet().equals(other.series.keySet())
                && Arrays.deepEquals(all, other.all);
    }

    /** Whether every series has a value in this hour. */
    public boolean has(int index) {
        if (index < 0 || index >= size()) {
            return false;
        }
        for (double[] values : all) {
            if (Double.isNaN(values[index])) {
                return false;
            }
        }
        return true;
    }

    /** The hours in which every series has a value. */
    public IntStream complete() {
        return IntStream.range(0, size()).filter(this::has);
    }

    /** The index at which a calendar year begins, which lies outside the arrays if the history does not cover that hour. */
    public int startOf(int year) {
        return (int) (24 * LocalDate.of(year, 1, 1).toEpochDay() - offsetHours - firstHour);
    }

    public LocalDate dateOf(int index) {
        return LocalDate.ofEpochDay(Math.floorDiv(firstHour + offsetHours + index, 24));
    }

    public int yearOf(int index) {
        return dateOf(index).getYear();
    }

    public int firstYear() {
        return yearOf(0);
    }

    public int lastYear() {
        return yearOf(size() - 1);
    }

    /** The mean over the complete hours. */
    public double mean(Series name) {
        double[] values = of(name);
        return complete().mapToDouble(i -> values[i]).average().orElse(0);
    }
}
