package windfall.engine.dispatch.merit;

import java.util.function.DoubleUnaryOperator;
import windfall.engine.plant.HydrogenPrices;

/**
 * The columns of the sweep's bins on one path in one year: they lie between the thresholds of the swept hydrogen
 * prices. Those are an even ladder, and under support also the floor's and the cap's.
 *
 * @param column for each swept price, the last column whose hours are below its threshold
 */
record PriceColumns(double first, double step, double floor, double cap, double[] threshold, int[] column) {

    /** The swept prices run from {@code terms} to {@code dearest}, and differ in their open price alone. */
    static PriceColumns of(HydrogenPrices terms, HydrogenPrices dearest, int count, double factor, double kgPerMwh) {
        DoubleUnaryOperator threshold = price -> terms.threshold(price + terms.premium(), kgPerMwh);
        double first = threshold.applyAsDouble(terms.openPrice() * factor);
        double last = threshold.applyAsDouble(dearest.openPrice() * factor);
        boolean spread = last - first > 1e-6;
        double step = spread ? (last - first) / (count - 1) : 1;
        double floor = terms.floor() > 0
                ? threshold.applyAsDouble(Math.min(terms.floor(), terms.cap()))
                : Double.POSITIVE_INFINITY;
        double cap = threshold.applyAsDouble(terms.cap());
        double[] thresholds = new double[count];
        int[] columns = new int[count];
        for (int i = 0; i < count; i++) {
            double value = Math.min(cap, Math.max(terms.floor() > 0 ? floor : first, first + (spread ? i * step : 0)));
            thresholds[i] = value;
            columns[i] = (int) Math.max(0, Math.min(count, Math.ceil((value - first) / step - 1e-9)))
                    + (floor < value ? 1 : 0)
                    + (cap < value ? 1 : 0);
        }
        return new PriceColumns(first, step, floor, cap, thresholds, columns);
    }
}
