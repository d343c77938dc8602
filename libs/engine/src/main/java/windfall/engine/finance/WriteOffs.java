package windfall.engine.finance;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.statistics.Sums;

/** Schedules of depreciation: the share of a basis that is written off at each age. */
public final class WriteOffs {
    /** In per cent, from table A-1 of Publication 946 of the US Internal Revenue Service. */
    private static final Map<Integer, double[]> MACRS = Map.of(
            5, new double[] {20, 32, 19.2, 11.52, 11.52, 5.76},
            7, new double[] {14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46},
            15, new double[] {5, 9.5, 8.55, 7.7, 6.93, 6.23, 5.9, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 2.95},
            20,
                    new double[] {
                        3.75, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, 4.462, 4.461, 4.462, 4.461, 4.462, 4.461,
                        4.462, 4.461, 4.462, 4.461, 4.462, 4.461, 2.231
                    });

    private WriteOffs() {}

    public static boolean isMacrs(int years) {
        return MACRS.containsKey(years);
    }

    public static double[] macrs(int years) {
        return Sums.times(Objects.requireNonNull(MACRS.get(years)), 0.01);
    }

    public static double[] straightLine(int years, boolean halfYear) {
        double[] shares = new double[halfYear ? years + 1 : years];
        Arrays.fill(shares, 1.0 / years);
        if (halfYear) {
            shares[0] = 0.5 / years;
            shares[years] = 0.5 / years;
        }
        return shares;
    }

    /** Each year takes the rate times what is left, and the last of the life takes all of that. */
    public static double[] decliningBalance(double rate, int life) {
        return IntStream.range(0, life)
                .mapToDouble(age -> (age < life - 1 ? rate : 1) * FastMath.pow(1 - rate, age))
                .toArray();
    }
}
