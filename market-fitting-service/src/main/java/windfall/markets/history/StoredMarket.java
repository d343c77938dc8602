package windfall.markets.history;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import windfall.engine.series.Series;

/** A market. A deleted one keeps its row, so that a version's number is never given twice. Whoever changes its history first locks it. */
@Entity
public class StoredMarket {
    @Id
    public String id;

    public String timeZone;
    public String currency;
    public boolean deleted;
    public int lastVersion;

    /** The latest model since it was created or last deleted, and a hash of what that was fitted to. */
    public @Nullable Integer version;

    public @Nullable String contentHash;

    /** Counts changes, so that a fit can tell whether it has seen the last. */
    public long revision;

    public @Nullable Instant changedAt;
    public @Nullable Instant pendingSince;
    public @Nullable Instant firstHour;
    public @Nullable Instant lastHour;
    public int priceHours;
    public int windHours;
    public int solarHours;
    public @Nullable String lacks;

    /** What the reader said of the latest upload of prices or wind, a line each; valuations repeat it. */
    public String readingWarnings;

    /** The same for solar, which only the valuations of a solar park repeat. */
    public String solarWarnings;

    void countHours(Series series, int more) {
        switch (series) {
            case PRICE -> priceHours += more;
            case WIND -> windHours += more;
            case SOLAR -> solarHours += more;
        }
    }

    /** The years that its hours span, rounded up. */
    public int years() {
        return firstHour == null || lastHour == null
                ? 0
                : 1 + (int) (Duration.between(firstHour, lastHour).toDays() / 366);
    }

    void changed() {
        revision++;
        changedAt = Instant.now();
        pendingSince = pendingSince == null ? changedAt : pendingSince;
    }
}
