package windfall.engine.options;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The standard error of each figure of an option on a project. Each is found by solving the option again with the
 * payoff's noise one standard error higher, and is null where its figure is, or where that noise could make it null.
 */
public record OptionErrors(
        double npvNowStandardError,
        double projectValueStandardError,
        double optionValueStandardError,
        double valueOfWaitingStandardError,
        @Nullable Double triggerPriceStandardError,
        double probabilityOfInvestingStandardError,
        @Nullable Double expectedWaitYearsStandardError,
        double supportCostStandardError,
        double deltaStandardError,
        double vegaStandardError) {

    /** A figure of the solved option, and of each disturbed one. */
    record Spread<T>(T solved, List<T> disturbed) {
        <U> Spread<U> map(Function<T, U> figure) {
            return new Spread<>(
                    figure.apply(solved), disturbed.stream().map(figure).toList());
        }

        double error(ToDoubleFunction<T> figure) {
            double own = figure.applyAsDouble(solved);
            return disturbed.stream()
                    .mapToDouble(other -> figure.applyAsDouble(other) - own)
                    .reduce(0, StrictMath::hypot);
        }

        @Nullable
        Double errorIfAny(Function<T, @Nullable Double> figure) {
            double error = error(own -> Objects.requireNonNullElse(figure.apply(own), Double.NaN));
            return Double.isNaN(error) || figure.apply(solved) == null ? null : error;
        }
    }

    /** @param secondRisk the error of what a risk in the capex adds to the option's value */
    static OptionErrors of(
            Spread<BuildingRule> rules,
            Spread<OptionResult.Timing> timing,
            Spread<OptionResult.Greeks> greeks,
            double secondRisk,
            double supportCost) {
        double npv = rules.error(BuildingRule::npvNow);
        return new OptionErrors(
                npv,
                npv,
                StrictMath.hypot(rules.error(BuildingRule::value), secondRisk),
                StrictMath.hypot(rules.error(rule -> rule.value() - Math.max(0, rule.npvNow())), secondRisk),
                timing.errorIfAny(OptionResult.Timing::triggerPrice),
                timing.error(OptionResult.Timing::probabilityOfInvesting),
                timing.errorIfAny(OptionResult.Timing::expectedWaitYears),
                supportCost,
                greeks.error(OptionResult.Greeks::delta),
                greeks.error(OptionResult.Greeks::vega));
    }
}
