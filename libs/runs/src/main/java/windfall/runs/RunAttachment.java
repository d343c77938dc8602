package windfall.runs;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** What a finished run has beside its document. It may be large, so it has a table of its own. */
@Entity
public class RunAttachment {
    @Id
    String id;

    byte[] content;
}
