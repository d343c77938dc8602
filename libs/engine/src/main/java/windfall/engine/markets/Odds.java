package windfall.engine.markets;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Brings capacity factors to another mean by multiplying their odds, x / (1 - x). A plain factor would push a farm past its rating, or
 * keep it from reaching that. This leaves its still and its full hours as they are.
 */
final class Odds {
    private static final int BINS = 200;

    /** The logarithm of the factor lies within this of 0. */
    private static final double REACH = 7;

    private static final int STEPS = 700;

    /** The mean at each step of the factor's logarithm. */
    private final double[] means = new double[STEPS + 1];

    /** Tabulates the mean of some values, which have weights. */
    Odds(double[] values, IntToDoubleFunction weight) {
        double[] weights = new double[BINS + 1];
        double[] sums = new double[BINS + 1];
        for (int at = 0; at < values.length; at++) {
            int bin = (int) Math.ceil(Math.sqrt(values[at]) * BINS);
            weights[bin] += weight.applyAsDouble(at);
            sums[bin] += weight.applyAsDouble(at) * values[at];
        }
        double total = StatUtils.sum(weights);
        for (int step = 0; step <= STEPS; step++) {
            double factor = factorAt(step);
            for (int bin = 1; bin <= BINS; bin++) {
                means[step] += weights[bin] > 0 ? weights[bin] / total * times(sums[bin] / weights[bin], factor) : 0;
            }
        }
    }

    private static double factorAt(double step) {
        return StrictMath.exp(REACH * (2 * step / STEPS - 1));
    }

    static double times(double value, double factor) {
        return value * factor / (1 + (factor - 1) * value);
    }

    double mean() {
        return means[STEPS / 2];
    }

    /** The factor that gives a mean, or comes nearest to it. */
    double factorFor(double mean) {
        int found = Arrays.binarySearch(means, mean);
        if (mean == mean() || found >= 0) {
            return mean == mean() ? 1 : factorAt(found);
        }
        int above = Math.max(1, Math.min(STEPS, -found - 1));
        double rise = means[above] - means[above - 1];
        return factorAt(above - 1 + (rise > 0 ? Math.max(0, Math.min(1, (mean - means[above - 1]) / rise)) : 0));
    }

    /** Brings some of the values to a mean, or as near to it as they can come, by Newton's method. */
    static void bring(double[] values, int[] places, double mean) {
        double log = 0;
        for (int round = 0; round < 20; round++) {
            double factor = StrictMath.exp(log);
            double miss = -mean * places.length;
            double slope = 1e-12;
            for (int at : places) {
                double moved = times(values[at], factor);
                miss += moved;
                slope += moved * (1 - moved);
            }
            log = Math.max(-REACH, Math.min(REACH, log - Math.max(-1, Math.min(1, miss / slope))));
            if (Math.abs(miss) <= 1e-6 * slope) {
                break;
            }
        }
        double factor = StrictMath.exp(log);
        for (int at : places) {
            values[at] = times(values[at], factor);
        }
    }
}
