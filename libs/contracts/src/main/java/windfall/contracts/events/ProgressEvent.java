package windfall.contracts.events;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Inline;

/** A message on valuation.progress. */
public record ProgressEvent(
        int schemaVersion,
        String id,
        String name,
        Status status,
        @Nullable String watchId,
        @Inline Progress progress) {}
