package windfall.contracts.events;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Inline;
import windfall.engine.checks.Words;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Level;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.JumpDiffusionFit;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.markets.fit.OutputFit;
import windfall.engine.markets.fit.ShapeTrends;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * A model version: a message on market.models, and the answer to a fit.
 *
 * @param restoredFrom the earlier version of which it is a copy
 */
public record MarketModel(
        int schemaVersion,
        String market,
        int version,
        Instant createdAt,
        @Nullable Integer restoredFrom,
        String timeZone,
        String currency,
        @Inline Prices prices,
        @Inline Wind wind,
        @Inline Solar solar,
        @Inline Shapes shapes,
        List<String> warnings,
        String dataUrl) {

    /** The hours that have both a price and wind or, in a market without wind, both a price and solar. */
    public record Prices(
            Instant firstHour,
            Instant lastHour,
            int hours,
            int missingHours,
            double meanPricePerMwh,
            Level priceLevel) {
        public static Prices of(MarketFit fit) {
            History history = fit.main().history();
            int[] hours = history.complete().toArray();
            int last = hours[hours.length - 1];
            return new Prices(
                    Instant.ofEpochSecond(3600 * (history.firstHour() + hours[0])),
                    Instant.ofEpochSecond(3600 * (history.firstHour() + last)),
                    hours.length,
                    last - hours[0] + 1 - hours.length,
                    history.mean(Series.PRICE),
                    fit.snapshot().levels().of(Series.PRICE));
        }
    }

    /** What is fitted to the wind, all of which is null in a market without a year of it. */
    public record Wind(
            @Nullable Double meanCapacityFactor,
            @Nullable JumpDiffusion model,
            JumpDiffusionFit.@Nullable PublishedForm publishedForm,
            @Nullable JumpDiffusion standardErrors,
            @Nullable Double residualCorrelation,
            @Nullable Level windLevel,
            @Nullable Fidelity fidelity) {
        public static Wind of(MarketFit fit) {
            Optional<JumpDiffusionFit> jumps = fit.jumpDiffusion();
            return new Wind(
                    fit.wind().map(wind -> wind.history().mean(Series.WIND)).orElse(null),
                    jumps.map(JumpDiffusionFit::model).orElse(null),
                    jumps.map(JumpDiffusionFit::publishedForm).orElse(null),
                    jumps.map(JumpDiffusionFit::standardErrors).orElse(null),
                    jumps.map(JumpDiffusionFit::residualCorrelation).orElse(null),
                    fit.wind().map(OutputFit::level).orElse(null),
                    fit.wind().map(OutputFit::fidelity).orElse(null));
        }
    }

    /**
     * What is fitted to the solar, which is null or empty in a market without a year of it.
     *
     * @param solarHours those with both a price and solar
     * @param solarCaptureRate what a MWh of solar earns over the mean price
     * @param solarFidelity by method
     * @param solarWarnings those that concern only a project with a solar park
     */
    public record Solar(
            int solarHours,
            @Nullable Double meanSolarCapacityFactor,
            @Nullable Double solarCaptureRate,
            @Nullable Level solarLevel,
            Map<String, SolarScore> solarFidelity,
            List<String> solarWarnings) {
        public static Solar of(MarketFit fit, List<String> readingWarnings) {
            Optional<OutputFit> solar = fit.solar();
            Map<String, SolarScore> scores = new LinkedHashMap<>();
            solar.ifPresent(own -> own.fidelity()
                    .methods()
                    .forEach((method, score) -> scores.put(
                            method,
                            new SolarScore(
                                    score.windRevenueError(), score.marginErrorMean(), score.marginErrorWorst()))));
            return new Solar(
                    solar.map(own -> (int) own.history().complete().count()).orElse(0),
                    solar.map(own -> own.history().mean(Series.SOLAR)).orElse(null),
                    solar.map(own -> own.fidelity().history().captureRate()).orElse(null),
                    solar.map(OutputFit::level).orElse(null),
                    scores,
                    Stream.concat(readingWarnings.stream(), fit.solarWarnings().stream())
                            .toList());
        }
    }

    /**
     * The shape of the history's prices.
     *
     * @param shape by whole calendar year, and then by figure
     * @param shapeWarnings by figure, for those that have a trend
     */
    public record Shapes(Map<String, Map<String, Double>> shape, Map<String, String> shapeWarnings) {
        public static Shapes of(MarketFit fit) {
            Shapes shapes = new Shapes(new LinkedHashMap<>(), new LinkedHashMap<>());
            fit.shapes().forEach((year, shape) -> shapes.shape.put(year.toString(), shape.byKey()));
            ShapeTrends.warnings(fit.shapes())
                    .forEach((figure, warning) -> shapes.shapeWarnings.put(Words.of(figure), warning));
            return shapes;
        }
    }

    /** One method's relative errors for a solar park, measured as a {@link Fidelity.Score} is for wind. */
    public record SolarScore(double solarRevenueError, double marginErrorMean, double marginErrorWorst) {}
}
