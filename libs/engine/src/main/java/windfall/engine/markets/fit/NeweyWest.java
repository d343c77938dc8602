package windfall.engine.markets.fit;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/** The covariance of a sum of correlated scores. */
final class NeweyWest {
    private NeweyWest() {}

    /**
     * Bartlett's weights are those of a moving sum with itself, so the estimate is the sum of w w' / (lags + 1) over
     * all windows w of lags + 1 hours, whose cost does not grow with the lags.
     *
     * @param hours the rising time of each score; hours between count as 0
     */
    static RealMatrix of(int[] hours, double[][] scores, int lags) {
        int size = scores[0].length;
        double[][] sum = new double[size][size];
        double[] window = new double[size];
        int entering = 0;
        int leaving = 0;
        for (int hour = hours[0]; hour <= hours[hours.length - 1] + lags; hour++) {
            if (entering < hours.length && hours[entering] == hour) {
                add(window, scores[entering++], 1);
            }
            if (hours[leaving] == hour - lags - 1) {
                add(window, scores[leaving++], -1);
            }
            for (int j = 0; j < size; j++) {
                add(sum[j], window, window[j]);
            }
        }
        return new Array2DRowRealMatrix(sum, false).scalarMultiply(1.0 / (lags + 1));
    }

    private static void add(double[] to, double[] values, double factor) {
        for (int j = 0; j < to.length; j++) {
            to[j] += factor * values[j];
        }
    }
}
