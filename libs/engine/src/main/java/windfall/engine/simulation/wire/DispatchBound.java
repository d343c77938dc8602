package windfall.engine.simulation.wire;

/**
 * How far a run's plans can be from the best. Money is at first-year prices, and counts what dispatch counts for credits.
 *
 * @param years how many planned years it rests on
 * @param marginPerYear the most that any plan could earn beyond them, with a whole year's foresight
 * @param share that amount over the size of what the stores, the contract and matching add
 */
public record DispatchBound(long years, double marginPerYear, double share) {

    public static DispatchBound of(long years, double missed, double added) {
        return new DispatchBound(years, missed / years, missed > 0 ? missed / Math.max(missed, added) : 0);
    }
}
