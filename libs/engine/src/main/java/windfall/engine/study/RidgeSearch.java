package windfall.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import windfall.engine.project.Project;

/**
 * Follows the ridges that a contract or a battery puts in the NPV, along which several capacities must move at once in
 * some ratio. It is Hansen's CMA-ES with a fixed seed, replayed from the trials so far, a generation at a time.
 */
final class RidgeSearch {
    /** The first steps are this share of each capacity, or of a twentieth of its range if that is more. */
    private static final double FIRST_STEP = 0.2;

    private static final double LEAST_SCALE = 0.05;

    private final Trials trials;
    private final int paths;
    private final Function<IntToDoubleFunction, List<Double>> designOf;
    private final List<List<Double>> tried = new ArrayList<>();
    private final int population;
    private final double negligible;
    private double best = Double.NEGATIVE_INFINITY;
    private int lastGain;

    /** Leaves the optimiser, which has no other way to wait. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stop() {
            super(null, null, false, false);
        }
    }

    private RidgeSearch(
            Trials trials,
            int paths,
            int capacities,
            double negligible,
            Function<IntToDoubleFunction, List<Double>> designOf) {
        this.trials = trials;
        this.paths = paths;
        this.negligible = negligible;
        this.designOf = designOf;
        population = 6 + 2 * capacities;
    }

    /**
     * The result is every design that it has tried. It has ended unless the trials want more.
     *
     * @param designOf rounds some sizes, and brings them within what is allowed
     */
    static List<List<Double>> around(
            List<Double> start,
            List<Project.Range> ranges,
            Trials trials,
            int paths,
            double negligible,
            Function<IntToDoubleFunction, List<Double>> designOf) {
        int count = start.size();
        RidgeSearch search = new RidgeSearch(trials, paths, count, negligible, designOf);
        double[] scales = IntStream.range(0, count)
                .mapToDouble(
                        i -> Math.max(start.get(i), LEAST_SCALE * ranges.get(i).to()))
                .toArray();
        try {
            // It moves freely, and the design stops at the end of a range, so that it can settle there.
            new CMAESOptimizer(
                            20 + 8 * count, Double.NEGATIVE_INFINITY, true, 0, 0, new MersenneTwister(1), false, null)
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(point -> search.loss(point, scales)),
                            GoalType.MINIMIZE,
                            new InitialGuess(IntStream.range(0, count)
                                    .mapToDouble(i -> start.get(i) / scales[i])
                                    .toArray()),
                            SimpleBounds.unbounded(count),
                            new CMAESOptimizer.Sigma(DoubleStream.generate(() -> FIRST_STEP)
                                    .limit(count)
                                    .toArray()),
                            new CMAESOptimizer.PopulationSize(search.population));
        } catch (Stop waitsOrIsDone) {
            // The trials say which.
        }
        return search.tried;
    }

    /** The optimiser asks for its start, and then for one generation after another. */
    private double loss(double[] point, double[] scales) {
        List<Double> design = designOf.apply(i -> Math.max(0, point[i] * scales[i]));
        boolean known = (tried.contains(design) || trials.valued(List.of(design), paths))
                && trials.wanted().isEmpty();
        tried.add(design);
        double npv = known ? Math.max(-1e18, trials.npv(design, paths)) : 0;
        if (known && npv > best + negligible) {
            best = npv;
            lastGain = tried.size();
        }
        if (tried.size() % population == 1 && (!known || tried.size() - lastGain > (8 + point.length) * population)) {
            throw new Stop();
        }
        double outside = IntStream.range(0, point.length)
                .mapToDouble(i -> Math.abs(point[i] - design.get(i) / scales[i]))
                .map(beyond -> beyond * beyond)
                .sum();
        return 100 * negligible * outside - npv;
    }
}
