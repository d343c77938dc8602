package windfall.contracts.events;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import windfall.engine.simulation.wire.Batch;

/**
 * A message on simulation.requests.
 *
 * @param project the variant's project file, as JSON
 * @param companions those of the batch's companions, in their order
 * @param workBefore the estimated seconds of the run's earlier batches; a worker serves the least first
 * @param expires when the batch is ordered again, so that this order need no longer be served
 */
public record BatchMessage(
        Ticket ticket,
        String engineVersion,
        String project,
        List<String> companions,
        Batch batch,
        double workBefore,
        Instant expires) {

    /** The header that names the service which wants the chunk, so that the other need not decode it. */
    public static final String OWNER_HEADER = "windfall_owner";

    /**
     * Names a batch.
     *
     * @param incarnation tells apart runs that had the same id one after the other
     * @param spread picks the order's partition, and so its worker
     */
    public record Ticket(String owner, String runId, UUID incarnation, int index, int attempt, int spread) {}
}
