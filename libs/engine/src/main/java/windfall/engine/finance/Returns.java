package windfall.engine.finance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Rates of return and payback of yearly flows. */
public final class Returns {
    /** Rates are looked for on a grid of log(1 + rate), with this step and this many points either side of 0. */
    private static final double STEP = 0.002;

    private static final int POINTS = 3500;

    private static final double[] FACTORS = IntStream.rangeClosed(-POINTS, POINTS)
            .mapToDouble(point -> StrictMath.exp(-(point * STEP)))
            .toArray();

    private Returns() {}

    /**
     * The flows from the first year of construction on. The investment is put where it is paid, so that the NPV at
     * their rate of return is 0 with such years too.
     *
     * @param atStart what else comes in at time 0
     */
    public static double[] flows(int constructionYears, double investment, double atStart, double[] yearly) {
        double[] flows = new double[constructionYears + 1 + yearly.length];
        Arrays.fill(flows, 0, Math.max(1, constructionYears), -investment / Math.max(1, constructionYears));
        flows[constructionYears] += atStart;
        // A loan of the whole investment leaves only rounding, which must not pass for equity.
        if (Math.abs(flows[constructionYears]) < 1e-12 * investment) {
            flows[constructionYears] = 0;
        }
        System.arraycopy(yearly, 0, flows, constructionYears + 1, yearly.length);
        return flows;
    }

    /** Every rate between -99.9 % and 100,000 % at which the flows' present value changes sign, from the lowest up. */
    public static List<Double> internalRates(double... flows) {
        return ratesFrom(-POINTS, 1, flows).boxed().toList();
    }

    /** The rates from a point of the grid on, upwards or downwards. They are found only as they are asked for. */
    private static DoubleStream ratesFrom(int first, int direction, double[] flows) {
        return Stream.iterate(
                        nextCrossing(first, direction, flows),
                        Optional::isPresent,
                        last -> nextCrossing(last.orElseThrow().to, direction, flows))
                .mapToDouble(crossing -> crossing.orElseThrow().rate(flows));
    }

    /** Two points of the grid between which the present value changes sign. */
    private record Crossing(int from, int to) {
        double rate(double[] flows) {
            return StrictMath.expm1(new BrentSolver(1e-15, 1e-14, 0)
                    .solve(
                            200,
                            x -> presentValue(flows, StrictMath.exp(-x)),
                            Math.min(from, to) * STEP,
                            Math.max(from, to) * STEP));
        }
    }

    private static Optional<Crossing> nextCrossing(int first, int direction, double[] flows) {
        int from = first;
        double before = 0;
        for (int point = first; Math.abs(point) <= POINTS; point += direction) {
            double now = presentValue(flows, FACTORS[point + POINTS]);
            if (now != 0) {
                if (before != 0 && (before < 0) != (now < 0)) {
                    return Optional.of(new Crossing(from, point));
                }
                from = point;
                before = now;
            }
        }
        return Optional.empty();
    }

    /**
     * The rate that agrees with the NPV: the nearest above the discount rate where the NPV is positive, and the nearest
     * below it where the NPV is negative. The present value falls through 0 at either. One of several rates is not
     * given if it is below -50 %, where the last years' flows outweigh all others.
     */
    public static OptionalDouble rateOfReturn(double discountRate, double... flows) {
        if (Arrays.stream(flows).allMatch(flow -> flow <= 0)
                || Arrays.stream(flows).allMatch(flow -> flow >= 0)) {
            return OptionalDouble.empty();
        }
        int side = presentValueAt(discountRate, flows) < 0 ? -1 : 1;
        int start = (int) Math.round(StrictMath.log1p(discountRate) / STEP) - side;
        OptionalDouble nearest = ratesFrom(Math.max(-POINTS, Math.min(POINTS, start)), side, flows)
                .filter(rate -> side * (rate - discountRate) > -1e-9)
                .findFirst();
        return nearest.orElse(0) >= -0.5 || internalRates(flows).size() == 1 ? nearest : OptionalDouble.empty();
    }

    /** The value at the time of the first flow. */
    public static double presentValueAt(double rate, double[] flows) {
        return presentValue(flows, 1 / (1 + rate));
    }

    private static double presentValue(double[] flows, double factor) {
        double value = 0;
        for (int t = flows.length - 1; t >= 0; t--) {
            value = value * factor + flows[t];
        }
        return value;
    }

    /** Years until the running total stays at or above 0, linear within the year; null if it ends below 0. */
    public static @Nullable Double payback(double atStart, double[] flows) {
        double total = atStart;
        double years = 0;
        for (int year = 0; year < flows.length; year++) {
            if (total < 0 && total + flows[year] >= 0) {
                years = year - total / flows[year];
            }
            total += flows[year];
        }
        return total < 0 ? null : years;
    }
}
