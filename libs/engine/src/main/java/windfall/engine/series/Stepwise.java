package windfall.engine.series;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Require;

/** A figure for each step of a year: offset + scale x a stored value, up to a ceiling. Those that differ only in these three share their values. */
public final class Stepwise {
    private static final float[] NO_VALUES = {};

    public static final Stepwise ZERO = constant(0);
    public static final Stepwise ONE = constant(1);

    private final float[] values;
    private final double scale;
    private final double offset;
    private final double ceiling;

    private Stepwise(float[] values, double scale, double offset, double ceiling) {
        this.values = values;
        this.scale = scale;
        this.offset = offset;
        this.ceiling = ceiling;
    }

    public static Stepwise constant(double value) {
        return new Stepwise(NO_VALUES, 0, value, Double.POSITIVE_INFINITY);
    }

    /** It keeps the array, which must not change afterwards. */
    public static Stepwise of(float[] values) {
        return new Stepwise(values, 1, 0, Double.POSITIVE_INFINITY);
    }

    public static Stepwise of(int steps, IntToDoubleFunction inStep) {
        float[] values = new float[steps];
        for (int step = 0; step < steps; step++) {
            values[step] = (float) inStep.applyAsDouble(step);
        }
        return of(values);
    }

    public boolean varies() {
        return scale != 0;
    }

    public double at(int step) {
        double value = scale == 0 ? offset : offset + scale * values[step];
        return value < ceiling ? value : ceiling;
    }

    /** One with a ceiling takes no factor below 0. */
    public Stepwise times(double factor) {
        boolean capped = Double.isFinite(ceiling);
        Require.that(factor >= 0 || !capped, "figure", "has a ceiling, and cannot be turned over.");
        return new Stepwise(values, scale * factor, offset * factor, capped ? ceiling * factor : ceiling);
    }

    public Stepwise plus(double amount) {
        return new Stepwise(values, scale, offset + amount, ceiling + amount);
    }

    public Stepwise atMost(double limit) {
        return new Stepwise(values, scale, offset, Math.min(ceiling, limit));
    }

    /** The sum of two of them over some steps. */
    public Stepwise plus(Stepwise other, int steps) {
        float[] sum = new float[steps];
        addTo(sum);
        other.addTo(sum);
        return of(sum);
    }

    private void addTo(float[] sum) {
        float factor = (float) scale;
        float added = (float) offset;
        float most = (float) ceiling;
        float[] own = varies() ? values : sum;
        for (int step = 0; step < sum.length; step++) {
            sum[step] += Math.min(added + factor * own[step], most);
        }
    }

    /** The stored values, which must not be changed. There are none unless it varies. */
    public float[] stored() {
        return values;
    }

    public double scale() {
        return scale;
    }

    public double offset() {
        return offset;
    }

    public double ceiling() {
        return ceiling;
    }

    /** The same figures over and over. */
    Stepwise repeated(int times) {
        float[] longer = new float[times * values.length];
        for (int step = 0; step < longer.length; step++) {
            longer[step] = values[step % values.length];
        }
        return new Stepwise(longer, scale, offset, ceiling);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stepwise figure
                && Double.compare(scale, figure.scale) == 0
                && Double.compare(offset, figure.offset) == 0
                && Double.compare(ceiling, figure.ceiling) == 0
                && Arrays.equals(values, figure.values);
    }

    /** A few steps tell years apart well enough. */
    @Override
    public int hashCode() {
        int hash = Double.hashCode(scale + offset);
        for (int step = 0; step < values.length; step += 1 + values.length / 16) {
            hash = 31 * hash + Float.hashCode(values[step]);
        }
        return hash;
    }
}
