package windfall.markets.history;

import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Series;
import windfall.reading.Hourly;
import windfall.reading.Samples;

/** Changes to the history of one locked market. Each block that is touched is read and written once. */
public final class HistoryEdit {
    private final EntityManager entities;
    private final StoredMarket market;
    private final Map<HourBlock.Place, HourBlock.Content> open = new LinkedHashMap<>();
    private long firstHour;
    private long lastHour;

    HistoryEdit(EntityManager entities, StoredMarket market) {
        this.entities = entities;
        this.market = market;
        firstHour = market.firstHour == null ? Long.MAX_VALUE : market.firstHour.getEpochSecond() / 3600;
        lastHour = market.lastHour == null ? Long.MIN_VALUE : market.lastHour.getEpochSecond() / 3600;
    }

    public StoredMarket market() {
        return market;
    }

    /** Must come before the values of these hours. If it refuses, nothing has changed. */
    public void makeRoom(long first, long last) {
        if (Math.max(last, lastHour) - Math.min(first, firstHour) >= Samples.MAX_HOURS) {
            throw new InvalidInput(
                    "time",
                    "With these hours the history of " + market.id
                            + " would span over the limit of 40 years. Check the dates.");
        }
        firstHour = Math.min(first, firstHour);
        lastHour = Math.max(last, lastHour);
    }

    public void put(Series series, Hourly hours) {
        makeRoom(hours.firstHour(), hours.lastHour());
        for (long hour = hours.firstHour(); hour <= hours.lastHour(); hour++) {
            if (!Double.isNaN(hours.at(hour))) {
                put(series, 60 * hour, 60, hours.at(hour));
            }
        }
    }

    public void put(Series series, long startMinute, int minutes, double value) {
        for (long from = startMinute, end = startMinute + minutes;
                from < end;
                from = 60 * (Math.floorDiv(from, 60) + 1)) {
            long hour = Math.floorDiv(from, 60);
            int place = Math.floorMod(hour, HourBlock.HOURS);
            HourBlock.Content content =
                    open.computeIfAbsent(new HourBlock.Place(market.id, series.key(), hour - place), this::load);
            if (Double.isNaN(content.hours()[place])) {
                market.countHour(series);
            }
            content.set(place, Math.floorMod(from, 60), (int) Math.min(60, end - 60 * hour), value);
        }
    }

    private HourBlock.Content load(HourBlock.Place place) {
        HourBlock block = entities.find(HourBlock.class, place);
        return block == null ? HourBlock.Content.empty() : block.content();
    }

    /** Marks the market for a fit if anything differs from what was stored. */
    public void save() {
        open.forEach((place, content) -> {
            HourBlock block = entities.find(HourBlock.class, place);
            byte[] bytes = content.bytes();
            if (block == null || !Arrays.equals(block.content().bytes(), bytes)) {
                HourBlock stored = block == null ? new HourBlock() : block;
                stored.marketId = place.marketId();
                stored.series = place.series();
                stored.firstHour = place.firstHour();
                stored.content = bytes;
                entities.persist(stored);
                market.firstHour = Hourly.instant(firstHour);
                market.lastHour = Hourly.instant(lastHour);
                market.changed();
            }
        });
    }
}
