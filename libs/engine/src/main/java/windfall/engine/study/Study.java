package windfall.engine.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.project.Project;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;

/**
 * A run's mathematics, free of any state but the chunks so far: whoever holds those can carry the run on.
 *
 * @param <R> the result
 */
public interface Study<R> {

    /** Either more batches to simulate, or the result. */
    record Step<R>(List<Batch> batches, @Nullable R result) {

        public static <R> Step<R> more(List<Batch> batches) {
            return new Step<>(batches, null);
        }

        public static <R> Step<R> done(R result) {
            return new Step<>(List.of(), result);
        }
    }

    /** The estimated work of the workers on one core, in seconds, if every path is needed. */
    double seconds();

    /** What follows once all batches so far are in. The chunks come in the order of their batches; at first there are none. */
    Step<R> next(Iterable<Chunk> chunks);

    /** The project whose paths a batch simulates. */
    Project project(Batch batch);
}
