package windfall.engine.markets;

import java.time.Month;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** A market's output of one kind over its whole calendar years, which a site is held against. It may be one long gap. */
final class Fleet {
    final Cells cells;
    final long firstHour;
    final double[] values;
    final int[] cellOf;
    final double[][] samples;

    /** Each hour's normal score within its cell, which is NaN where there is none. */
    final double[] scores;

    private final double[] means;

    Fleet(History history, Series kind) {
        int origin = history.startOf(history.firstYear());
        double[] own = history.of(kind);
        cells = new Cells(kind, history.offsetHours());
        firstHour = history.firstHour() + origin;
        values = IntStream.range(origin, history.startOf(history.lastYear() + 1))
                .mapToDouble(at -> at < 0 || at >= own.length ? Double.NaN : own[at])
                .toArray();
        cellOf = cells.of(firstHour, values.length);
        samples = cells.samples(values, cellOf);
        scores = cells.scores(values, cellOf, samples);
        means = IntStream.range(0, cells.count())
                .mapToDouble(cell -> StatUtils.mean(samples[cells.nearest(samples, cell)]))
                .toArray();
    }

    boolean exists() {
        return Arrays.stream(means).noneMatch(Double::isNaN);
    }

    /** Its output in an hour since 1970 or, where that is not known, what is usual in its cell. Without a fleet it is 1. */
    double outputOrUsual(long hour, int cell) {
        double value =
                hour < firstHour || hour >= firstHour + values.length ? Double.NaN : values[(int) (hour - firstHour)];
        return !Double.isNaN(value) ? value : Double.isNaN(means[cell]) ? 1 : means[cell];
    }

    /** Its mean in a month from 0, which is NaN without a fleet. */
    double meanIn(int month) {
        return IntStream.range(0, means.length)
                .filter(cell -> cells.monthOf(cell) == month)
                .mapToDouble(cell -> means[cell])
                .average()
                .orElseThrow();
    }

    /** The mean of a series on its hours, in which each season counts alike. Only the hours that a test picks count. */
    double longRunMean(double[] series, IntPredicate counted) {
        double[] sums = new double[12];
        double[] hours = new double[12];
        IntStream.range(0, series.length).filter(counted).forEach(at -> {
            sums[cells.monthOf(cellOf[at])] += series[at];
            hours[cells.monthOf(cellOf[at])]++;
        });
        return IntStream.range(0, 12)
                .mapToDouble(month -> sums[month]
                        / Math.max(1, hours[month])
                        * Month.of(month + 1).length(false)
                        / 365)
                .sum();
    }
}
