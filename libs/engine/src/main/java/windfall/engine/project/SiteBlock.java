package windfall.engine.project;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

/** A generator's own output, in place of the market's fleet. It has exactly one of history, id and typical. */
public record SiteBlock(
        @Key("Files of the site's own output or wind speeds, for any years, which the command line uploads.") @Nullable
        List<HistoryFile> history,

        @Key("A site that the platform holds.") @Nullable String id,

        @Key(value = "With id: its version. Default: the latest, which is then recorded.", is = Quantity.VERSION)
        @Nullable
        Integer version,

        @Key(
                value = "There is no data of the site, and it gets the shape of a typical single farm or park.",
                or = "false")
        boolean typical,

        @Key(
                value =
                        "Its long-run net mean. Default: the market's mean for its kind, or else its history corrected to the long run by the fleet.",
                is = Quantity.SHARE)
        @Nullable
        Double meanCapacityFactor,

        @Key(
                value =
                        "Of its normal scores with the fleet's. Default: measured on the hours that they share, or else 0.75.",
                is = Quantity.CORRELATION)
        @Nullable
        Double correlation) {
    /** The name of its history among those that a run is given, which is empty for a typical site. */
    public Optional<String> data() {
        return typical ? Optional.empty() : Optional.of(id + "/" + version);
    }
}
