package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;

/** The maximum-likelihood correlation of two residuals' diffusions, given each one's own parameters. */
record ShockCorrelation(double value, double standardError) {

    /** @param sign the correlation is 0 or has the sign of this */
    static ShockCorrelation of(
            JumpLikelihood first, double[] a, JumpLikelihood second, double[] b, int steps, double sign) {
        if (!first.varies() || !second.varies()) {
            return new ShockCorrelation(0, 0);
        }
        DoubleUnaryOperator likelihood = rho -> logLikelihood(first, a, second, b, steps, rho);
        double best = new BrentOptimizer(1e-6, 1e-5)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(likelihood::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(-0.98, 0.98, 0))
                .getPoint();
        double h = 0.005;
        double curvature = (2 * likelihood.applyAsDouble(best)
                        - likelihood.applyAsDouble(best - h)
                        - likelihood.applyAsDouble(best + h))
                / (h * h);
        return new ShockCorrelation(best * sign > 0 ? best : 0, 1 / Math.sqrt(Math.max(1, curvature)));
    }

    /** A mixture of four bivariate normals: with and without a jump in each series. */
    private static double logLikelihood(
            JumpLikelihood first, double[] a, JumpLikelihood second, double[] b, int steps, double rho) {
        double[] density = new double[steps];
        double covariance = rho * a[2] * b[2];
        for (int jumpA = 0; jumpA < 2; jumpA++) {
            for (int jumpB = 0; jumpB < 2; jumpB++) {
                double varianceA = a[2] * a[2] + jumpA * a[5] * a[5];
                double varianceB = b[2] * b[2] + jumpB * b[5] * b[5];
                double determinant = varianceA * varianceB - covariance * covariance;
                double weight =
                        (jumpA == 1 ? a[3] : 1 - a[3]) * (jumpB == 1 ? b[3] : 1 - b[3]) / Math.sqrt(determinant);
                for (int i = 0; i < steps; i++) {
                    double x = first.shock(a, i) - jumpA * a[4];
                    double y = second.shock(b, i) - jumpB * b[4];
                    density[i] += weight
                            * FastMath.exp(Math.max(
                                    -600,
                                    -0.5
                                            * (varianceB * x * x - 2 * covariance * x * y + varianceA * y * y)
                                            / determinant));
                }
            }
        }
        return Arrays.stream(density).map(FastMath::log).sum();
    }
}
