package windfall.engine.dispatch.stores;

import java.util.Optional;

/**
 * The steps of a year that are planned together.
 *
 * @param past empty for a whole year that is known in advance
 */
record Window(int from, int steps, Optional<Past> past) {

    /**
     * What the steps before a window leave to it. The arrays are by link.
     *
     * @param heldMwh a store's state of charge, or the inflow that a quota has had in its present period
     * @param yearOpeningMwh a store's state of charge when the year began
     * @param typicalValue what a MWh in the link has been worth lately, which is NaN until that is known
     */
    record Past(double[] heldMwh, double[] yearOpeningMwh, double[] typicalValue) {}

    int to() {
        return from + steps;
    }
}
