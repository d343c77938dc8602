package windfall.engine.markets;

import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/**
 * What a project asks of one generator's own output.
 *
 * @param key the key path of its block, for messages
 * @param data names its history in a {@link Snapshot}, and is empty for a typical site
 * @param mean its long-run capacity factor, where that is given
 * @param correlation with the market's fleet, where that is given
 */
public record Site(
        String key, SeriesKey.OfSite series, Optional<String> data, OptionalDouble mean, OptionalDouble correlation) {
    /** Where a correlation comes from. */
    public enum Basis {
        GIVEN,
        MEASURED,
        TYPICAL,
        NO_FLEET
    }

    /**
     * What a site's paths rest on.
     *
     * @param sharedHours those that its history shares with the market's fleet
     */
    public record Facts(double correlation, Basis basis, int sharedHours) {}

    public Series kind() {
        return series.kind();
    }
}
