package windfall.engine.project;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Words;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathSource;
import windfall.engine.series.Series;

/** Which keys of a market go together. */
public final class MarketRules {
    private MarketRules() {}

    static void check(Project project, Findings findings) {
        MarketBlock market = project.market();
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
        boolean outlook = market.fromHistory() && market.methodOrDefault() == PathMethod.OUTLOOK;
        onlyWith(market.outlook(), "outlook", outlook, "history and the method outlook", findings);
        findings.warnIf(
                outlook && (market.priceLevel() == null || market.priceLevel().longRunVolatility() == null),
                "The long-run price is given a volatility of " + Words.percent(Outlook.LONG_RUN_VOLATILITY)
                        + " a year. That is an assumption, which no history can measure. Give your own as market.price_level.long_run_volatility.");
        boolean resampled = market.method() == PathMethod.RESAMPLE_YEARS;
        onlyWith(market.yearWeights(), "year_weights", resampled, "the method resample_years", findings);
        onlyWith(market.independentYears(), "independent_years", resampled, "the method resample_years", findings);
        market.levels()
                .forEach((series, level) -> findings.refuseIf(
                        !market.fromHistory() && level.volatility() == null,
                        "market." + series.key() + "_level.volatility",
                        "is required, since there is no history to take it from."));
        if (market.timeZone() != null) {
            checkZone("market.time_zone", market.timeZone(), findings);
        }
        if (market.constant() != null) {
            checkConstant(project, market.constant(), findings);
        }
        JumpDiffusion model = market.model();
        findings.refuseIf(
                project.builds(Series.SOLAR) && (model != null || market.method() == PathMethod.JUMP_DIFFUSION),
                model != null ? "market.model" : "market.method",
                PathSource.JUMP_DIFFUSION_HAS_NO_SOLAR);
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

    private static void checkConstant(Project project, MarketBlock.Constant constant, Findings findings) {
        findings.warnIf(
                project.market().forwardPricePerMwh() != null,
                "market.forward_price_per_mwh takes the place of constant.price_per_mwh.");
        for (Series output : Series.OUTPUTS) {
            String key = output.capacityFactorKey();
            boolean given = constant.capacityFactors().containsKey(output);
            boolean mean = project.market().meanCapacityFactors().containsKey(output);
            findings.refuseIf(
                    !given
                            && !mean
                            && project.allGenerators().stream()
                                    .anyMatch(own -> own.kind() == output
                                            && own.isBuiltIn(project)
                                            && own.site()
                                                    .map(SiteBlock::meanCapacityFactor)
                                                    .isEmpty()),
                    "market.constant." + key,
                    "is required with a " + output.source() + ".");
            findings.warnIf(given && mean, "market.mean_" + key + " takes the place of constant." + key + ".");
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
