package windfall.contracts.events;

import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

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
            Double windCapacityFactor) {}
}
