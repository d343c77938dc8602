package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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
        for (int lag = 0; lag < LAGS.length; lag++) {
            addPairs(price, LAGS[lag], products[lag]);
            addPairs(wind, LAGS[lag], products[LAGS.length + lag]);
        }
    }

    private void addHour(int t, double price, double wind) {
        double sold = Math.max(0, price);
        for (int size = 0; size < SIZES.length; size++) {
            double taken = Math.min(wind, SIZES[size]);
            for (int value = 0; value < values.length; value++) {
                margins[size * values.length + value] += values[value] > sold ? taken * (values[value] - sold) : 0;
            }
        }
        int tenth = 0;
        while (tenth < windEdges.length && wind > windEdges[tenth]) {
            tenth++;
        }
        for (double[] mean : List.of(byHour[t % 24], byWind[tenth])) {
            mean[0] += price;
            mean[1]++;
        }
        if (hours++ % thinning == 0) {
            keptPrices.add(price);
            keptWinds.add(wind);
        }
        negative += price < 0 ? 1 : 0;
        revenue += sold * wind;
        windSum += wind;
        priceSum += price;
    }

    private static void addPairs(double[] series, int lag, double[] sums) {
        for (int t = lag; t < series.length; t++) {
            double a = series[t - lag];
            double b = series[t];
            if (!Double.isNaN(a + b)) {
                sums[0]++;
                sums[1] += a;
                sums[2] += b;
                sums[3] += a * a;
                sums[4] += b * b;
                sums[5] += a * b;
            }
        }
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
