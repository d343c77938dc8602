package windfall.engine.dispatch.stores;

/**
 * How a link stands while another one is planned: each step may move its inflow within a reach, and counts that at its value. A
 * quota may always have more inflow, since it need not be used up. The arrays are by step.
 */
record Stance(float[] value, float[] inflowMw, double reachMw) {

    /** It takes and gives whatever a step finds best. */
    static Stance priced(float[] value) {
        return new Stance(value, value, Double.POSITIVE_INFINITY);
    }

    static Stance held(float[] inflowMw) {
        return new Stance(inflowMw, inflowMw, 0);
    }

    boolean isHeld() {
        return reachMw == 0;
    }
}
