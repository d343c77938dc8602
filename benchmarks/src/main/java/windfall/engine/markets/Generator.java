package windfall.engine.markets;

import java.util.Random;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import windfall.engine.series.Lanes;

/** The cost of a pair of normals. It lies in the engine's package, since the generator is private to that. */
@NullMarked
@State(Scope.Thread)
public class Generator {
    private static final int PAIRS = 1 << 16;
    private static final int HOURS = 32;

    private final VectorNormals normals = new VectorNormals();
    private final int[] states = new Random(1).ints(4L * Lanes.COUNT).toArray();

    @Benchmark
    @OperationsPerInvocation(PAIRS)
    public Object pairOfNormals() {
        for (int done = 0; done < PAIRS; done += HOURS * Lanes.COUNT) {
            normals.next(states, HOURS);
        }
        return normals;
    }
}
