package windfall.contracts.events;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.series.Series;

/** A message on market.observations. A market that is not known yet is created with its zone and currency. */
public record Observations(
        @Key("The market's id. Default: the message's key.") @Nullable
        String market,

        @Key("For a new market. Default: UTC.") @Nullable String timeZone,

        @Key("For a new market; an existing one must match. Default: EUR.") @Nullable
        String currency,

        @Key(
                value = "New or corrected values. A later one replaces the earlier ones for the time that it covers.",
                items = 20_000)
        List<Observation> observations) {

    /** One interval. A value that is absent erases nothing. */
    public record Observation(
            @Key("Its start, in ISO 8601 with Z or an offset.")
            String time,

            @Key(value = "Its length.", is = Quantity.MINUTES, or = "60")
            int minutes,

            @Key(value = "The price.", is = Quantity.PRICE_PER_MWH) @Nullable
            Double pricePerMwh,

            @Key(value = "The wind's output over its capacity.", is = Quantity.SHARE) @Nullable
            Double windCapacityFactor,

            @Key(value = "The same for solar.", is = Quantity.SHARE) @Nullable
            Double solarCapacityFactor) {
        public static Observation of(Series series, Instant start, int minutes, double value) {
            Map<Series, Double> own = Map.of(series, value);
            return new Observation(
                    start.toString(), minutes, own.get(Series.PRICE), own.get(Series.WIND), own.get(Series.SOLAR));
        }

        /** The values that are present. */
        public Map<Series, Double> bySeries() {
            Map<Series, Double> values = new EnumMap<>(Series.class);
            Optional.ofNullable(pricePerMwh).ifPresent(value -> values.put(Series.PRICE, value));
            Optional.ofNullable(windCapacityFactor).ifPresent(value -> values.put(Series.WIND, value));
            Optional.ofNullable(solarCapacityFactor).ifPresent(value -> values.put(Series.SOLAR, value));
            return values;
        }
    }
}
