package windfall.engine.markets;

import java.util.Arrays;

/**
 * How a path's multiples lie around one year's centre. The price spread's deviation scales them all. A capture rate's
 * adds to its output's multiple. The daily spread's moves variance between the days and the hours within them. So no
 * path has a multiple of the wrong sign, and every year keeps the history's own ups and downs.
 *
 * @param sds by figure, in the units of its multiple for a capture rate, and of a logarithm for a spread
 */
record Wander(double[] sds) {
    boolean isOn() {
        return Arrays.stream(sds).anyMatch(sd -> sd > 0);
    }

    /** The factor on all multiples, which has a mean of 1. */
    double scale(double[] scores) {
        double sd = sds[sds.length - 2];
        return StrictMath.exp(sd * scores[sds.length - 2] - sd * sd / 2);
    }

    /** The multiples of a path with these standard normal scores, before they are times its {@link #scale}. */
    double[] turned(double[] centre, double[] scores) {
        int outputs = centre.length - 2;
        double[] multiples = centre.clone();
        for (int i = 0; i < outputs; i++) {
            multiples[i] += sds[i] * scores[i];
        }
        double withinDay = 1 / (1 + StrictMath.exp(-2 * sds[outputs + 1] * scores[outputs + 1]));
        multiples[outputs] *= Math.sqrt(2 * (1 - withinDay));
        multiples[outputs + 1] *= Math.sqrt(2 * withinDay);
        return multiples;
    }
}
