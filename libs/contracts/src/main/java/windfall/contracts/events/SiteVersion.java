package windfall.contracts.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One immutable version of a site. A mean is null for a series that it lacks.
 *
 * @param warnings what the reader said of its files, which valuations repeat
 */
public record SiteVersion(
        String id,
        int version,
        Instant createdAt,
        @Nullable Integer restoredFrom,
        Instant firstHour,
        Instant lastHour,
        int windHours,
        int solarHours,
        @Nullable Double meanCapacityFactor,
        @Nullable Double meanSolarCapacityFactor,
        List<String> warnings) {}
