package windfall.markets.history;

import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.reading.Hourly;
import windfall.reading.Samples;

/** Changes to the history of one locked market. Each block that is touched is read and written once. */
public final class HistoryEdit {

    private final EntityManager entities;
    private final StoredMarket market;
    private final Map<HourBlock.Place, HourBlock.Content> open = new HashMap<>();
    private final Set<HourBlock.Place> written = new LinkedHashSet<>();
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

    /** The value with this edit's changes, which is NaN in a gap. */
    public double at(Series series, long hour) {
        return hour < firstHour || hour > lastHour
                ? Double.NaN
                : open.computeIfAbsent(place(series, hour), this::load).hours()[Math.floorMod(hour, HourBlock.HOURS)];
    }

    private HourBlock.Place place(Series series, long hour) {
        return new HourBlock.Place(market.id, series.key(), hour - Math.floorMod(hour, HourBlock.HOURS));
    }

    private HourBlock.Content toWrite(Series series, long hour) {
        written.add(place(series, hour));
        return open.computeIfAbsent(place(series, hour), this::load);
    }

    public void put(Series series, Hourly hours) {
        for (long hour = hours.firstHour(); hour <= hours.lastHour(); hour++) {
            if (!Double.isNaN(hours.at(hour))) {
                put(series, 60 * hour, 60, hours.at(hour));
            }
        }
    }

    public void put(Series series, long startMinute, int minutes, double value) {
        firstHour = Math.min(firstHour, Math.floorDiv(startMinute, 60));
        lastHour = Math.max(lastHour, Math.floorDiv(startMinute + minutes - 1, 60));
        if (lastHour - firstHour >= Samples.MAX_HOURS) {
            throw new InvalidInput(
                    "time",
                    "With these hours the history of " + market.id
                            + " would span over the limit of 40 years. Check the dates.");
        }
        for (long from = startMinute, end = startMinute + minutes;
                from < end;
                from = 60 * (Math.floorDiv(from, 60) + 1)) {
            long hour = Math.floorDiv(from, 60);
            int place = Math.floorMod(hour, HourBlock.HOURS);
            HourBlock.Content content = toWrite(series, hour);
            market.countHours(series, Double.isNaN(content.hours()[place]) ? 1 : 0);
            content.set(place, Math.floorMod(from, 60), (int) Math.min(60, end - 60 * hour), value);
        }
    }

    /** Makes gaps of the hours of some series that a test picks. */
    public void remove(Collection<Series> which, BiPredicate<Series, Long> picked) {
        for (Series series : which) {
            for (long hour = firstHour; hour <= lastHour; hour++) {
                if (picked.test(series, hour) && !Double.isNaN(at(series, hour))) {
                    toWrite(series, hour).set(Math.floorMod(hour, HourBlock.HOURS), 0, 60, Double.NaN);
                    market.countHours(series, -1);
                }
            }
        }
        while (firstHour <= lastHour && isGap(lastHour)) {
            lastHour--;
        }
        while (firstHour <= lastHour && isGap(firstHour)) {
            firstHour++;
        }
        if (firstHour > lastHour) {
            firstHour = Long.MAX_VALUE;
            lastHour = Long.MIN_VALUE;
        }
    }

    private boolean isGap(long hour) {
        return Stream.of(Series.values()).allMatch(series -> Double.isNaN(at(series, hour)));
    }

    /** Makes the history that of a model. An hour that is the same in both keeps the parts in which it came. */
    public void replaceBy(History history) {
        Map<Series, Hourly> wanted = new EnumMap<>(Series.class);
        Stream.of(Series.values())
                .forEach(series -> wanted.put(series, new Hourly(history.firstHour(), history.of(series))));
        remove(
                wanted.keySet(),
                (series, hour) ->
                        Double.isNaN(Objects.requireNonNull(wanted.get(series)).at(hour)));
        wanted.forEach((series, hours) -> LongStream.rangeClosed(hours.firstHour(), hours.lastHour())
                .filter(hour -> Double.compare(hours.at(hour), at(series, hour)) != 0)
                .forEach(hour -> put(series, 60 * hour, 60, hours.at(hour))));
    }

    private HourBlock.Content load(HourBlock.Place place) {
        HourBlock block = entities.find(HourBlock.class, place);
        return block == null ? HourBlock.Content.empty() : block.content();
    }

    /** Marks the market for a fit if anything differs from what was stored. */
    public void save() {
        for (HourBlock.Place place : written) {
            HourBlock.Content content = Objects.requireNonNull(open.get(place));
            HourBlock block = entities.find(HourBlock.class, place);
            byte[] bytes = content.bytes();
            if (block == null || !Arrays.equals(block.content().bytes(), bytes)) {
                HourBlock stored = block == null ? new HourBlock() : block;
                stored.marketId = place.marketId();
                stored.series = place.series();
                stored.firstHour = place.firstHour();
                stored.content = bytes;
                entities.persist(stored);
                if (Arrays.stream(content.hours()).allMatch(Double::isNaN)) {
                    entities.remove(stored);
                }
                market.firstHour = firstHour > lastHour ? null : Hourly.instant(firstHour);
                market.lastHour = firstHour > lastHour ? null : Hourly.instant(lastHour);
                market.changed();
            }
        }
    }
}
