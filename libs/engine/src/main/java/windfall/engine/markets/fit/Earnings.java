package windfall.engine.markets.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What some hours earn for a MW of a generator, and for an electrolyser on it. */
record Earnings(double revenue, double margin) {
    /** The worth of a MWh to the electrolyser is by hour from {@code start}, and is NaN in the hours that do not count. */
    static Earnings of(double[] worth, int start, double[] price, double[] output, double electrolyserMw) {
        double revenue = 0;
        double margin = 0;
        for (int hour = 0; hour < worth.length; hour++) {
            if (!Double.isNaN(worth[hour])) {
                double sold = Math.max(0, price[start + hour]);
                revenue += output[start + hour] * sold;
                margin += Math.min(output[start + hour], electrolyserMw) * Math.max(0, worth[hour] - sold);
            }
        }
        return new Earnings(revenue, margin);
    }

    Backtest.Placing among(List<Earnings> simulated, ToDoubleFunction<Earnings> figure) {
        return Backtest.Placing.of(
                figure.applyAsDouble(this),
                simulated.stream().mapToDouble(figure).toArray());
    }
}
