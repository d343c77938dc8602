package windfall.contracts.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reader makes of one or more files. */
public record Inspection(List<SeriesSummary> series, List<String> warnings) {

    /**
     * One series, in hours.
     *
     * @param unit of mean, min and max; {@code sourceUnit} is the file's own
     * @param timeZone in which the file's times were read
     * @param gaps the first few
     * @param meanCapacityFactor what wind or solar gives with the settings so far, or null where they lack a capacity or a power curve
     */
    public record SeriesSummary(
            String file,
            String kind,
            String column,
            String unit,
            String sourceUnit,
            String timeZone,
            int hours,
            Instant firstHour,
            Instant lastHour,
            int missingHours,
            List<Gap> gaps,
            double mean,
            double min,
            double max,
            @Nullable Double meanCapacityFactor) {}

    /** A run of missing hours. */
    public record Gap(Instant firstHour, int hours) {}
}
