package windfall.engine.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A figure's distribution over paths.
 *
 * @param percentiles counted from the low end
 * @param expectedShortfall5 the mean of the worst 5 % of paths
 */
public record Distribution(
        double mean,
        double standardError,
        double sd,
        Map<String, Double> percentiles,
        Exceedance exceedance,
        double probabilityOfLoss,
        double expectedShortfall5,
        Histogram histogram) {
    private static final int BINS = 40;

    /** A lender's terms: p90 is exceeded nine times in ten. */
    public record Exceedance(double p50, double p90, double p99) {}

    /** {@code edges} has one more item than {@code counts}. */
    public record Histogram(double[] edges, int[] counts) {}

    /** A path whose value is below {@code loss} counts as a loss. */
    public static Distribution of(double[] values, Moments moments, double loss) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        Map<String, Double> percentiles = new LinkedHashMap<>();
        for (int percent : new int[] {5, 10, 25, 50, 75, 90, 95}) {
            percentiles.put(Integer.toString(percent), quantile(sorted, percent / 100.0));
        }
        return new Distribution(
                moments.mean(),
                moments.standardError(),
                Math.sqrt(StatUtils.variance(sorted)),
                percentiles,
                new Exceedance(quantile(sorted, 0.5), quantile(sorted, 0.1), quantile(sorted, 0.01)),
                (double) Arrays.stream(sorted).filter(value -> value < loss).count() / n,
                StatUtils.mean(sorted, 0, (n + 19) / 20),
                histogram(sorted));
    }

    /** Linear between the two nearest ranks, as a spreadsheet's PERCENTILE. */
    public static double quantile(double[] sorted, double share) {
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    private static Histogram histogram(double[] sorted) {
        double low = sorted[0];
        double range = sorted[sorted.length - 1] - low;
        int bins = range == 0 ? 1 : Math.min(BINS, (int) Math.ceil(Math.sqrt(sorted.length)));
        int[] counts = new int[bins];
        for (double value : sorted) {
            counts[range == 0 ? 0 : Math.min(bins - 1, (int) ((value - low) / range * bins))]++;
        }
        return new Histogram(
                IntStream.rangeClosed(0, bins)
                        .mapToDouble(edge -> low + range * edge / bins)
                        .toArray(),
                counts);
    }
}
