package windfall.markets.sites;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.SiteVersion;
import windfall.contracts.stored.StoredSite;
import windfall.engine.checks.Require;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.statistics.Sums;
import windfall.reading.Hourly;
import windfall.reading.Upload;

/** A site's wind and solar, held as a history whose price is one long gap. */
public record SiteHours(History history) {
    private static final int MOST_HOURS = 40 * 8784;
    public static final SiteHours NONE = new SiteHours(new History(0, 0, Map.of(Series.PRICE, new double[0])));

    public static SiteHours read(byte[] stored) {
        Map<Series, List<Hourly>> parts = new EnumMap<>(Series.class);
        StoredSite.read(stored)
                .forEach((series, own) -> parts.put(series, List.of(new Hourly(own.firstHour(), own.values()))));
        return of(parts);
    }

    /** These hours, with an upload's in place of any that both have. Its prices are left out. */
    public SiteHours with(Upload upload) {
        Map<Series, List<Hourly>> parts = new EnumMap<>(Series.class);
        history.outputs()
                .forEach(series -> parts.put(series, List.of(new Hourly(history.firstHour(), history.of(series)))));
        Map<Series, List<Hourly>> added = new EnumMap<>(Series.class);
        Series.OUTPUTS.forEach(series -> added.put(series, upload.hours(series)));
        added.values().removeIf(List::isEmpty);
        Require.that(
                !added.isEmpty(),
                "file",
                "A site needs wind or solar, and these files give neither. Inspect them, and name a column or a kind.");
        added.forEach((series, own) -> parts.merge(
                series,
                own,
                (old, more) -> Stream.concat(old.stream(), more.stream()).toList()));
        return of(parts);
    }

    private static SiteHours of(Map<Series, List<Hourly>> parts) {
        LongSummaryStatistics span = parts.values().stream()
                .flatMap(List::stream)
                .flatMapToLong(part -> LongStream.of(part.firstHour(), part.lastHour()))
                .summaryStatistics();
        Require.that(
                span.getMax() - span.getMin() < MOST_HOURS,
                "time",
                "With these hours the site would span over the limit of 40 years. Check the dates, or use a new id.");
        Map<Series, double[]> all = new EnumMap<>(Series.class);
        Stream.concat(Stream.of(Series.PRICE), parts.keySet().stream()).forEach(series -> {
            double[] values = new double[(int) (span.getMax() - span.getMin() + 1)];
            Arrays.fill(values, Double.NaN);
            parts.getOrDefault(series, List.of())
                    .forEach(part -> LongStream.rangeClosed(part.firstHour(), part.lastHour())
                            .filter(hour -> !Double.isNaN(part.at(hour)))
                            .forEach(hour -> values[(int) (hour - span.getMin())] = part.at(hour)));
            all.put(series, values);
        });
        return new SiteHours(new History(span.getMin(), 0, all));
    }

    byte[] bytes() {
        return StoredSite.bytes(
                history.firstHour(),
                history.outputs().stream().collect(Collectors.toMap(Function.identity(), history::of)));
    }

    SiteVersion describe(String id, int version, @Nullable Integer restoredFrom, List<String> warnings) {
        DoubleSummaryStatistics wind = known(Series.WIND);
        DoubleSummaryStatistics solar = known(Series.SOLAR);
        return new SiteVersion(
                id,
                version,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                restoredFrom,
                Hourly.instant(history.firstHour()),
                Hourly.instant(history.firstHour() + history.size() - 1),
                (int) wind.getCount(),
                (int) solar.getCount(),
                Sums.ratio(wind.getSum(), (double) wind.getCount()),
                Sums.ratio(solar.getSum(), (double) solar.getCount()),
                warnings);
    }

    private DoubleSummaryStatistics known(Series series) {
        return Arrays.stream(history.of(series))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
    }
}
