package windfall.engine.simulation.wire;

import windfall.engine.checks.Words;

/**
 * One source of the NPV's variance. A project's risks are added to a path in a fixed order, and each one's share is
 * that of what it adds.
 *
 * @param name its key among the shares, which for an uncertain input is that input's key
 * @param inputs how many uncertain inputs are drawn once it is added
 */
public record Risk(Kind kind, String name, int inputs) {
    /** The kinds, in their order. Weather takes in hourly prices and the yearly level of the output. */
    public enum Kind {
        WEATHER,
        PRICE_LEVEL,
        HYDROGEN_PRICE,
        LONG_RUN_PRICE,
        SHAPE,

        INPUT
    }

    public static Risk of(Kind kind) {
        return new Risk(kind, Words.of(kind), 0);
    }

    /** Whether a kind is applied once this risk is. */
    public boolean includes(Kind other) {
        return kind.compareTo(other) >= 0;
    }
}
