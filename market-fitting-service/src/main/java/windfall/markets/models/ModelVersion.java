package windfall.markets.models;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
import java.time.Instant;

/** An immutable model of a market. Its hours are in a table of their own, so that this row stays small. */
@Entity
@IdClass(ModelVersion.Name.class)
public class ModelVersion {
    @Id
    String marketId;

    @Id
    int version;

    String document;

    /** The market's own, as they were when it was fitted. */
    String readingWarnings;

    String solarWarnings;

    /** The services ask for each version that a run refers to, hour by hour, and so keep it from expiring. */
    Instant usedAt;

    /** The primary key. */
    public record Name(String marketId, int version) implements Serializable {}
}
