package windfall.engine.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.statistics.Distribution;

/**
 * The equity's rate of return over paths. A path that has none still counts: below all others if its NPV is not
 * positive, and otherwise above. A percentile that falls among such paths is left out.
 *
 * @param percentiles counted from the low end
 * @param exceedance in a lender's terms: p90 is exceeded nine times in ten
 */
public record IrrDistribution(
        Map<String, Double> percentiles,
        Map<String, Double> exceedance,
        double shareOfLossesWithoutRate,
        double shareOfGainsWithoutRate) {

    static IrrDistribution of(double[] rates) {
        double[] sorted = Arrays.stream(rates).sorted().toArray();
        Map<String, Double> percentiles = new LinkedHashMap<>();
        Map<String, Double> exceedance = new LinkedHashMap<>();
        IntStream.of(5, 10, 25, 50, 75, 90, 95)
                .forEach(percent ->
                        percentiles.put(Integer.toString(percent), Distribution.quantile(sorted, percent / 100.0)));
        IntStream.of(50, 90, 99)
                .forEach(percent -> exceedance.put("p" + percent, Distribution.quantile(sorted, 1 - percent / 100.0)));
        Stream.of(percentiles, exceedance)
                .forEach(figures -> figures.values().removeIf(rate -> !Double.isFinite(rate)));
        return new IrrDistribution(
                percentiles,
                exceedance,
                share(sorted, Double.NEGATIVE_INFINITY),
                share(sorted, Double.POSITIVE_INFINITY));
    }

    private static double share(double[] rates, double value) {
        return (double) Arrays.stream(rates).filter(rate -> rate == value).count() / rates.length;
    }
}
