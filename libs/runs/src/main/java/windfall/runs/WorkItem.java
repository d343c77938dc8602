package windfall.runs;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import windfall.contracts.wire.Wire;
import windfall.engine.simulation.wire.Batch;

/** One batch of a run that has not ended. */
@Entity
@DynamicUpdate
@IdClass(WorkItem.Position.class)
public class WorkItem {
    @Id
    String runId;

    @Id
    int position;

    byte[] batch;
    double workBefore;
    int attempts;

    /** When it is overdue; null unless it is in flight. */
    @Nullable
    Instant dueAt;

    /** The worker's message, as it came. The column keeps its first name, so that replicas of two releases can share the table. */
    @Column(name = "digest")
    byte @Nullable [] chunk;

    /** The primary key. */
    public record Position(String runId, int position) implements Serializable {}

    Batch batch() {
        return Wire.read(batch, Batch.class);
    }
}
