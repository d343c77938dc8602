package windfall.engine.options;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Inline;
import windfall.engine.report.Risks;

/**
 * The result of an option. Values are per kg of yearly output, or for a project in its currency.
 *
 * @param decision "invest" or "wait"
 * @param standardError of what a risk in the capex adds, which is one part of the option value's error
 * @param projectValue of a unit's output; for a project, which has no cost apart from it, the same as {@code npvNow}
 * @param supportCost if the plant is built today
 * @param nullReasons for each figure that is null and might not have been, why
 */
public record OptionResult(
        String currency,
        String decision,
        String verdict,
        double spot,
        double optionValue,
        @Nullable Double standardError,
        double projectValue,
        double npvNow,
        double valueOfWaiting,
        @Inline Timing timing,
        double supportCost,
        @Nullable Double floorToInvestNow,
        Greeks greeks,
        @Inline @Nullable UnitFigures unit,
        @Inline @Nullable Sizes sizes,
        @Inline @Nullable OptionErrors errors,
        Curve curve,
        @Nullable Grids sweep,
        Risks risks,
        Map<String, String> nullReasons,
        List<String> warnings) {

    /** When the holder invests. */
    public record Timing(
            @Nullable Double triggerPrice,
            List<Stopping.Region> investmentRegions,
            List<Stopping.Boundary> exerciseBoundary,
            double probabilityOfInvesting,
            double probabilityOfInvestingBeforeEnd,
            @Nullable Double expectedWaitYears) {

        static Timing of(Stopping rule) {
            Stopping.Odds odds = rule.odds();
            return new Timing(
                    rule.trigger(),
                    rule.regions(),
                    rule.boundary(),
                    odds.probability(),
                    odds.beforeEnd(),
                    odds.expectedWaitYears());
        }

        Map<String, String> nullReasons() {
            Map<String, String> reasons = new LinkedHashMap<>();
            if (triggerPrice == null) {
                reasons.put("trigger_price", "There is no price at which investing today is best.");
            }
            if (expectedWaitYears == null) {
                reasons.put(
                        "expected_wait_years",
                        probabilityOfInvesting == 0
                                ? "The holder never invests."
                                : "With no drift in the price's logarithm, the mean wait is unbounded.");
            }
            return reasons;
        }
    }

    /** The option value's change for a unit more of the price, and of the volatility. */
    public record Greeks(double delta, double vega) {}

    /**
     * What only an option on a unit has.
     *
     * @param guaranteedValue the floor and premium alone; at a cost below it, investing pays at any price
     * @param criticalCost the cost at which a perpetual wait's trigger is the floor
     * @param criticalFloor the floor at which that trigger is the floor
     */
    public record UnitFigures(
            double valueDuringSupport,
            double guaranteedValue,
            @Nullable Double criticalCost,
            @Nullable Double criticalFloor,
            List<Double> betas) {}

    /**
     * What only an option on a project has.
     *
     * @param electrolyserMw the size to build: today, or at the trigger
     * @param bestElectrolyserMw at each of the prices beside it; 0 where none pays
     */
    public record Sizes(
            @Nullable Double electrolyserMw,
            List<Double> hydrogenPricePerKg,
            List<Double> bestElectrolyserMw,
            int paths) {}

    /** Today's values against the price. */
    public record Curve(
            double[] pricePerKg,
            double[] npvNow,
            double[] optionValue,
            double[] npvNowStandardError,
            double[] optionValueStandardError) {
        /** What investing and the option are worth at any price. */
        record Values(DoubleUnaryOperator payoff, Stopping rule) {
            double ofOption(double price) {
                return Math.max(rule.value(price), payoff.applyAsDouble(price));
            }
        }

        static Curve of(double spot, @Nullable Double trigger, OptionErrors.Spread<Values> values) {
            double top = Math.max(2 * spot, 1.4 * Objects.requireNonNullElse(trigger, 0.0));
            double[] prices =
                    IntStream.rangeClosed(1, 80).mapToDouble(i -> top * i / 80).toArray();
            return new Curve(
                    prices,
                    Arrays.stream(prices).map(values.solved().payoff).toArray(),
                    Arrays.stream(prices).map(values.solved()::ofOption).toArray(),
                    Arrays.stream(prices)
                            .map(price -> values.error(own -> own.payoff.applyAsDouble(price)))
                            .toArray(),
                    Arrays.stream(prices)
                            .map(price -> values.error(own -> own.ofOption(price)))
                            .toArray());
        }
    }

    /** Tables by the first key's value, then the second's; with one key each row has one item. */
    public record Grids(
            List<String> keys,
            List<List<Double>> values,
            double[][] projectValue,
            double[][] optionValue,
            double[][] projectValueStandardError,
            double[][] optionValueStandardError) {}
}
