package windfall.engine.markets;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;

/**
 * Sobol points under Owen's (1995) nested scrambling. Each run of paths is scrambled on its own, so every path is a
 * fair draw, the paths of a run cover each dimension evenly, and the runs are independent of each other.
 */
public final class EvenDraws {
    public static final int MOST_POINTS = 1024;
    private static final int BITS = Integer.numberOfTrailingZeros(MOST_POINTS);
    private static final int DIMENSIONS = 80;

    /** The leading bits of each point in each dimension. */
    private static final int[][] POINTS = points();

    private EvenDraws() {}

    private static int[][] points() {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(DIMENSIONS);
        return Stream.generate(sobol::nextVector)
                .limit(MOST_POINTS)
                .map(point -> Arrays.stream(point)
                        .mapToInt(u -> (int) (u * MOST_POINTS))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** A slot's standard normal in one dimension. The group must have even paths. */
    static double normal(PathGroup group, int slot, int dimension) {
        int run = group.evenPaths().orElseThrow();
        int path = group.path(slot);
        int point = POINTS[path % run / (group.antithetic() ? 2 : 1)][dimension];
        long key = Draws.mix(new Draws(group.seed(), path / run, Draws.Purpose.EVEN_DRAWS, false).bits() + dimension);
        int scrambled = point;
        for (int bit = 0; bit < BITS; bit++) {
            // Whether a bit flips depends on the bits before it. The leading 1 tells prefixes of different lengths
            // apart.
            scrambled ^= (int) (Draws.mix(key + ((MOST_POINTS | point) >>> (bit + 1))) >>> 63) << bit;
        }
        double within = ((Draws.mix(key + (MOST_POINTS | point)) >>> 24) + 0.5) * 0x1p-40;
        double normal = Math.sqrt(2) * Erf.erfInv(2 * (scrambled + within) / MOST_POINTS - 1);
        return group.reversed(slot) ? -normal : normal;
    }
}
