package windfall.engine.model;

import java.util.OptionalDouble;
import windfall.engine.checks.Require;
import windfall.engine.series.PathGroup;

/**
 * The size and seed of a Monte Carlo run.
 *
 * @param random whether anything differs between paths; if not, there is one
 */
public record Sampling(int paths, long seed, boolean antithetic, boolean random, OptionalDouble targetStandardError) {
    /** A target is for the mean, but the same paths give P99, so a run does not stop before it has this many. */
    public static final int LEAST_PATHS_FOR_TARGET = 256;

    public Sampling {
        Require.within("simulation.paths", paths, 1, random ? Integer.MAX_VALUE : 1);
    }

    /** The paths in one independent unit. Fewer than two pairs have no spread, so their paths count singly, which errs on the wide side. */
    public int unit() {
        return antithetic && paths >= 4 ? 2 : 1;
    }

    public PathGroup group(int firstPath, int count, PathGroup.Width width) {
        return new PathGroup(seed, antithetic, firstPath, count, width);
    }
}
