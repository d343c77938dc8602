package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import windfall.engine.markets.Seasons;

/**
 * A seasonal curve by least squares with Newey-West errors (Bartlett, 24 lags). The least significant term is dropped
 * and the rest refitted until all have p < 0.05. Arrays are by term of {@link Seasons}; a dropped term is 0.
 *
 * @param residuals by hour of the history; NaN in a gap
 */
record SeasonalFit(double[] coefficients, double[] standardErrors, double[] residuals) {
    private static final int LAGS = 24;
    private static final double CRITICAL_T = 1.959964;

    static SeasonalFit of(Regressors design, double[] values, boolean withTrend) {
        List<Integer> kept = new ArrayList<>(IntStream.range(0, Seasons.TERMS)
                .filter(term -> withTrend || term != Seasons.TREND)
                .boxed()
                .toList());
        while (true) {
            SeasonalFit fit = fit(
                    design, values, kept.stream().mapToInt(Integer::intValue).toArray());
            Optional<Integer> weakest = kept.stream().skip(1).min(Comparator.comparingDouble(fit::t));
            if (weakest.isEmpty() || fit.t(weakest.get()) > CRITICAL_T) {
                return fit;
            }
            kept.remove(weakest.get());
        }
    }

    private double t(int term) {
        return Math.abs(coefficients[term]) / (standardErrors[term] + 1e-9);
    }

    private static SeasonalFit fit(Regressors design, double[] values, int[] terms) {
        double[] moments = new double[terms.length];
        for (int i = 0; i < design.hours().length; i++) {
            for (int j = 0; j < terms.length; j++) {
                moments[j] += design.rows()[i][terms[j]] * values[design.hours()[i]];
            }
        }
        RealMatrix inverse = new SingularValueDecomposition(design.gram().getSubMatrix(terms, terms))
                .getSolver()
                .getInverse();
        double[] estimates = inverse.operate(moments);
        double[] residuals = new double[values.length];
        Arrays.fill(residuals, Double.NaN);
        double[][] scores = new double[design.hours().length][terms.length];
        for (int i = 0; i < scores.length; i++) {
            double[] row = design.rows()[i];
            double residual = values[design.hours()[i]];
            for (int j = 0; j < terms.length; j++) {
                residual -= estimates[j] * row[terms[j]];
            }
            residuals[design.hours()[i]] = residual;
            for (int j = 0; j < terms.length; j++) {
                scores[i][j] = residual * row[terms[j]];
            }
        }
        RealMatrix covariance =
                inverse.multiply(NeweyWest.of(design.hours(), scores, LAGS)).multiply(inverse);
        SeasonalFit fit = new SeasonalFit(new double[Seasons.TERMS], new double[Seasons.TERMS], residuals);
        for (int j = 0; j < terms.length; j++) {
            fit.coefficients[terms[j]] = estimates[j];
            fit.standardErrors[terms[j]] = Math.sqrt(Math.max(0, covariance.getEntry(j, j)));
        }
        return fit;
    }
}
