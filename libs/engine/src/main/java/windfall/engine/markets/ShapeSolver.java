package windfall.engine.markets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the centre at which the mean over paths has a wanted shape. All arrays are in the order of the history's
 * figures. Where no centre gives that shape, the figures that the project did not give are the ones to give way.
 */
final class ShapeSolver {
    /** The two parts of the price keep at least this multiple, so that no day or year is turned upside down. */
    private static final double LEAST_MULTIPLE = 0.05;

    private static final double GIVEN_WEIGHT = 60;

    /** A capture rate moves far less than a spread does, and is worth more, so the spreads give way first. */
    private static final double CAPTURE_WEIGHT = 4;

    private static final double CLOSE = 5e-4;
    private static final double NUDGE = 0.003;
    private static final int MOST_STEPS = 30;
    private static final int MOST_ROUNDS = 8;

    private final MeanShape shape;

    /**
     * One year's multiples.
     *
     * @param mean each figure's mean over paths, which is its estimate times its correction
     * @param correction each figure's measurement over its estimate, at these multiples or at some that are near them
     */
    record Solution(double[] centre, Wander wander, double[] mean, double[] correction) {}

    ShapeSolver(MeanShape shape) {
        this.shape = shape;
    }

    /** The solution that these multiples are, with a correction of their own. */
    Solution measured(double[] centre, Wander wander) {
        double[] mean = shape.measured(centre, wander);
        return new Solution(centre, wander, mean, MathArrays.ebeDivide(mean, shape.estimated(centre, wander)));
    }

    /** Each round takes the mean over paths to be a fixed multiple of the sample's shape, and then finds that multiple anew. */
    Solution solve(double[] wanted, boolean[] given, Wander wander, Solution start) {
        // A price that never moves has no spread that a multiple could change.
        if (!Arrays.stream(MathArrays.concatenate(wanted, start.mean)).allMatch(figure -> figure > 1e-6)) {
            return start;
        }
        double[] weights = IntStream.range(0, wanted.length)
                .mapToDouble(i -> given[i] ? GIVEN_WEIGHT : i < wanted.length - 2 ? CAPTURE_WEIGHT : 1)
                .toArray();
        Solution found = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] ratio = MathArrays.ebeDivide(found.mean, shape.sampled(found.centre));
            double[] centre = centre(MathArrays.ebeDivide(wanted, ratio), weights, found.centre);
            found = new Solution(
                    centre,
                    wander,
                    MathArrays.ebeMultiply(shape.estimated(centre, wander), start.correction),
                    start.correction);
            if (areNear(found.mean, MathArrays.ebeMultiply(ratio, shape.sampled(centre)), 2 * CLOSE)) {
                break;
            }
        }
        return found;
    }

    /** Whether each value lies within a share of the other's. */
    static boolean areNear(double[] values, double[] others, double share) {
        return IntStream.range(0, values.length).allMatch(i -> Math.abs(values[i] - others[i]) <= share * others[i]);
    }

    /** The search is over the roots of what the price's multiples have above their least, which keeps them there. */
    private double[] centre(double[] wanted, double[] weights, double[] start) {
        double[] scales = MathArrays.ebeDivide(weights, wanted);
        double[] from = start.clone();
        for (int i = from.length - 2; i < from.length; i++) {
            from[i] = Math.sqrt(Math.max(0.01, start[i] - LEAST_MULTIPLE));
        }
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(from)
                .target(weights)
                .model(
                        point -> MathArrays.ebeMultiply(shape.sampled(multiples(point)), scales),
                        point -> slopes(point, scales))
                .checker((step, before, now) -> step >= MOST_STEPS
                        || Arrays.stream(MathArrays.ebeDivide(now.getResiduals().toArray(), weights))
                                .allMatch(miss -> Math.abs(miss) < CLOSE))
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(Integer.MAX_VALUE)
                .build();
        return multiples(new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .withCostRelativeTolerance(1e-4)
                .withParameterRelativeTolerance(1e-5)
                .optimize(problem)
                .getPoint()
                .toArray());
    }

    private static double[] multiples(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> i < point.length - 2 ? point[i] : LEAST_MULTIPLE + point[i] * point[i])
                .toArray();
    }

    /** The change in each scaled figure, by row, for a unit more of each coordinate. */
    private double[][] slopes(double[] point, double[] scales) {
        double[] here = shape.sampled(multiples(point));
        double[][] slopes = new double[point.length][point.length];
        for (int column = 0; column < point.length; column++) {
            double[] nudged = point.clone();
            nudged[column] += NUDGE;
            double[] there = shape.sampled(multiples(nudged));
            for (int row = 0; row < point.length; row++) {
                slopes[row][column] = scales[row] * (there[row] - here[row]) / NUDGE;
            }
        }
        return slopes;
    }
}
