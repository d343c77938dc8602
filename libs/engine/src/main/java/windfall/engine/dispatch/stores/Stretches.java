package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Bids.STRETCHES;

/**
 * What each stretch of a ring does to the level that enters it: s becomes clamp(s + shift, low, high). Any run of steps with limits has
 * that form, so the stretches can be run side by side before their first levels are known. A shift may have overflowed, but only where
 * the limits have made it of no account.
 */
final class Stretches {

    /** Beyond any level. */
    static final int BEYOND = 2 * WaterValues.MOST_UNITS;

    final int[] shift = new int[STRETCHES];
    final int[] low = new int[STRETCHES];
    final int[] high = new int[STRETCHES];
    final int[] entry = new int[STRETCHES];

    /** Finds the level that enters each stretch. Round and round the ring, the level rises or falls until a limit stops it. */
    void findEntries(boolean forward) {
        long sum = 0;
        int lowest = -BEYOND;
        int highest = BEYOND;
        for (int i = 0; i < STRETCHES; i++) {
            int stretch = forward ? i : STRETCHES - 1 - i;
            sum += shift[stretch];
            lowest = through(stretch, lowest);
            highest = through(stretch, highest);
        }
        int level = sum > 0 ? highest : lowest;
        for (int i = 0; i < STRETCHES; i++) {
            int stretch = forward ? i : STRETCHES - 1 - i;
            entry[stretch] = level;
            level = through(stretch, level);
        }
    }

    private int through(int stretch, int level) {
        return (int) Math.max(low[stretch], Math.min(high[stretch], (long) level + shift[stretch]));
    }
}
