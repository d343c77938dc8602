package windfall.engine.markets;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Brings a source's prices to the forward curve and its capacity factors to the site's means, and says what that did. */
final class Scaling {
    private Scaling() {}

    static double priceFactor(double target, double sourceMean, String source) {
        if (target == sourceMean) {
            return 1;
        }
        if (!(sourceMean > 0)) {
            throw new InvalidInput(
                    "market",
                    source + " has a mean price of " + Words.number(sourceMean) + ", which cannot be scaled to "
                            + Words.number(target) + ". Use another method, or a source with a mean above 0.");
        }
        return target / sourceMean;
    }

    /** Each operating year's mean price, for a method whose prices are shares of that. */
    static double[] meanPrices(PathRequest request, History history, List<String> warnings) {
        double level = history.mean(Series.PRICE);
        warnOfLevel(request, level, warnings);
        double[] targets = IntStream.range(0, request.years())
                .mapToDouble(year -> request.targetPrice(year, level))
                .toArray();
        Require.that(
                Arrays.stream(targets).allMatch(target -> target > 0),
                "market.forward_price_per_mwh",
                "is required, because the history's mean price is not above 0.");
        return targets;
    }

    static double outputFactor(PathRequest request, Series output, double sourceMean) {
        Double target = request.outputs().means().get(output);
        if (target == null) {
            return 1 / request.headroom(output);
        }
        if (!(sourceMean > 0)) {
            throw new InvalidInput(
                    "market.mean_" + output.capacityFactorKey(),
                    "cannot be met, because the source has no " + output.key() + ". Remove it.");
        }
        return target / sourceMean / request.headroom(output);
    }

    static float[] clipped(float[] capacityFactors, double factor) {
        float[] scaled = new float[capacityFactors.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (float) Math.max(0, Math.min(1, capacityFactors[i] * factor));
        }
        return scaled;
    }

    static void warnOfClipping(Series output, double wanted, double clipped, List<String> warnings) {
        if (Math.abs(clipped - wanted) > 0.01 * Math.abs(wanted)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Clipping %ss to [0, 1] moves their mean from %.4f to %.4f.",
                    output.capacityFactorKey().replace('_', ' '),
                    wanted,
                    clipped));
        }
    }

    /** This is for a method that gives every year the same expected price, and has no yearly risk unless one is asked for. */
    static void warnOfSteadyLevel(PathRequest request, PathMethod method, List<String> warnings) {
        if (!request.levels().getOrDefault(Series.PRICE, Level.OFF).isOn() && request.longRunVolatility() == 0) {
            warnings.add(
                    "Under " + Words.of(method) + (method == PathMethod.RESAMPLE_YEARS ? " with a forward curve" : "")
                            + " the price level has no year-to-year risk, so the NPV's range is too narrow. Give market.price_level.");
        }
    }

    static void warnOfLevel(PathRequest request, double mean, List<String> warnings) {
        if (request.forwardPrice().isEmpty()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "With no forward curve, every year keeps the history's mean price of %.2f per MWh. Give market.forward_price_per_mwh.",
                    mean));
        }
    }
}
