package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Level;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathMethod;
import windfall.engine.series.Series;

/** Where a project's hourly prices and capacity factors come from. */
public record MarketBlock(
        @Key("Every year has 8,760 equal hours.") @Nullable Constant constant,
        @Key("A jump-diffusion, written out.") @Nullable JumpDiffusion model,
        @Key("A market that the platform holds.") @Nullable String id,

        @Key(value = "With id: the model version. Default: the latest, which is then recorded.", is = VERSION) @Nullable
        Integer version,

        @Key("Files, relative to the project file, which the command line uploads.") @Nullable
        List<HistoryFile> history,

        @Key("With id or history: how paths are made. Default: outlook if that key is given, and otherwise empirical.")
        @Nullable
        PathMethod method,

        @Key("With the method outlook: the future shape of prices.") @Nullable
        OutlookBlock outlook,

        @Key("With history: the market's time zone, such as Europe/Madrid. Default: UTC.") @Nullable
        String timeZone,

        @Key(value = "Each year's prices are multiplied so that their expected mean is this.", is = FORWARD_PER_MWH)
        @Nullable
        Yearly forwardPricePerMwh,

        @Key(
                value =
                        "The wind's capacity factors are multiplied by this over the source's mean, then clipped to [0, 1].",
                is = SHARE)
        @Nullable
        Double meanCapacityFactor,

        @Key(value = "The same for solar.", is = SHARE) @Nullable
        Double meanSolarCapacityFactor,

        @Key(
                "Year-to-year risk in the price level. Default: from the history under empirical and outlook, and otherwise off.")
        @Nullable
        PriceLevel priceLevel,

        @Key("The same for the wind, beyond what the method makes by itself.") @Nullable
        Level windLevel,

        @Key("The same for solar.") @Nullable Level solarLevel,

        @Key(value = "With resample_years: the odds of each calendar year; 1 where none is given.", is = NON_NEGATIVE)
        @Nullable
        Map<String, Double> yearWeights,

        @Key("With resample_years: draw the years of price and weather apart. Default: false.") @Nullable
        Boolean independentYears) {

    /** The two risks in the price level: one that fades within years, and one that stays. */
    public record PriceLevel(
            @Key(
                    value =
                            "The standard deviation of a mean-reverting factor's logarithm, in every year; 0 turns it off. Default: from the history.",
                    is = Quantity.VOLATILITY)
            @Nullable
            Double volatility,

            @Key(
                    value = "How long half of a deviation lasts. Default: from the history, or 1.",
                    is = Quantity.HALF_LIFE)
            @Nullable
            Double halfLifeYears,

            @Key(
                    value =
                            "Prices are also times a yearly lognormal random walk that starts at 1 and keeps a mean of 1. Default: 0.1 under outlook, which is an assumption, and otherwise 0.",
                    is = Quantity.VOLATILITY)
            @Nullable
            Double longRunVolatility) {
        /** The long-run walk alone asks for no other risk. */
        @Nullable
        Level reverting() {
            return volatility == null && halfLifeYears == null && longRunVolatility != null
                    ? null
                    : new Level(volatility, halfLifeYears);
        }
    }

    /** A market without variation. */
    public record Constant(
            @Key(value = "The price of every hour.", is = PRICE_PER_MWH)
            Yearly pricePerMwh,

            @Key(value = "The wind of every hour; needed with a wind farm.", is = SHARE) @Nullable
            Double capacityFactor,

            @Key(value = "The sun of every hour; needed with a solar park.", is = SHARE) @Nullable
            Double solarCapacityFactor) {

        Map<Series, Double> capacityFactors() {
            return given(output -> switch (output) {
                case PRICE -> null;
                case WIND -> capacityFactor;
                case SOLAR -> solarCapacityFactor;
            });
        }
    }

    Map<Series, Double> meanCapacityFactors() {
        return given(output -> switch (output) {
            case PRICE -> null;
            case WIND -> meanCapacityFactor;
            case SOLAR -> meanSolarCapacityFactor;
        });
    }

    /** The yearly risks that are asked for. */
    Map<Series, Level> levels() {
        return given(series -> switch (series) {
            case PRICE -> priceLevel == null ? null : priceLevel.reverting();
            case WIND -> windLevel;
            case SOLAR -> solarLevel;
        });
    }

    private static <T> Map<Series, T> given(Function<Series, @Nullable T> value) {
        Map<Series, T> given = new EnumMap<>(Series.class);
        Stream.of(Series.values())
                .forEach(series -> Optional.ofNullable(value.apply(series)).ifPresent(own -> given.put(series, own)));
        return given;
    }

    public boolean fromHistory() {
        return id != null || history != null;
    }

    public PathMethod methodOrDefault() {
        return method != null ? method : outlook == null ? PathMethod.EMPIRICAL : PathMethod.OUTLOOK;
    }

    public double longRunVolatility() {
        double usual = methodOrDefault() == PathMethod.OUTLOOK ? Outlook.LONG_RUN_VOLATILITY : 0;
        return priceLevel == null || priceLevel.longRunVolatility() == null ? usual : priceLevel.longRunVolatility();
    }

    public boolean random() {
        return model != null
                || longRunVolatility() > 0
                || (fromHistory() && methodOrDefault() != PathMethod.REPLAY)
                || levels().values().stream().anyMatch(Level::isOn);
    }
}
