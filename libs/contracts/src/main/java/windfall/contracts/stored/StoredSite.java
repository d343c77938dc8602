package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;

/** The hours of one version of a site, in which NaN is a gap. It has wind, solar or both, over the same hours. */
public record StoredSite(
        @JsonProperty(value = "format", required = true) int format,
        @JsonProperty(value = "first_hour", required = true) long firstHour,
        @JsonProperty("wind_capacity_factor") double @Nullable [] wind,
        @JsonProperty("solar_capacity_factor") double @Nullable [] solar) {
    private static final int FORMAT = 3;

    /** The series must have the same hours. */
    public static byte[] bytes(long firstHour, Map<Series, double[]> series) {
        return Binary.bytes(new StoredSite(FORMAT, firstHour, series.get(Series.WIND), series.get(Series.SOLAR)));
    }

    public static Map<Series, SiteHistory> read(byte[] bytes) {
        StoredSite stored = Binary.read(bytes, StoredSite.class);
        Format.check("site", stored.format, FORMAT);
        Map<Series, SiteHistory> series = new EnumMap<>(Series.class);
        Optional.ofNullable(stored.wind)
                .ifPresent(values -> series.put(Series.WIND, new SiteHistory(stored.firstHour, values)));
        Optional.ofNullable(stored.solar)
                .ifPresent(values -> series.put(Series.SOLAR, new SiteHistory(stored.firstHour, values)));
        return series;
    }
}
