package windfall.engine.dispatch.stores;

/**
 * One link's best use of some bids.
 *
 * @param inflowMw by step
 * @param value by step: what one more MWh in the link is worth
 * @param openingMwh a store's state of charge before the first step
 * @param feasible whether the link stays within its limits
 */
record Schedule(float[] inflowMw, float[] value, double openingMwh, boolean feasible) {}
