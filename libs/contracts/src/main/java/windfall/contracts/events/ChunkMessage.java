package windfall.contracts.events;

import org.jspecify.annotations.Nullable;
import windfall.engine.simulation.wire.Chunk;

/**
 * A message on simulation.chunks: a chunk, or why there is none.
 *
 * @param permanent whether the batch would fail again
 */
public record ChunkMessage(
        BatchMessage.Ticket ticket,
        String engineVersion,
        @Nullable Chunk chunk,
        @Nullable String error,
        boolean permanent) {}
