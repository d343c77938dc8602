package windfall.engine.project;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A value for each calendar year. */
public sealed interface Yearly {

    /** The value in {@code year}, where growth counts from {@code firstYear}. */
    double at(int year, int firstYear);

    /** The same over a life, times a factor for each year after the first. */
    default Yearly grownBy(double factor, int firstYear, int years) {
        if (this instanceof Growing own) {
            return new Growing(own.value, (1 + own.growth) * factor - 1);
        }
        NavigableMap<Integer, Double> values = new TreeMap<>();
        for (int year = 0; year < years; year++) {
            values.put(firstYear + year, at(firstYear + year, firstYear) * StrictMath.pow(factor, year));
        }
        return new ByYear(values);
    }

    /** {@code value} in the first year, then compound growth. A plain number is this with no growth. */
    record Growing(double value, double growth) implements Yearly {
        @Override
        public double at(int year, int firstYear) {
            return value * StrictMath.pow(1 + growth, year - firstYear);
        }
    }

    /** Linear between the years given, and flat outside them. */
    record ByYear(NavigableMap<Integer, Double> values) implements Yearly {
        @Override
        public double at(int year, int firstYear) {
            int within = Math.max(values.firstKey(), Math.min(values.lastKey(), year));
            var before = Objects.requireNonNull(values.floorEntry(within));
            var after = Objects.requireNonNull(values.ceilingEntry(within));
            int span = after.getKey() - before.getKey();
            return span == 0
                    ? before.getValue()
                    : before.getValue() + (after.getValue() - before.getValue()) * (within - before.getKey()) / span;
        }
    }
}
