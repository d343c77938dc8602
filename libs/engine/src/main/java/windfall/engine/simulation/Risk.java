package windfall.engine.simulation;

/** The sources of the NPV's variance, in the order in which they are added to a path. */
public enum Risk {
    /** Hourly prices and output, and the yearly level of the output. */
    WEATHER,
    PRICE_LEVEL,
    HYDROGEN_PRICE
}
