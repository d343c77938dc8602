package windfall.contracts.events;

import java.time.Instant;
import java.util.List;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Level;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.JumpDiffusionFit;

/**
 * A model version: a message on market.models, and the answer to a fit.
 *
 * @param hours those with both a price and wind
 */
public record MarketModel(
        int schemaVersion,
        String market,
        int version,
        Instant createdAt,
        String timeZone,
        String currency,
        Instant firstHour,
        Instant lastHour,
        int hours,
        int missingHours,
        double meanPricePerMwh,
        double meanCapacityFactor,
        JumpDiffusion model,
        JumpDiffusionFit.PublishedForm publishedForm,
        JumpDiffusion standardErrors,
        double residualCorrelation,
        Level priceLevel,
        Level windLevel,
        Fidelity fidelity,
        List<String> warnings,
        String dataUrl) {}
