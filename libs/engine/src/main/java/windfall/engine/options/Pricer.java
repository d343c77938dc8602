package windfall.engine.options;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One option, ready to be priced. */
interface Pricer {

    double projectValue();

    double optionValue();

    /** The standard error that simulation leaves in the project's value. */
    default double projectValueError() {
        return 0;
    }

    default double optionValueError() {
        return 0;
    }

    OptionResult result(OptionResult.@Nullable Grids sweep, List<String> warnings);

    /** By central differences, or a forward one where the volatility is near 0. */
    static OptionResult.Greeks greeks(double spot, Stopping rule, Motion motion, ToDoubleFunction<Motion> value) {
        double low = Math.max(0, motion.volatility() - 0.005);
        double high = motion.volatility() + 0.005;
        double[] values = DoubleStream.of(low, high)
                .parallel()
                .map(volatility -> value.applyAsDouble(motion.withVolatility(volatility)))
                .toArray();
        return new OptionResult.Greeks(
                (rule.value(1.0001 * spot) - rule.value(0.9999 * spot)) / (0.0002 * spot),
                (values[1] - values[0]) / (high - low));
    }

    /** The advice, with {@code size} naming what to build at a price, and {@code worth} putting an amount into words. */
    static String verdict(
            OptionRequest option,
            Stopping rule,
            double npvNow,
            double waiting,
            DoubleFunction<String> size,
            DoubleFunction<String> worth) {
        DoubleFunction<String> price = value -> String.format(Locale.ROOT, "%.2f %s per kg", value, option.money());
        Double trigger = rule.trigger();
        if (rule.investNow()) {
            String why = trigger == null || trigger == 0
                    ? "it pays at any price"
                    : trigger > 1.02 * option.spot()
                            ? "its fixed income makes it pay at today's price"
                            : "the trigger is " + price.apply(trigger) + " and the price " + price.apply(option.spot());
            return "Invest now" + size.apply(option.spot()) + ": " + why + ". It is worth " + worth.apply(npvNow)
                    + ", and waiting adds nothing.";
        }
        if (option.waitOrInfinity() == 0) {
            return "Do not invest: it would lose " + worth.apply(-npvNow)
                    + (trigger == null
                            ? ", and pays at no price."
                            : ", and pays only from " + price.apply(trigger) + size.apply(trigger) + ".");
        }
        if (trigger == null) {
            return "Wait: there is no price at which investing today would be best. The right to invest is worth "
                    + worth.apply(waiting + Math.max(0, npvNow)) + ".";
        }

        String lower = rule.regions().stream()
                .map(Stopping.Region::to)
                .filter(to -> to != null && to < option.spot())
                .reduce((first, last) -> last)
                .map(to -> size.apply(to).equals(size.apply(trigger))
                        ? " or falls to " + price.apply(to)
                        : ", or" + size.apply(to) + " once it falls to " + price.apply(to))
                .orElse("");
        return "Wait: invest" + size.apply(trigger) + " once the price reaches " + price.apply(trigger) + lower
                + "; it is "
                + price.apply(option.spot()) + " today. Waiting is worth " + worth.apply(waiting)
                + (npvNow > 0
                        ? " more than investing now."
                        : ", where investing now would lose " + worth.apply(-npvNow) + ".");
    }
}
