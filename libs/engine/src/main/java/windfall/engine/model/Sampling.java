package windfall.engine.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import windfall.engine.checks.Require;
import windfall.engine.markets.EvenDraws;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Moments;

/**
 * The size and seed of a Monte Carlo run.
 *
 * @param random whether anything differs between paths; if not, there is one
 * @param even whether the draws that last a lifetime are spread evenly
 */
public record Sampling(
        int paths, long seed, boolean antithetic, boolean random, boolean even, OptionalDouble targetStandardError) {
    /** A target is for the mean, but the same paths give P99, so a run does not stop before it has this many. */
    public static final int LEAST_PATHS_FOR_TARGET = 256;

    /** A sculpted loan is sized on at most this many paths, which bounds the memory of a run. */
    public static final int PATHS_FOR_A_LOAN = 2048;

    /** Even draws come in at least this many independent runs, from which their standard error follows. */
    private static final int LEAST_RUNS = 20;

    public Sampling {
        Require.within("simulation.paths", paths, 1, random ? Integer.MAX_VALUE : 1);
    }

    /** The paths in one independent unit. Fewer than two pairs have no spread, so their paths count singly, which errs on the wide side. */
    public int unit() {
        return Math.max(antithetic && paths >= 4 ? 2 : 1, even ? run() : 1);
    }

    /** A run of even draws is a power of 2. One with a target may stop early, so its runs are short. */
    private int run() {
        int sure = targetStandardError.isPresent() ? Math.min(paths, 16 * LEAST_RUNS) : paths;
        return Math.max(1, Math.min(EvenDraws.MOST_POINTS, Integer.highestOneBit(sure / LEAST_RUNS)));
    }

    public Moments moments(double[] byPath, PathGroup group) {
        return Moments.of(byPath, group.firstPath(), unit());
    }

    /** The same for a sample that is too small for the runs of even draws. Taking only its pairs as units errs on the wide side. */
    public Moments ofPairs(double[] byPath, int firstPath) {
        return Moments.of(byPath, firstPath, Math.min(antithetic ? 2 : 1, unit()));
    }

    public PathGroup group(int firstPath, int count, PathGroup.Width width) {
        return new PathGroup(
                seed,
                antithetic,
                firstPath,
                count,
                width,
                even ? OptionalInt.of(Math.max(antithetic ? 2 : 1, run())) : OptionalInt.empty());
    }
}
