package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import windfall.engine.markets.JumpDiffusion;

/**
 * Maximum likelihood for a residual's hourly steps, which are a mixture of two normals. It works in units of the
 * steps' spread, on: the intercept, the pull per spread of the level, the calm spread, the chance of a jump, and the
 * jump's mean and spread. The likelihood grows without bound as the calm spread goes to 0, so that has a floor.
 */
final class JumpLikelihood {
    static final int PARAMETERS = 6;
    private static final double LEAST_CALM_SPREAD = 0.05;

    private final double[] level;
    private final double[] step;
    private final int[] hours;
    private final double levelScale;
    private final double stepScale;

    /** @param hours those that are followed by another hour with a value */
    JumpLikelihood(double[] residuals, int[] hours) {
        this.hours = hours;
        levelScale = Math.max(
                1e-9,
                Math.sqrt(Arrays.stream(hours)
                        .mapToDouble(t -> residuals[t] * residuals[t])
                        .average()
                        .orElse(0)));
        stepScale = Math.max(
                1e-9,
                Math.sqrt(Arrays.stream(hours)
                        .mapToDouble(t -> (residuals[t + 1] - residuals[t]) * (residuals[t + 1] - residuals[t]))
                        .average()
                        .orElse(0)));
        level = Arrays.stream(hours).mapToDouble(t -> residuals[t] / levelScale).toArray();
        step = Arrays.stream(hours)
                .mapToDouble(t -> (residuals[t + 1] - residuals[t]) / stepScale)
                .toArray();
    }

    /** Whether there is any variation to fit. */
    boolean varies() {
        return stepScale > 1e-6;
    }

    double[] maximise(double @Nullable [] near) {
        if (!varies()) {
            return new double[] {0, 0, 0, 0, 0, 0};
        }
        double ratio = levelScale / stepScale;
        // The residual must revert within a year, or a path would drift away from its season for good.
        double[] lower = {-5, ratio / 8760, LEAST_CALM_SPREAD, 1e-4, -50, 0.05};
        double[] upper = {5, 1.9 * ratio, 2, 0.6, 50, 200};
        double[] start = near == null ? new double[] {0, 0.5 / ratio, 0.6, 0.2, 0, 1.7} : near.clone();
        // The optimiser wants all its variables to matter about equally.
        double[] unit = {1, 1, 1, 0.7, 4, 4};
        for (int j = 0; j < PARAMETERS; j++) {
            start[j] = Math.max(lower[j], Math.min(upper[j], start[j])) / unit[j];
            lower[j] /= unit[j];
            upper[j] /= unit[j];
        }
        UnaryOperator<double[]> unscale = point -> IntStream.range(0, PARAMETERS)
                .mapToDouble(j -> point[j] * unit[j])
                .toArray();
        return unscale.apply(new BOBYQAOptimizer(20, near == null ? 0.05 : 0.01, 2e-5)
                .optimize(
                        new MaxEval(20_000),
                        new ObjectiveFunction(point -> meanLog(unscale.apply(point))),
                        GoalType.MAXIMIZE,
                        new SimpleBounds(lower, upper),
                        new InitialGuess(start))
                .getPoint());
    }

    boolean atFloor(double[] theta) {
        return varies() && theta[2] < 1.001 * LEAST_CALM_SPREAD;
    }

    private double meanLog(double[] theta) {
        double calm = 1 / (theta[2] * theta[2]);
        double wild = 1 / (theta[2] * theta[2] + theta[5] * theta[5]);
        double odds = (1 - theta[3]) / theta[3] * Math.sqrt(calm / wild);
        double sum = 0;
        double product = 1;
        for (int i = 0; i < step.length; i++) {
            double shock = shock(theta, i);
            double jumpExponent = -0.5 * wild * (shock - theta[4]) * (shock - theta[4]);
            double lead = -0.5 * calm * shock * shock - jumpExponent;
            sum += jumpExponent + Math.max(0, lead - 20);
            product *= 1 + odds * FastMath.exp(Math.max(-60, Math.min(20, lead)));
            if (product > 1e250) {
                sum += FastMath.log(product);
                product = 1;
            }
        }
        return (sum + FastMath.log(product)) / step.length + FastMath.log(theta[3] * Math.sqrt(wild));
    }

    /** Step i less its calm mean, in units of the steps' spread. */
    double shock(double[] theta, int i) {
        return step[i] - theta[0] + theta[1] * level[i];
    }

    /** The gradient of each step's log-likelihood. */
    private double[][] scores(double[] theta) {
        double calm = 1 / (theta[2] * theta[2]);
        double wild = 1 / (theta[2] * theta[2] + theta[5] * theta[5]);
        double odds = (1 - theta[3]) / theta[3] * Math.sqrt(calm / wild);
        double[][] scores = new double[step.length][];
        for (int i = 0; i < step.length; i++) {
            double e = shock(theta, i);
            double d = e - theta[4];
            double jump = 1 / (1 + odds * FastMath.exp(0.5 * (wild * d * d - calm * e * e)));
            double mean = (1 - jump) * e * calm + jump * d * wild;
            double spread = jump * wild * (d * d * wild - 1);
            scores[i] = new double[] {
                mean,
                -mean * level[i],
                theta[2] * ((1 - jump) * calm * (e * e * calm - 1) + spread),
                jump / theta[3] - (1 - jump) / (1 - theta[3]),
                jump * d * wild,
                theta[5] * spread
            };
        }
        return scores;
    }

    /** Sandwich errors in the units of {@link #inModelUnits}, which stay honest where the model is not the truth. */
    double[] standardErrors(double[] theta) {
        if (!varies()) {
            return new double[PARAMETERS];
        }
        RealMatrix hessian = new Array2DRowRealMatrix(PARAMETERS, PARAMETERS);
        double[][] scores = scores(theta);
        for (int j = 0; j < PARAMETERS; j++) {
            double[] moved = theta.clone();
            moved[j] += 1e-6;
            double[][] after = scores(moved);
            for (int i = 0; i < scores.length; i++) {
                for (int k = 0; k < PARAMETERS; k++) {
                    hessian.addToEntry(j, k, (after[i][k] - scores[i][k]) / 1e-6);
                }
            }
        }
        RealMatrix inverse = new SingularValueDecomposition(hessian).getSolver().getInverse();
        RealMatrix covariance =
                inverse.multiply(NeweyWest.of(hours, scores, 24)).multiply(inverse.transpose());
        return inModelUnits(IntStream.range(0, PARAMETERS)
                .mapToDouble(j -> Math.sqrt(Math.max(0, covariance.getEntry(j, j))))
                .toArray());
    }

    /** Drift, reversion, volatility, jumps per year, jump mean and jump spread. */
    double[] inModelUnits(double[] theta) {
        double dt = JumpDiffusion.DT;
        return new double[] {
            theta[0] * stepScale / dt,
            theta[1] * stepScale / levelScale / dt,
            theta[2] * stepScale / Math.sqrt(dt),
            theta[3] / dt,
            theta[4] * stepScale,
            theta[5] * stepScale
        };
    }
}
