package windfall.contracts.events;

import com.fasterxml.jackson.annotation.JsonValue;
import windfall.engine.checks.Words;

/** Where a run stands. */
public enum Status {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    public boolean ended() {
        return this != QUEUED && this != RUNNING;
    }

    @JsonValue
    public String word() {
        return Words.of(this);
    }
}
