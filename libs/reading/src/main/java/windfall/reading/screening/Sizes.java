package windfall.reading.screening;

import java.util.stream.DoubleStream;
import windfall.engine.statistics.Distribution;

/** How large some values are, whatever their signs. */
record Sizes(double[] sorted) {

    /** A sample of every fifth hour has this many in a week. */
    private static final int ENOUGH = 33;

    /** NaN is passed over. */
    static Sizes of(DoubleStream values) {
        return new Sizes(values.filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .sorted()
                .toArray());
    }

    /** Whether there are enough to say what is usual. */
    boolean isKnown() {
        return sorted.length >= ENOUGH && high() > 0;
    }

    double at(double share) {
        return sorted.length == 0 ? 0 : Distribution.quantile(sorted, share);
    }

    /** The upper quartile, which neither spikes nor many hours near 0 move much. */
    double high() {
        return at(0.75);
    }
}
