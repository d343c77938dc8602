package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** A jump-diffusion laid over a project's years: the seasonal curves, and the scaling to its forward curve and site. */
final class JumpDiffusionPaths implements PathSource {
    private final HourStep step;
    private final float[][] price;
    private final float[][] wind;
    private final double[] priceScale;
    private final float windScale;
    private final List<String> warnings = new ArrayList<>();

    /** A fitted trend describes the past, so it is frozen at the middle of the history. */
    static JumpDiffusionPaths fitted(PathRequest request, Snapshot snapshot, History history) {
        JumpDiffusion model = snapshot.model()
                .orElseThrow(
                        () -> new InvalidInput(
                                "market.method",
                                "jump_diffusion could not be fitted to this market. It needs a year of wind, and prices and wind that vary. Use empirical."));
        int origin = Objects.requireNonNull(model.originYear());
        double middle = (history.complete().average().orElse(0) + 1 - history.startOf(origin)) / 8766;
        return new JumpDiffusionPaths(
                request,
                new JumpDiffusion(
                        origin,
                        model.shockCorrelation(),
                        model.windEffect(),
                        model.price().levelledAt(middle),
                        model.wind().levelledAt(middle)),
                OptionalDouble.of(history.mean(Series.PRICE)));
    }

    /** With no forward curve each year's expected price is {@code historyMean}, or else as the model has it. */
    JumpDiffusionPaths(PathRequest request, JumpDiffusion model, OptionalDouble historyMean) {
        int years = request.years();
        int origin = Objects.requireNonNullElse(model.originYear(), request.startYear());
        step = HourStep.of(model);
        price = new float[years][];
        wind = new float[years][];
        priceScale = new double[years];
        double priceResidual = 0;
        double windResidual = 0;
        double windSum = 0;
        long hours = 0;
        for (int year = 0; year < years; year++) {
            double[] priceCurve = Seasons.curve(model.price(), origin, request.startYear() + year);
            double[] windCurve = Seasons.curve(model.wind(), origin, request.startYear() + year);
            price[year] = new float[priceCurve.length];
            wind[year] = new float[priceCurve.length];
            double priceSum = 0;
            for (int hour = 0; hour < priceCurve.length; hour++) {
                priceResidual = priceResidual * model.price().persistence()
                        + model.price().stepMean();
                windResidual =
                        windResidual * model.wind().persistence() + model.wind().stepMean();
                priceSum += priceCurve[hour] + priceResidual + model.windEffect() * windResidual;
                windSum += windCurve[hour];
                price[year][hour] = (float) priceCurve[hour];
                wind[year][hour] = (float) windCurve[hour];
            }
            hours += priceCurve.length;
            double mean = priceSum / priceCurve.length;
            priceScale[year] = Scaling.priceFactor(
                    request.targetPrice(year, historyMean.orElse(mean)),
                    mean,
                    "The model in " + (request.startYear() + year));
        }
        windScale = (float) (Scaling.outputFactor(request, Series.WIND, windSum / hours / 100) / 100);
        historyMean.ifPresent(mean -> {
            Scaling.warnOfLevel(request, mean, warnings);
            Scaling.warnOfSteadyLevel(request, PathMethod.JUMP_DIFFUSION, warnings);
        });
        if (request.outputs().required().contains(Series.WIND) && request.headroom(Series.WIND) == 1) {
            warnOfClipping(model.wind(), wind[years / 2], windResidual);
        }
    }

    /** Takes the residual as normal, for which the mean after clipping has a closed form. */
    private void warnOfClipping(JumpDiffusion.Factor factor, float[] curve, double residualMean) {
        double memory = Math.min(1 / (1 - factor.persistence() * factor.persistence()), 4380.0 * wind.length);
        double sd = Math.max(1e-9, windScale * Math.sqrt(factor.stepVariance() * memory));
        double wanted = 0;
        double clipped = 0;
        int samples = 0;
        for (int hour = 0; hour < curve.length; hour += 11, samples++) {
            double mean = (curve[hour] + residualMean) * windScale;
            wanted += mean;
            clipped += positivePart(mean, sd) - positivePart(mean - 1, sd);
        }
        Scaling.warnOfClipping(Series.WIND, wanted / samples, clipped / samples, warnings);
    }

    private static double positivePart(double mean, double sd) {
        double z = mean / sd;
        return mean * 0.5 * Erf.erfc(-z / Math.sqrt(2)) + sd * FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        List<Residuals> residuals = group.wide()
                ? List.of(new VectorResiduals(step, group))
                : IntStream.range(0, group.slots())
                        .<Residuals>mapToObj(slot -> new PlainResiduals(step, group, slot))
                        .toList();
        return (year, into) -> {
            into.begin(outputs(), 1);
            Arrays.fill(into.hours, price[year].length);
            Arrays.fill(into.priceScale, priceScale[year]);
            factors.scalePrices(into);
            residuals.forEach(part -> part.advance(price[year], wind[year], windScale, into));
        };
    }

    @Override
    public List<Series> outputs() {
        return List.of(Series.WIND);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    /** Carries a group's residuals through a year, adds the seasonal curves and clips the wind. */
    interface Residuals {
        void advance(float[] priceCurve, float[] windCurve, float windScale, PathYear into);
    }
}
