package windfall.engine.project;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which keys of a market go together. */
public final class MarketRules {
    private MarketRules() {}

    static void check(Project project, Findings findings) {
        Market market = project.market();
        long sources = Stream.of(market.constant(), market.model(), market.id(), market.history())
                .filter(Objects::nonNull)
                .count();
        findings.refuseIf(sources != 1, "market", "needs exactly one of constant, model, id and history.");
        findings.refuseIf(
                market.id() != null && !ProjectRules.ID.matcher(market.id()).matches(),
                "market.id",
                ProjectRules.ID_RULE);
        findings.refuseIf(
                market.history() != null && market.history().isEmpty(), "market.history", "needs at least one file.");
        onlyWith(market.version(), "version", market.id() != null, "market.id", findings);
        onlyWith(market.method(), "method", market.fromHistory(), "market.id or market.history", findings);
        onlyWith(market.timeZone(), "time_zone", market.history() != null, "market.history", findings);
        boolean resampled = market.method() == Market.Method.RESAMPLE_YEARS;
        onlyWith(market.yearWeights(), "year_weights", resampled, "the method resample_years", findings);
        onlyWith(market.independentYears(), "independent_years", resampled, "the method resample_years", findings);
        findings.refuseIf(
                !market.fromHistory()
                        && market.priceLevel() != null
                        && market.priceLevel().volatility() == null,
                "market.price_level.volatility",
                "is required, since there is no history to take it from.");
        findings.refuseIf(
                !market.fromHistory()
                        && market.windLevel() != null
                        && market.windLevel().volatility() == null,
                "market.wind_level.volatility",
                "is required, since there is no history to take it from.");
        if (market.timeZone() != null) {
            checkZone("market.time_zone", market.timeZone(), findings);
        }
        if (market.constant() != null) {
            findings.refuseIf(
                    market.constant().capacityFactor() == null
                            && market.meanCapacityFactor() == null
                            && project.windFarm().capacityMw() > 0,
                    "market.constant.capacity_factor",
                    "is required with a wind farm.");
            findings.warnIf(
                    market.forwardPricePerMwh() != null,
                    "market.forward_price_per_mwh takes the place of constant.price_per_mwh.");
            findings.warnIf(
                    market.meanCapacityFactor() != null && market.constant().capacityFactor() != null,
                    "market.mean_capacity_factor takes the place of constant.capacity_factor.");
        }
        JumpDiffusion model = market.model();
        if (model != null) {
            checkFactor("market.model.price", model.price(), findings);
            checkFactor("market.model.wind", model.wind(), findings);
            findings.warnIf(
                    model.price().trendPerYear() != 0 && market.forwardPricePerMwh() == null,
                    "The model's price trend is extrapolated over the whole life. A fitted trend describes the past; give market.forward_price_per_mwh.");
            findings.warnIf(
                    model.wind().trendPerYear() != 0, "The model's wind trend is extrapolated over the whole life.");
            findings.warnIf(
                    model.wind().constant() > 0 && model.wind().constant() < 1,
                    "market.model.wind.constant is below 1, but the model's wind is in per cent: write 25 for a capacity factor of 0.25.");
        }
    }

    public static void checkZone(String key, String zone, Findings findings) {
        try {
            var unused = ZoneId.of(zone);
        } catch (DateTimeException unknown) {
            findings.refuse(key, Words.quote(zone) + " is no time zone. Use a name such as Europe/Madrid or UTC.");
        }
    }

    private static void onlyWith(@Nullable Object value, String key, boolean applies, String other, Findings findings) {
        findings.refuseIf(value != null && !applies, "market." + key, "applies only with " + other + ". Remove it.");
    }

    private static void checkFactor(String key, JumpDiffusion.Factor factor, Findings findings) {
        findings.refuseIf(
                factor.yearly().stream().anyMatch(pair -> pair.size() != 2),
                key + ".yearly",
                "must be a list of [sine, cosine] pairs.");
        findings.refuseIf(
                factor.daily().stream().anyMatch(pair -> pair.size() != 2),
                key + ".daily",
                "must be a list of [sine, cosine] pairs.");
    }
}
