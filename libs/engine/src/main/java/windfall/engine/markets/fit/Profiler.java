package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.statistics.Distribution;

/** Gathers a {@link Profile} and the 16 margins over one or more paths. NaN marks an hour that does not count. */
final class Profiler {
    private static final double[] SIZES = {0.05, 0.1, 0.2, 0.4};
    private static final int[] LAGS = {1, 24, 168};
    private static final double CALM = 0.1;

    /** Ranks and quantiles need sorting, so they use a thinned sample of about this many hours. */
    private static final int KEPT_HOURS = 100_000;

    private final double[] values;
    private final double[] windEdges;
    private final int thinning;
    private final double[] margins = new double[SIZES.length * SIZES.length];
    private final double[][] products = new double[2 * LAGS.length][6];
    private final double[][] byHour = new double[24][2];
    private final double[][] byWind = new double[10][2];
    private final DoubleStream.Builder spells = DoubleStream.builder();
    private final DoubleStream.Builder keptPrices = DoubleStream.builder();
    private final DoubleStream.Builder keptWinds = DoubleStream.builder();
    private long hours;
    private int untilKept;
    private long negative;
    private double revenue;
    private double windSum;
    private double priceSum;

    /** It profiles the price with one output, and is told how many paths will be added. */
    Profiler(History history, Series series, int paths) {
        double[] output = history.of(series);
        double[] prices =
                history.complete().mapToDouble(i -> history.price()[i]).sorted().toArray();
        double[] winds = history.complete().mapToDouble(i -> output[i]).sorted().toArray();
        values = DoubleStream.of(0.1, 0.25, 0.5, 0.75)
                .map(share -> Distribution.quantile(prices, share))
                .toArray();
        windEdges = IntStream.range(1, 10)
                .mapToDouble(tenth -> Distribution.quantile(winds, tenth / 10.0))
                .toArray();
        // A step that shares no factor with the day or the week.
        thinning = IntStream.iterate((int) ((long) prices.length * paths / KEPT_HOURS + 1), step -> step + 1)
                .filter(step -> step % 2 != 0 && step % 3 != 0 && step % 7 != 0)
                .findFirst()
                .orElseThrow();
    }

    /** The arrays start at a midnight. */
    void add(double[] price, double[] wind) {
        int spell = 0;
        for (int t = 0; t < price.length; t++) {
            if (!Double.isNaN(price[t])) {
                addHour(t, price[t], wind[t]);
            }
            if (spell > 0 && !(wind[t] < CALM)) {
                spells.add(spell);
            }
            spell = wind[t] < CALM ? spell + 1 : 0;
        }
        for (int value = 0; value < values.length; value++) {
            addMargins(price, wind, value);
        }
        for (int lag = 0; lag < LAGS.length; lag++) {
            addPairs(price, LAGS[lag], products[lag]);
            addPairs(wind, LAGS[lag], products[LAGS.length + lag]);
        }
    }

    /** A fit spends most of its time in these loops, so they keep their sums in variables and do not branch. */
    private void addMargins(double[] price, double[] wind, int value) {
        int step = values.length;
        double worth = values[value];
        double first = margins[value];
        double second = margins[step + value];
        double third = margins[2 * step + value];
        double fourth = margins[3 * step + value];
        for (int t = 0; t < price.length; t++) {
            if (!Double.isNaN(price[t])) {
                double gain = positivePart(worth - positivePart(price[t]));
                first += Math.min(wind[t], SIZES[0]) * gain;
                second += Math.min(wind[t], SIZES[1]) * gain;
                third += Math.min(wind[t], SIZES[2]) * gain;
                fourth += Math.min(wind[t], SIZES[3]) * gain;
            }
        }
        margins[value] = first;
        margins[step + value] = second;
        margins[2 * step + value] = third;
        margins[3 * step + value] = fourth;
    }

    private static double positivePart(double value) {
        return (value + Math.abs(value)) * 0.5;
    }

    private void addHour(int t, double price, double wind) {
        int tenth = 0;
        for (double edge : windEdges) {
            // The sign bit says whether the wind is above the edge.
            tenth += (int) (Double.doubleToRawLongBits(edge - wind + 0.0) >>> 63);
        }
        addToMean(byHour[t % 24], price);
        addToMean(byWind[tenth], price);
        hours++;
        if (untilKept-- == 0) {
            untilKept = thinning - 1;
            keptPrices.add(price);
            keptWinds.add(wind);
        }
        negative += price < 0 ? 1 : 0;
        revenue += positivePart(price) * wind;
        windSum += wind;
        priceSum += price;
    }

    private static void addToMean(double[] sumAndCount, double value) {
        sumAndCount[0] += value;
        sumAndCount[1]++;
    }

    private static void addPairs(double[] series, int lag, double[] sums) {
        int count = 0;
        double sumA = sums[1];
        double sumB = sums[2];
        double sumAa = sums[3];
        double sumBb = sums[4];
        double sumAb = sums[5];
        for (int t = lag; t < series.length; t++) {
            double a = series[t - lag];
            double b = series[t];
            if (!Double.isNaN(a + b)) {
                count++;
                sumA += a;
                sumB += b;
                sumAa += a * a;
                sumBb += b * b;
                sumAb += a * b;
            }
        }
        System.arraycopy(new double[] {sums[0] + count, sumA, sumB, sumAa, sumBb, sumAb}, 0, sums, 0, sums.length);
    }

    /** The mean of min(capacity factor, k) x max(v - max(price, 0), 0), by k and then v. */
    double[] margins() {
        return Arrays.stream(margins).map(sum -> sum / hours).toArray();
    }

    /** May be called once. A figure that the data leaves undefined is 0. */
    Profile profile() {
        double[] prices = keptPrices.build().toArray();
        double[] winds = keptWinds.build().toArray();
        double[] calms = spells.build().sorted().toArray();
        return new Profile(
                revenue / hours,
                finite(revenue / windSum / (priceSum / hours)),
                (double) negative / hours,
                autocorrelation(0),
                autocorrelation(LAGS.length),
                finite(new SpearmansCorrelation().correlation(prices, winds)),
                calms.length == 0 ? 0 : Distribution.quantile(calms, 0.95),
                duration(prices),
                duration(winds),
                means(byHour),
                means(byWind));
    }

    private Map<String, Double> autocorrelation(int first) {
        Map<String, Double> byLag = new LinkedHashMap<>();
        for (int lag = 0; lag < LAGS.length; lag++) {
            double[] s = products[first + lag];
            byLag.put(
                    Integer.toString(LAGS[lag]),
                    finite((s[0] * s[5] - s[1] * s[2])
                            / Math.sqrt((s[0] * s[3] - s[1] * s[1]) * (s[0] * s[4] - s[2] * s[2]))));
        }
        return byLag;
    }

    private static double[] duration(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return IntStream.rangeClosed(0, 20)
                .mapToDouble(step -> Distribution.quantile(sorted, Math.max(0.005, Math.min(0.995, step / 20.0))))
                .toArray();
    }

    private static double[] means(double[][] sums) {
        return Arrays.stream(sums).mapToDouble(sum -> finite(sum[0] / sum[1])).toArray();
    }

    static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
