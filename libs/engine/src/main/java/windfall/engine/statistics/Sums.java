package windfall.engine.statistics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arithmetic on lists of numbers of equal length, such as one figure by year or by path. */
public final class Sums {
    private Sums() {}

    public static double[] plus(double[] a, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + b[i]);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }

    public static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    /** The result is null where there is next to nothing to divide by. */
    public static @Nullable Double ratio(double amount, double quantity) {
        return quantity > 1e-9 ? amount / quantity : null;
    }
}
