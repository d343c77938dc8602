package windfall.engine.markets;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The shape of a single farm or park of which nothing is known but its mean. docs/sites.md says what it was calibrated on. */
public final class TypicalSite {
    /** That of a site's normal scores with its fleet's. */
    static final double CORRELATION = 0.75;

    /** A park's hours lie this many times as far from their usual value as its fleet's do. */
    private static final double SOLAR_SPREAD = 1.5;

    /** A farm's capacity factor at each twentieth of its hours, where its mean is 0.33. */
    private static final double[] WIND = {
        0, 0, 0.001, 0.009, 0.027, 0.047, 0.075, 0.111, 0.148, 0.188, 0.233, 0.287, 0.343, 0.409, 0.48, 0.567, 0.658,
        0.758, 0.853, 0.927, 0.99
    };

    private static final int POINTS = 200;

    private TypicalSite() {}

    /** A farm's capacity factors at evenly spaced ranks. A windier farm has the same curve at higher normal scores, and so fewer still hours. */
    public static double[] wind(double mean) {
        double[] ranks = IntStream.range(0, POINTS).asDoubleStream().toArray();
        double[] scores =
                Arrays.stream(ranks).map(rank -> Cells.score(ranks, rank)).toArray();
        DoubleFunction<double[]> shifted = shift -> Arrays.stream(scores)
                .map(score -> {
                    double place = Cells.shareBelow(score + shift) * (WIND.length - 1);
                    int at = Math.min(WIND.length - 2, (int) place);
                    return WIND[at] + (place - at) * (WIND[at + 1] - WIND[at]);
                })
                .toArray();
        double shift = 0;
        for (double step = 2; step > 1e-5; step /= 2) {
            shift += StatUtils.mean(shifted.apply(shift)) < mean ? step : -step;
        }
        return shifted.apply(shift);
    }

    /** A park's values in one cell, from its fleet's. */
    static double[] solar(double[] fleet) {
        double usual = fleet.length == 0 ? 0 : StatUtils.mean(fleet);
        return Arrays.stream(fleet)
                .map(value -> Math.max(0.2 * value, Math.min(1, usual + SOLAR_SPREAD * (value - usual))))
                .toArray();
    }
}
