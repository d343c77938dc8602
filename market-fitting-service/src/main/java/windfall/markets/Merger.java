package windfall.markets;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.HistoryChange;
import windfall.contracts.events.MarketSettings;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.markets.history.Histories;
import windfall.markets.history.HistoryEdit;
import windfall.markets.history.StoredMarket;
import windfall.markets.models.Fitter;
import windfall.outbox.Chores;
import windfall.reading.Hourly;
import windfall.reading.Upload;
import windfall.reading.screening.Changes;
import windfall.reading.screening.Screen;

/** Merges the files of an upload into a market's history, all or none. */
@Singleton
class Merger {

    private static final int KEPT_WARNINGS = 20;

    private final Histories histories;
    private final Fitter fitter;

    /** What an upload changes, and the market's latest version before it. */
    record Merged(@Nullable Integer previousVersion, List<HistoryChange> changes, List<String> warnings) {}

    Merger(Histories histories, Fitter fitter) {
        this.fitter = fitter;
        this.histories = histories;
    }

    /** A dry run does all the same, and then takes it back. */
    Merged merge(String id, Upload upload, MarketSettings wanted, boolean dryRun) {
        List<String> currencies = Stream.concat(Stream.ofNullable(wanted.currency()), upload.currencies().stream())
                .toList();
        Map<Series, List<Hourly>> hours = new EnumMap<>(Series.class);
        Stream.of(Series.values()).forEach(series -> hours.put(series, upload.hours(series)));
        Supplier<Merged> merge = () -> {
            boolean pending = !dryRun && fitter.isPending(id);
            StoredMarket market = histories.lockOrCreate(
                    id, wanted.timeZone(), currencies.stream().findFirst().orElse(null));
            currencies.forEach(currency -> Histories.requireCurrency(market, currency));
            // The zone is also that of the files' clocks, so it moves a market only from the default.
            if (market.timeZone.equals("UTC")) {
                histories.configure(market, wanted.timeZone(), null);
            }
            List<String> earlier = earlierWarnings(upload, market, hours);
            History before = histories.history(market);
            HistoryEdit edit = histories.edit(market);
            List<String> doubts = doubts(hours, edit);
            hours.forEach((series, parts) -> parts.forEach(part -> edit.put(series, part)));
            edit.save();
            List<HistoryChange> changes = Changes.of(before, histories.history(market));
            // An upload that only adds hours loses none, so it need not wait for a busy feed.
            if (pending && changes.stream().anyMatch(change -> change.replaced() != null)) {
                throw new Fitter.Unfitted();
            }
            Function<Boolean, Stream<String>> moved = solar -> changes.stream()
                    .filter(change -> change.series().equals(Series.SOLAR.key()) == solar)
                    .flatMap(change -> Changes.warning(change).stream())
                    .map(warning -> warning
                            + (market.version == null ? "" : " To undo it, restore version " + market.version + "."));
            if (upload.has(Series.PRICE) || upload.has(Series.WIND)) {
                market.readingWarnings = kept(moved.apply(false), upload.warnings(), earlier);
            }
            if (upload.has(Series.SOLAR) || !upload.solarWarnings().isEmpty()) {
                market.solarWarnings = kept(moved.apply(true), upload.solarWarnings(), List.of());
            }

            return new Merged(
                    market.version,
                    changes,
                    Stream.of(moved.apply(false), moved.apply(true), doubts.stream())
                            .flatMap(Function.identity())
                            .toList());
        };
        return dryRun ? Chores.onTrial(merge) : fitter.afterFit(id, merge);
    }

    /** What the feed would hold back. Someone has chosen to send these files, so it is stored with a warning. */
    private static List<String> doubts(Map<Series, List<Hourly>> hours, HistoryEdit edit) {
        List<String> doubts = new ArrayList<>();
        hours.forEach((series, parts) -> Screen.of(
                        parts.stream()
                                .flatMap(part -> LongStream.rangeClosed(part.firstHour(), part.lastHour())
                                        .filter(hour -> !Double.isNaN(part.at(hour)))
                                        .mapToObj(hour -> new Screen.Value(series, 60 * hour, 60, part.at(hour))))
                                .toList(),
                        edit::at,
                        edit.market().currency,
                        Instant.now())
                .stream()
                .limit(5)
                .forEach(objection -> doubts.add(objection.toString())));
        return doubts;
    }

    private static String kept(Stream<String> moved, List<String> own, List<String> earlier) {
        return Stream.of(moved, own.stream(), earlier.stream())
                .flatMap(Function.identity())
                .distinct()
                .limit(KEPT_WARNINGS)
                .collect(Collectors.joining("\n"));
    }

    /**
     * A doubt about an earlier file stands until that file is sent again, or both its prices and its wind are replaced. One about an
     * upload's changes stands until the next upload.
     */
    private static List<String> earlierWarnings(Upload upload, StoredMarket market, Map<Series, List<Hourly>> hours) {
        boolean replacesAll = Stream.of(Series.PRICE, Series.WIND)
                .map(series -> hours.getOrDefault(series, List.of()))
                .allMatch(parts -> market.firstHour == null
                        || market.lastHour == null
                        || (parts.stream()
                                        .anyMatch(part -> !Hourly.instant(part.firstHour())
                                                .isAfter(market.firstHour))
                                && parts.stream()
                                        .anyMatch(part ->
                                                !Hourly.instant(part.lastHour()).isBefore(market.lastHour))));
        return market.readingWarnings
                .lines()
                .filter(warning -> !replacesAll
                        && !warning.startsWith(Changes.WARNING)
                        && upload.files().stream().noneMatch(file -> warning.startsWith(file + ": ")))
                .toList();
    }
}
