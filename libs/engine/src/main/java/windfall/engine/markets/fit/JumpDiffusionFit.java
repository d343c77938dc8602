package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Seasons;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * The jump-diffusion of a history.
 *
 * @param standardErrors in the keys of the model; 0 for a term that was dropped
 * @param residualCorrelation between the observed residuals of price and wind, which the model's match
 */
public record JumpDiffusionFit(
        JumpDiffusion model,
        JumpDiffusion standardErrors,
        PublishedForm publishedForm,
        double residualCorrelation,
        List<String> warnings) {

    /** The price as Abadie and Chamorro fit it, with no wind effect. */
    public record PublishedForm(JumpDiffusion.Factor price) {}

    /** The history must have passed {@link Coverage}. */
    public static JumpDiffusionFit of(History history) {
        int origin = history.yearOf(history.complete().findFirst().orElseThrow() + 24);
        Regressors design = Regressors.of(history, origin);
        // Within a year and a half, a trend cannot be told from the seasons.
        boolean withTrend = design.hours()[design.hours().length - 1] - design.hours()[0] > 1.5 * 8760;
        SeasonalFit price = SeasonalFit.of(design, history.price(), withTrend);
        SeasonalFit wind = SeasonalFit.of(
                design,
                Arrays.stream(history.of(Series.WIND)).map(share -> 100 * share).toArray(),
                withTrend);
        WindEffect joint = new WindEffect(price, wind, design.hours());
        WindEffect.Trial published = joint.at(0, null);
        WindEffect.Trial best = joint.solve(published);
        WindEffect.Errors errors = joint.errors(best);
        List<String> warnings = new ArrayList<>();
        if (best.likelihood().atFloor(best.theta()) || joint.windAtFloor()) {
            warnings.add(
                    "Many hours repeat the hour before, so the jump-diffusion's volatility is held at its lower bound. Check that the data is hourly.");
        }
        if (Math.abs(joint.miss(best)) > 0.03) {
            warnings.add("The jump-diffusion could not be given the observed correlation of price and wind.");
        }
        return new JumpDiffusionFit(
                new JumpDiffusion(
                        origin,
                        best.model().shockCorrelation(),
                        best.model().windEffect(),
                        factor(price.coefficients(), best.parameters()),
                        factor(wind.coefficients(), joint.windParameters())),
                new JumpDiffusion(
                        null,
                        errors.shockCorrelation(),
                        errors.windEffect(),
                        factor(price.standardErrors(), errors.price()),
                        factor(wind.standardErrors(), errors.wind())),
                new PublishedForm(factor(price.coefficients(), published.parameters())),
                joint.observedCorrelation(),
                warnings);
    }

    static JumpDiffusion.Factor factor(double[] seasons, double[] residual) {
        return new JumpDiffusion.Factor(
                seasons[0],
                seasons[Seasons.TREND],
                pairs(seasons, Seasons.YEARLY),
                Arrays.stream(seasons, Seasons.WEEKDAYS, Seasons.DAILY).boxed().toList(),
                pairs(seasons, Seasons.DAILY),
                residual[0],
                residual[1],
                residual[2],
                residual[3],
                residual[4],
                residual[5]);
    }

    private static List<List<Double>> pairs(double[] terms, int first) {
        return IntStream.range(0, 5)
                .mapToObj(j -> List.of(terms[first + 2 * j], terms[first + 2 * j + 1]))
                .toList();
    }
}
