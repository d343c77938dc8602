package windfall.engine.finance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Rates of return and payback of yearly flows. */
public final class Returns {
    private Returns() {}

    /** Every rate between -99.9 % and 100,000 % at which the flows' present value changes sign, from the lowest up. */
    public static List<Double> internalRates(double... flows) {
        List<Double> rates = new ArrayList<>();
        BrentSolver solver = new BrentSolver(1e-15, 1e-14, 0);
        double step = 0.002;
        double from = -7;
        double before = valueAt(flows, from);
        for (int i = -3499; i <= 3500; i++) {
            double now = valueAt(flows, i * step);
            if (now != 0) {
                if (before != 0 && (before < 0) != (now < 0)) {
                    rates.add(StrictMath.expm1(solver.solve(200, x -> valueAt(flows, x), from, i * step)));
                }
                from = i * step;
                before = now;
            }
        }
        return rates;
    }

    /**
     * The rate that agrees with the NPV: the nearest above the discount rate where the NPV is positive, and the nearest
     * below it where the NPV is negative. The present value falls through 0 at either. One of several rates is not
     * given if it is below -50 %, where the last years' flows outweigh all others.
     */
    public static OptionalDouble rateOfReturn(double discountRate, double... flows) {
        List<Double> rates = internalRates(flows);
        double side = Math.signum(valueAt(flows, StrictMath.log1p(discountRate)));
        return rates.stream()
                .filter(rate -> side * (rate - discountRate) > -1e-9 && (rates.size() == 1 || rate >= -0.5))
                .min(Comparator.comparingDouble(rate -> Math.abs(rate - discountRate)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    private static double valueAt(double[] flows, double logRate) {
        double factor = StrictMath.exp(-logRate);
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
