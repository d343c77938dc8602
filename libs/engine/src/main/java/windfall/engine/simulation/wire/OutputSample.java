package windfall.engine.simulation.wire;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.statistics.Sums;

/**
 * Some hours of one capacity factor on the first paths.
 *
 * @param hours how many lie nearest to each half per cent
 * @param earned the sum of the capacity factor times the price
 */
public record OutputSample(double[] hours, double output, double earned, double price) {
    private static final int STEPS = 200;

    /** Every n-th hour of a group's wanted paths. */
    public static OutputSample of(PathYear year, PathGroup group, SeriesKey series, int stride) {
        double[] hours = new double[STEPS + 1];
        double output = 0;
        double earned = 0;
        double prices = 0;
        for (int hour = 0, end = year.longest(); hour < end; hour += stride) {
            for (int path = 0; path < group.paths(); path++) {
                int slot = group.slot(path);
                if (hour < year.hours[slot]) {
                    double value = year.value(series, slot, hour);
                    double price = year.value(Series.PRICE, slot, hour);
                    hours[Math.min(STEPS, (int) (value * STEPS + 0.5))]++;
                    output += value;
                    earned += value * price;
                    prices += price;
                }
            }
        }
        return new OutputSample(hours, output, earned, prices);
    }

    public OutputSample plus(OutputSample other) {
        return new OutputSample(
                Sums.plus(hours, other.hours), output + other.output, earned + other.earned, price + other.price);
    }

    public double count() {
        return StatUtils.sum(hours);
    }

    /** What a MWh earns at the market, over the mean price. */
    public @Nullable Double captureRate() {
        return Sums.ratio(earned * count(), output * price);
    }

    /** The capacity factor that a share of the hours exceeds. */
    public double exceededIn(double share) {
        double left = Math.max(0.5, share * count());
        int step = STEPS;
        for (left -= hours[step]; step > 0 && left > 0; left -= hours[step]) {
            step--;
        }
        return (double) step / STEPS;
    }

    public double meanOf(DoubleUnaryOperator figure) {
        return IntStream.rangeClosed(0, STEPS)
                        .mapToDouble(step -> hours[step] * figure.applyAsDouble((double) step / STEPS))
                        .sum()
                / count();
    }
}
