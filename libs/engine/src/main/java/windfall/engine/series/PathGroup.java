package windfall.engine.series;

import java.util.OptionalInt;
import windfall.engine.checks.Require;

/**
 * The paths that are simulated side by side, each in a slot. A wide group always has 32 slots, whatever the vector
 * width: its even paths fill the first 16 and their odd partners the second, so that an antithetic pair can share its
 * random numbers. A narrow group is one pair, or one path, in plain scalar code.
 *
 * @param paths how many of the slots hold a wanted path
 * @param evenPaths where it is given, the draws that last a lifetime are spread evenly over each run of this many paths
 */
public record PathGroup(long seed, boolean antithetic, int firstPath, int paths, Width width, OptionalInt evenPaths) {
    public static final int WIDE_SLOTS = 32;
    private static final int HALF = WIDE_SLOTS / 2;

    /** How many paths a group can hold. */
    public enum Width {
        NARROW(2),
        WIDE(WIDE_SLOTS);

        private final int paths;

        Width(int paths) {
            this.paths = paths;
        }

        public int paths() {
            return paths;
        }
    }

    public PathGroup {
        Require.within("paths", paths, 1, width.paths());
    }

    public PathGroup(long seed, boolean antithetic, int firstPath, int paths, Width width) {
        this(seed, antithetic, firstPath, paths, width, OptionalInt.empty());
    }

    public static PathGroup single(long seed, boolean antithetic, int path) {
        return new PathGroup(seed, antithetic, path, 1, Width.NARROW);
    }

    public boolean wide() {
        return width == Width.WIDE;
    }

    public int slots() {
        return wide() ? WIDE_SLOTS : paths;
    }

    /** The slot of the group's n-th path. */
    public int slot(int n) {
        return wide() ? (n >> 1) + (n & 1) * HALF : n;
    }

    public int path(int slot) {
        return firstPath + (wide() ? 2 * (slot % HALF) + slot / HALF : slot);
    }

    /** Whether a slot's path is the second of an antithetic pair, which reverses the first one's random numbers. */
    public boolean reversed(int slot) {
        return antithetic && path(slot) % 2 == 1;
    }

    /** Picks the wanted paths' values, in the order of the paths, from the slots that start at {@code offset}. */
    public double[] byPath(double[] bySlot, int offset) {
        double[] values = new double[paths];
        for (int n = 0; n < paths; n++) {
            values[n] = bySlot[offset + slot(n)];
        }
        return values;
    }

    /** Adds up the wanted paths' values, from the slots that start at {@code offset}. */
    public double sum(double[] bySlot, int offset) {
        int second = wide() ? HALF : 1;
        double even = 0;
        double odd = 0;
        for (int pair = 0; pair < paths / 2; pair++) {
            even += bySlot[offset + pair];
            odd += bySlot[offset + second + pair];
        }
        return even + odd + (paths % 2 == 1 ? bySlot[offset + paths / 2] : 0);
    }
}
