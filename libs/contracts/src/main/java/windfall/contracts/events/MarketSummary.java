package windfall.contracts.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market as it stands.
 *
 * @param version of its latest model
 * @param lacks why its history cannot be fitted, if it cannot
 * @param fitPending whether it has changes that no model has seen yet
 */
public record MarketSummary(
        String id,
        String timeZone,
        String currency,
        @Nullable Integer version,
        @Nullable Instant firstHour,
        @Nullable Instant lastHour,
        int priceHours,
        int windHours,
        int solarHours,
        @Nullable String lacks,
        boolean fitPending,
        List<Integer> versions) {}
