package windfall.engine.dispatch.rows;

import static windfall.engine.series.Lanes.COUNT;

/** The sum of a row over all its blocks. Each place in a block has a sum of its own, so floats are exact enough. */
public final class Tally {
    private final float[] sums = new float[Block.HOURS];
    private int places;

    public void add(Row row) {
        int length = row.block().length();
        if (row.isZero()) {
            return;
        }
        places = Math.max(places, length);
        float[] values = row.values();
        int whole = length - length % COUNT;
        Kernels.plusInLanes(sums, values, sums, whole);
        for (int hour = whole; hour < length; hour++) {
            sums[hour] += values[hour];
        }
    }

    public double total() {
        double total = 0;
        for (int place = 0; place < places; place++) {
            total += sums[place];
        }
        return total;
    }
}
