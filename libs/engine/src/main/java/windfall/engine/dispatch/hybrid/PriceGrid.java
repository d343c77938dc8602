package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The prices at which a store's choices are worked out. Choices whose thresholds lie between two of them count as
 * equal, which is all that a plan loses. They lie in the gaps between a sample of the thresholds, and closer where
 * those are dense. One is 0, and the outer ones are beyond every threshold.
 */
final class PriceGrid {
    /** Each size is a multiple of two vectors of any width. A store that lives on small differences in price needs a fine grid. */
    static final int COARSE = 32;

    static final int FINE = 64;
    static final int FINEST = 96;

    final int size;
    final float[] prices;

    /** The same, with the outer ones brought in to where they can be shown to other parts. */
    private final float[] values;

    /** @param belowZero whether a price can be below 0 */
    PriceGrid(Window window, List<Menu> menus, int size, boolean belowZero) {
        this.size = size;
        prices = new float[size];
        DoubleStream.Builder all = DoubleStream.builder().add(0);
        for (Menu menu : menus) {
            // A coarse grid of a long window needs only half the sample, whose last part comes in pairs of extremes.
            for (int i = 0;
                    i < window.sample.length;
                    i += size == COARSE && window.sample.length < window.hours && i % 2 == 1 ? 3 : 1) {
                menu.thresholds(window.sample[i], threshold -> {
                    if (belowZero || threshold > 0) {
                        all.add(threshold);
                    }
                });
            }
        }
        double[] sample = all.build().toArray();
        Arrays.sort(sample);
        double reach = 1 + Math.max(-sample[0], sample[sample.length - 1]);
        int count = placeInGaps(sample, window.tieBreak / 8, size - 5);
        prices[count++] = (float) (sample[sample.length - 1] + 0.02 * reach);
        prices[count++] = belowZero ? (float) (sample[0] - 0.02 * reach) : 0;
        prices[count++] = belowZero ? (float) (-1e4 * reach) : 0;
        prices[count] = (float) (1e4 * reach);
        Arrays.sort(prices);
        values = prices.clone();
        values[0] = Math.max(values[0], (float) (-2 * reach));
        values[size - 1] = (float) (2 * reach);
    }

    /** A gap's weight is the root of its width times the thresholds beside it. No gap gets more than one price. */
    private int placeInGaps(double[] sorted, double narrowest, int most) {
        double[] middles = new double[sorted.length];
        double[] weights = new double[sorted.length];
        int gaps = 0;
        for (int i = 1, start = 0; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > narrowest) {
                int end = i + 1;
                while (end < sorted.length && sorted[end] - sorted[end - 1] <= narrowest) {
                    end++;
                }
                middles[gaps] = (sorted[i] + sorted[i - 1]) / 2;
                weights[gaps++] = Math.sqrt((sorted[i] - sorted[i - 1]) * (end - start));
                start = i;
            }
        }
        double step = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < 6; pass++) {
            double sum = 0;
            for (int gap = 0; gap < gaps; gap++) {
                sum += weights[gap] < step ? weights[gap] : step;
            }
            step = gaps <= most ? 0 : sum / most;
        }
        int count = 0;
        double gathered = step / 2;
        for (int gap = 0; gap < gaps && count < most; gap++) {
            gathered += Math.min(weights[gap], step);
            if (gathered >= step) {
                prices[count++] = (float) middles[gap];
                gathered -= step;
            }
        }
        return count;
    }

    /** The last place whose price is 0. */
    int zero() {
        int place = size - 2;
        while (prices[place] > 0) {
            place--;
        }
        return place;
    }

    /** The price at some share of the way from one place to the next. */
    float value(int place, double share) {
        return (float) (values[place] + share * (values[place + 1] - values[place]));
    }
}
