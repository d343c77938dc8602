package windfall.engine.markets;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.series.Series;

/**
 * Groups hours that are alike by season and time of day, so that an output can be told apart from what is usual then. Wind has months and
 * quarters of a day. Solar has half-months and single hours, which keeps a site's sunrise and tracking.
 *
 * @param offsetHours how far the market's standard time is ahead of UTC
 */
record Cells(Series kind, int offsetHours) {
    /** Below this mean, an hour of the day counts as night. */
    private static final double DUSK = 0.03;

    int seasons() {
        return kind == Series.SOLAR ? 24 : 12;
    }

    int parts() {
        return kind == Series.SOLAR ? 24 : 4;
    }

    int count() {
        return seasons() * parts();
    }

    /** The cell of each of some hours since 1970 in UTC. */
    int[] of(long firstHour, int size) {
        int[] cells = new int[size];
        for (int at = 0, season = 0; at < size; at++) {
            long local = firstHour + at + offsetHours;
            if (at == 0 || local % 24 == 0) {
                LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(local, 24));
                int half = 2 * (date.getMonthValue() - 1) + (date.getDayOfMonth() > 15 ? 1 : 0);
                season = half * seasons() / 24;
            }
            cells[at] = season * parts() + Math.floorMod(local, 24) * parts() / 24;
        }
        return cells;
    }

    /** From 0 for January. */
    int monthOf(int cell) {
        return cell / parts() * 12 / seasons();
    }

    /** The known values of each cell, from the lowest up. */
    double[][] samples(double[] values, int[] cells) {
        double[][] samples = new double[count()][];
        int[] sizes = new int[count()];
        IntStream.range(0, values.length)
                .filter(at -> !Double.isNaN(values[at]))
                .forEach(at -> sizes[cells[at]]++);
        Arrays.setAll(samples, cell -> new double[sizes[cell]]);
        IntStream.range(0, values.length)
                .filter(at -> !Double.isNaN(values[at]))
                .forEach(at -> samples[cells[at]][--sizes[cells[at]]] = values[at]);
        Stream.of(samples).forEach(Arrays::sort);
        return samples;
    }

    /** Whether a cell has been seen on five days, or a week's worth for wind. */
    boolean isEnough(double[] sample) {
        return sample.length >= (kind == Series.SOLAR ? 5 : 42);
    }

    /** The cell itself if it has enough values, and otherwise the nearest season's at the same time of day that has, if there is one. */
    int nearest(double[][] samples, int cell) {
        return IntStream.rangeClosed(0, seasons())
                .map(step -> Math.floorMod(cell + parts() * (step % 2 == 0 ? step / 2 : -(step + 1) / 2), count()))
                .filter(other -> isEnough(samples[other]))
                .findFirst()
                .orElse(cell);
    }

    /** Each value's normal score within its cell. It is NaN in a gap, at night, and in a cell with too few values. */
    double[] scores(double[] values, int[] cells, double[][] samples) {
        boolean[] counts = new boolean[count()];
        for (int cell = 0; cell < counts.length; cell++) {
            counts[cell] = isEnough(samples[cell]) && (kind != Series.SOLAR || StatUtils.mean(samples[cell]) > DUSK);
        }
        return IntStream.range(0, values.length)
                .mapToDouble(at -> Double.isNaN(values[at]) || !counts[cells[at]]
                        ? Double.NaN
                        : score(samples[cells[at]], values[at]))
                .toArray();
    }

    /** Equal values share their middle rank. */
    static double score(double[] sorted, double value) {
        double rank = (below(sorted, value) + below(sorted, Math.nextUp(value))) / (2.0 * sorted.length);
        return Math.sqrt(2) * Erf.erfInv(2 * rank - 1);
    }

    private static int below(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The share of a standard normal that lies below a score, to within 1e-6. */
    static double shareBelow(double score) {
        double place = (Math.max(-6, Math.min(6, score)) + 6) * 256;
        int at = Math.min(SHARES.length - 2, (int) place);
        return SHARES[at] + (place - at) * (SHARES[at + 1] - SHARES[at]);
    }

    private static final double[] SHARES = IntStream.rangeClosed(0, 12 * 256)
            .mapToDouble(at -> Erf.erfc((6 - at / 256.0) / Math.sqrt(2)) / 2)
            .toArray();

    /** The value of a sample that has a normal score. */
    static double valueAt(double[] sorted, double score) {
        return sorted[Math.min(sorted.length - 1, (int) (shareBelow(score) * sorted.length))];
    }
}
