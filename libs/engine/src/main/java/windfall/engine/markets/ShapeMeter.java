package windfall.engine.markets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.statistics.Sums;

/** Measures the {@link Shape} of some weighted days of history, under any prices. It holds scratch space, so it serves one thread. */
final class ShapeMeter {
    private final int[] days;
    private final double[] weights;
    private final List<float[]> outputs;
    private final float[] prices;

    /** Writes the 24 prices of a day of history. */
    interface Prices {
        void ofDay(int day, float[] into, int at);
    }

    private ShapeMeter(int[] days, double[] weights, List<float[]> outputs) {
        this.days = days;
        this.weights = Sums.times(weights, 1 / StatUtils.sum(weights));
        this.outputs = outputs;
        prices = new float[24 * days.length];
    }

    /** The shares are by day of history, and days that hardly count are left out. */
    static ShapeMeter of(double[] shares, List<float[]> outputs) {
        int[] days = IntStream.range(0, shares.length)
                .filter(day -> shares[day] > 1e-7)
                .toArray();
        return new ShapeMeter(
                days, Arrays.stream(days).mapToDouble(day -> shares[day]).toArray(), outputs);
    }

    ShapeMeter evenlyOver(int[] others) {
        double[] equal = new double[others.length];
        Arrays.fill(equal, 1);
        return new ShapeMeter(others, equal, outputs);
    }

    /** A meter of fewer days, picked at even steps from the cheapest to the dearest. A few dear days can carry a year, so they are picked more often and weigh less. */
    ShapeMeter thinned(int count, double[] dailyMeans) {
        IntToDoubleFunction size = day -> Math.max(1, dailyMeans[day]);
        int[] order = IntStream.range(0, days.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> dailyMeans[days[i]]))
                .mapToInt(i -> i)
                .toArray();
        double[] odds = Arrays.stream(order)
                .mapToDouble(i -> weights[i] * size.applyAsDouble(days[i]))
                .toArray();
        double step = StatUtils.sum(odds) / count;
        int[] picked = new int[count];
        double below = 0;
        for (int i = 0, at = 0; i < count; i++) {
            for (; at < days.length - 1 && below + odds[at] < (i + 0.5) * step; at++) {
                below += odds[at];
            }
            picked[i] = days[order[at]];
        }
        return new ShapeMeter(
                picked,
                Arrays.stream(picked)
                        .mapToDouble(day -> 1 / size.applyAsDouble(day))
                        .toArray(),
                outputs);
    }

    /** The result has each output's capture rate and then the two spreads, which is the order of {@link Shape.Figure#of}. */
    double[] measure(Prices source) {
        double mean = 0;
        double daily = 0;
        for (int i = 0; i < days.length; i++) {
            source.ofDay(days[i], prices, 24 * i);
            float sum = 0;
            for (int at = 24 * i; at < 24 * i + 24; at++) {
                sum += prices[at];
            }
            mean += weights[i] * sum / 24;
            daily += weights[i] * range(24 * i);
        }
        double[] figures = new double[outputs.size() + 2];
        for (int output = 0; output < outputs.size(); output++) {
            figures[output] = capture(outputs.get(output)) / mean;
        }
        figures[outputs.size()] = spread((float) mean) / mean;
        figures[outputs.size() + 1] = daily / mean;
        return figures;
    }

    private double range(int from) {
        float highest = -Float.MAX_VALUE;
        float high = highest;
        float lowest = Float.MAX_VALUE;
        float low = lowest;
        for (int at = from; at < from + 24; at++) {
            float price = prices[at];
            if (price > high) {
                high = price > highest ? highest : price;
                highest = price > highest ? price : highest;
            }
            if (price < low) {
                low = price < lowest ? lowest : price;
                lowest = price < lowest ? price : lowest;
            }
        }
        return (highest + high - lowest - low) / 2.0;
    }

    /** An output that is always 0 is taken to earn next to nothing. */
    private double capture(float[] output) {
        double earned = 1e-12;
        double made = 1e-9;
        for (int i = 0; i < days.length; i++) {
            float revenue = 0;
            float energy = 0;
            for (int hour = 0; hour < 24; hour++) {
                float price = prices[24 * i + hour];
                revenue += output[24 * days[i] + hour] * (price + Math.abs(price));
                energy += output[24 * days[i] + hour];
            }
            earned += weights[i] * revenue / 2;
            made += weights[i] * energy;
        }
        return earned / made;
    }

    private double spread(float mean) {
        double spread = 0;
        for (int i = 0; i < days.length; i++) {
            float sum = 0;
            for (int at = 24 * i; at < 24 * i + 24; at++) {
                sum += Math.abs(prices[at] - mean);
            }
            spread += weights[i] * sum / 24;
        }
        return spread;
    }
}
