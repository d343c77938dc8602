package windfall.engine.series;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** A stream of random numbers named by seed, path and purpose: SplitMix64 (Steele, Lea and Flood 2014). */
public final class Draws {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Each risk has its own stream, so that turning one off leaves the others as they were. The order is fixed. */
    public enum Purpose {
        HOURS,
        PRICE_YEARS,
        WIND_YEARS,
        HYDROGEN,
        PRICE_LEVEL,
        WIND_LEVEL,
        OPTION,
        SOLAR_LEVEL,
        LONG_RUN_PRICE,
        INPUTS,
        EVEN_DRAWS,
        WIND_CAPTURE,
        SOLAR_CAPTURE,
        PRICE_SPREAD,
        DAILY_SPREAD,
        ELECTROLYSER_OUTAGES,
        BATTERY_OUTAGES,
        SITE_FILLING;

        /** The stream of a series' yearly level. */
        public static Purpose levelOf(Series series) {
            return switch (series) {
                case PRICE -> PRICE_LEVEL;
                case WIND -> WIND_LEVEL;
                case SOLAR -> SOLAR_LEVEL;
            };
        }
    }

    private final boolean reversed;
    private long state;

    /** The second path of an antithetic pair takes the first one's stream, reversed. */
    public Draws(long seed, int path, Purpose purpose, boolean reversed) {
        this.state = mix(mix(mix(seed + GOLDEN_GAMMA) + path) + purpose.ordinal());
        this.reversed = reversed;
    }

    /** A slot's own stream for one purpose. */
    public static Draws of(PathGroup group, int slot, Purpose purpose) {
        boolean reversed = group.reversed(slot);
        return new Draws(group.seed(), reversed ? group.path(slot) - 1 : group.path(slot), purpose, reversed);
    }

    /** Each slot's stream for one purpose. */
    public static Draws[] of(PathGroup group, Purpose purpose) {
        return IntStream.range(0, group.slots())
                .mapToObj(slot -> of(group, slot, purpose))
                .toArray(Draws[]::new);
    }

    /** Turns a stream that has not been drawn from into that of one year. */
    public Draws inYear(int year) {
        state = mix(state + year);
        return this;
    }

    public long bits() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    /** The draw u lies strictly between 0 and 1, and a reversed stream gives 1 - u. */
    public double uniform() {
        double u = ((bits() >>> 12) + 0.5) * 0x1p-52;
        return reversed ? 1 - u : u;
    }

    public double normal() {
        return Math.sqrt(2) * Erf.erfInv(2 * uniform() - 1);
    }

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
