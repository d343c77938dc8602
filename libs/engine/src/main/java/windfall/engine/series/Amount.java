package windfall.engine.series;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Require;

/**
 * A price or a cost in each operating year, counted from 0, at first-year prices. One that was written in money of
 * the day has been deflated, so whoever uses an amount need not know how it is indexed.
 */
public final class Amount {
    private final double[] byYear;

    private Amount(double[] byYear) {
        this.byYear = byYear;
    }

    public static Amount of(int years, IntToDoubleFunction inYear) {
        double[] byYear = new double[years];
        for (int year = 0; year < years; year++) {
            byYear[year] = inYear.applyAsDouble(year);
            Require.that(!Double.isNaN(byYear[year]), "", "A price or a cost is not a number. Check its growth.");
        }
        return new Amount(byYear);
    }

    public static Amount flat(int years, double value) {
        return of(years, year -> value);
    }

    public double at(int year) {
        return byYear[year];
    }

    public int years() {
        return byYear.length;
    }

    public Amount times(double factor) {
        return of(years(), year -> factor * byYear[year]);
    }

    public Amount plus(Amount other) {
        return of(years(), year -> byYear[year] + other.byYear[year]);
    }

    /** The same amount for a term of some years, and another one afterwards. */
    public Amount until(double termYears, double afterwards) {
        return of(years(), year -> year < termYears ? byYear[year] : afterwards);
    }

    public boolean isAlways(double value) {
        return Arrays.stream(byYear).allMatch(amount -> amount == value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Amount amount && Arrays.equals(byYear, amount.byYear);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(byYear);
    }
}
