package windfall.contracts.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an upload, a restore or a removal does to one series of a market.
 *
 * @param meanBefore of all its hours, and null where it has none
 * @param replaced null unless some stored hours get other values
 */
public record HistoryChange(
        String series,
        int addedHours,
        int removedHours,
        @Nullable Double meanBefore,
        @Nullable Double meanAfter,
        @Nullable Replaced replaced) {

    /** The stored hours that get other values, with their own means. */
    public record Replaced(
            int hours,
            Instant firstHour,
            Instant lastHour,
            double meanBefore,
            double meanAfter,
            double largestChange,
            Instant largestChangeAt) {}
}
