package windfall.engine.dispatch.stores;

/**
 * What the stores do, by store and hour. Everything else in an hour follows from it.
 *
 * @param intake hydrogen into the compressor
 * @param fuelCell power sold, without the reserve
 * @param openingMwh each tank's state of charge at the start of the year
 */
public record Schedule(double[][] intake, double[][] fuelCell, double[] openingMwh) {

    public static Schedule idle(StoreYear year) {
        int stores = year.stores().size();
        return new Schedule(new double[stores][year.hours()], new double[stores][year.hours()], new double[stores]);
    }

    /** The sum over all stores in one hour. */
    static double total(double[][] byStore, int hour) {
        double sum = 0;
        for (double[] store : byStore) {
            sum += store[hour];
        }
        return sum;
    }
}
