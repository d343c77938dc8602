package windfall.engine.markets;

import static windfall.engine.checks.Quantity.*;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;

/** Year-to-year risk: each year is multiplied by a mean-reverting lognormal factor with a mean of 1. */
public record Level(
        @Key(
                value =
                        "The standard deviation of the factor's logarithm, in every year; 0 turns it off. Default: from the history.",
                is = VOLATILITY)
        @Nullable
        Double volatility,

        @Key(value = "How long half of a deviation lasts. Default: from the history, or 1.", is = HALF_LIFE) @Nullable
        Double halfLifeYears) {

    public static final Level OFF = new Level(0.0, 1.0);

    /** With what is not given taken from {@code defaults}. */
    public Level or(Level defaults) {
        return new Level(
                volatility == null ? defaults.volatility : volatility,
                halfLifeYears == null ? defaults.halfLifeYears : halfLifeYears);
    }

    public boolean isOn() {
        return volatility == null || volatility > 0;
    }
}
