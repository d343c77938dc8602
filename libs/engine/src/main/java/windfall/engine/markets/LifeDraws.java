package windfall.engine.markets;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;

/**
 * The independent standard normals that last a path's life: the steps of its yearly walks, and the scores of its
 * uncertain inputs. Each has a fixed dimension of the {@link EvenDraws}, so that adding one risk leaves the others'
 * draws as they were. The first dimensions are the most even, and go to what usually matters most.
 */
public final class LifeDraws {
    private static final Map<Draws.Purpose, List<Integer>> WALK_DIMENSIONS = Map.of(
            Draws.Purpose.LONG_RUN_PRICE, List.of(0, 12, 18),
            Draws.Purpose.HYDROGEN, List.of(1, 13, 19),
            Draws.Purpose.WIND_CAPTURE, List.of(8, 14),
            Draws.Purpose.SOLAR_CAPTURE, List.of(9, 15),
            Draws.Purpose.PRICE_SPREAD, List.of(10, 16),
            Draws.Purpose.DAILY_SPREAD, List.of(11, 17));

    /** The first six inputs come before the shape's walks, and the others after all walks. */
    private static final int EARLY_INPUTS = 6;

    private static final Map<Integer, double[][]> COMPONENTS = new ConcurrentHashMap<>();

    private LifeDraws() {}

    public static double[] scores(PathGroup group, int slot, int inputs) {
        Draws draws = Draws.of(group, slot, Draws.Purpose.INPUTS);
        return IntStream.range(0, inputs)
                .mapToDouble(input -> group.evenPaths().isEmpty()
                        ? draws.normal()
                        : EvenDraws.normal(group, slot, input + (input < EARLY_INPUTS ? 2 : 14)))
                .toArray();
    }

    /** The steps of a walk, which come from the stream after its first {@code skipped} normals. Even draws go to the walk's principal components. */
    static double[] steps(PathGroup group, int slot, Draws.Purpose purpose, int skipped, int count) {
        Draws draws = Draws.of(group, slot, purpose);
        double[] normals =
                DoubleStream.generate(draws::normal).skip(skipped).limit(count).toArray();
        if (group.evenPaths().isEmpty()) {
            return normals;
        }
        List<Integer> dimensions = Objects.requireNonNull(WALK_DIMENSIONS.get(purpose));
        for (int k = 0; k < Math.min(count, dimensions.size()); k++) {
            normals[k] = EvenDraws.normal(group, slot, dimensions.get(k));
        }
        double[][] components = COMPONENTS.computeIfAbsent(count, LifeDraws::components);
        double[] steps = new double[count];
        for (int k = 0; k < count; k++) {
            for (int step = 0; step < count; step++) {
                steps[step] += normals[k] * components[k][step];
            }
        }
        return steps;
    }

    /** Component k of a walk of n steps has the steps 2 cos((2k + 1)(2j + 1) pi / (4n + 2)) / sqrt(2n + 1), and they are orthonormal. */
    private static double[][] components(int n) {
        double[][] components = new double[n][n];
        for (int k = 0; k < n; k++) {
            for (int j = 0; j < n; j++) {
                components[k][j] =
                        2 * StrictMath.cos((2 * k + 1) * (2 * j + 1) * Math.PI / (4 * n + 2)) / Math.sqrt(2 * n + 1);
            }
        }
        return components;
    }
}
