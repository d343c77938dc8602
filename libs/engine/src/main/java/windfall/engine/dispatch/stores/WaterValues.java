package windfall.engine.dispatch.stores;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.dispatch.stores.Bids.STRETCHES;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;
import static windfall.engine.series.Lanes.INTS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Finds the water value of every step of a ring, in which the last step leads into the first. It bisects them all at once.
 *
 * <p>Try a value: each step accepts the bids below it, and the level follows, cut off at its limits. Where the level next runs dry, the
 * true value is higher, and where it next overflows, it is lower. Two neighbours whose values have parted stay apart, with the store empty
 * between them if the value falls and full if it rises. So each pass halves every step's range, and about 20 passes end the search.
 *
 * <p>Levels and prices are ints here. That makes the sums exact, so a stretch can be run before its first level is known.
 * It holds scratch space, so it serves one thread.
 */
final class WaterValues {

    /** A price's rank is the bits of its size plus this, so it is as fine near 0 as it is at this price. */
    private static final float OFFSET = 32;

    private static final int ZERO_BITS = Float.floatToRawIntBits(OFFSET);

    /** The search ends at this many ranks, which are about a hundred-thousandth of a price. */
    private static final int BAND = 1 << 7;

    /** No level, and no step's inflow, is larger than this many units. */
    static final int MOST_UNITS = 1 << 28;

    /** Adding this rounds a small float to a whole number, which is then in its low bits. */
    private static final float ROUND = 0x1.8p23f;

    private int places;
    private int columns;
    private int[][] ranks = new int[0][];
    private int[][] amounts = new int[0][];
    private int[] least = new int[0];

    /** By place: the limits of the level after the step, and the same once the values that have parted are counted. */
    int[] lower = least;

    int[] upper = least;
    private int[] floor = least;
    private int[] ceiling = least;

    /** By place: the low end of the value's range, with one more row for the steps that follow each stretch. */
    private int[] value = least;

    private int[] inflow = least;

    /** By place: below 0 where the level ran dry, above 0 where it was full, and otherwise 0. */
    private int[] met = least;

    private final Stretches stretches = new Stretches();

    /** The lowest and the highest rank of any bid. */
    private int cheapest;

    private int dearest;

    /** By stretch: the first limit that it meets, and the first that is met after it. */
    private final int[] firstMet = new int[STRETCHES];

    private final int[] nextMet = new int[STRETCHES];

    /** Takes in some bids. The caller then writes the limits. */
    void read(Bids bids, double unitMw, int roundingUnits) {
        // The columns are taken in pairs.
        bids.open(Math.max(0, bids.columns() - 1) | 1);
        places = bids.places();
        columns = bids.columns();
        if (least.length < places || ranks.length < columns) {
            int size = Math.max(places, least.length);
            ranks = new int[Math.max(columns, ranks.length)][size];
            amounts = new int[ranks.length][size];
            least = new int[size];
            lower = new int[size];
            upper = new int[size];
            floor = new int[size];
            ceiling = new int[size];
            inflow = new int[size];
            met = new int[size];
            value = new int[size + STRETCHES];
        }
        cheapest = 0;
        dearest = 0;
        unitsInLanes(bids.leastMw(), (float) (1 / unitMw), least);
        System.arraycopy(least, 0, inflow, 0, places);
        for (int column = 0; column < columns; column++) {
            unitsInLanes(bids.mw(column), (float) (1 / unitMw), amounts[column]);
            ranksInLanes(bids.price(column), amounts[column], ranks[column]);
        }
        letIdleInLanes(roundingUnits);
    }

    /** Finds each value to within a band. A store that cannot keep its limits gets values beyond all bids. */
    void search(boolean mayBeNegative) {
        int beyond = 1 << 22;
        int from = mayBeNegative ? cheapest - beyond : 0;
        int width = Integer.highestOneBit(dearest + beyond - from);
        Arrays.fill(value, 0, places, from);
        for (int half = width; half >= BAND; half /= 2) {
            compose(half);
            meetInLanes();
            int next = 1;
            for (int stretch = 2 * STRETCHES - 1; stretch >= 0; stretch--) {
                nextMet[stretch % STRETCHES] = next;
                next = firstMet[stretch % STRETCHES] == 0 ? next : firstMet[stretch % STRETCHES];
            }
            raiseInLanes(half);
        }
    }

    /** Writes each place's water value, which is the low end of its band. */
    void values(float[] into) {
        pricesInLanes(into);
    }

    /** Writes each place's inflow at one end of its value's band, in MW and free of the rounding to units. */
    void bandEnd(boolean top, Bids bids, float[] into) {
        System.arraycopy(bids.leastMw(), 0, into, 0, places);
        for (int column = 0; column < columns; column++) {
            acceptMwInLanes(top ? BAND : 0, ranks[column], bids.mw(column), into);
        }
    }

    /** Writes the same in units, and the level that this leads to. */
    void bandEnd(boolean top, int[] inflows, int[] levels) {
        compose(top ? BAND : 0);
        followInLanes(levels);
        System.arraycopy(inflow, 0, inflows, 0, places);
    }

    /** Tries each value plus some ranks, and finds the level at which each stretch then starts. */
    private void compose(int above) {
        System.arraycopy(value, 1, value, places, STRETCHES - 1);
        value[places + STRETCHES - 1] = value[0];
        for (int column = 0; column < columns; column += 2) {
            acceptInLanes(above, column, column == 0 ? least : inflow);
        }
        composeInLanes();
        stretches.findEntries(true);
    }

    /** A float is split in two, since the rounding holds only for small ones. */
    private void unitsInLanes(float[] mw, float perMw, int[] into) {
        int bits = Float.floatToRawIntBits(ROUND);
        for (int at = 0; at < places; at += COUNT) {
            FloatVector units = FloatVector.fromArray(FLOATS, mw, at).mul(perMw);
            FloatVector coarse = units.mul(0x1p-10f).add(ROUND);
            FloatVector fine = units.sub(coarse.sub(ROUND).mul(0x1p10f)).add(ROUND);
            coarse.reinterpretAsInts()
                    .sub(bits)
                    .lanewise(LSHL, 10)
                    .add(fine.reinterpretAsInts().sub(bits))
                    .intoArray(into, at);
        }
    }

    /** It also adds the bids to {@link #inflow}, and keeps the range of their ranks . */
    private void ranksInLanes(float[] prices, int[] units, int[] into) {
        IntVector lowest = IntVector.broadcast(INTS, cheapest);
        IntVector highest = IntVector.broadcast(INTS, dearest);
        for (int at = 0; at < places; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, prices, at);
            IntVector sign = price.reinterpretAsInts().lanewise(ASHR, 31);
            IntVector size = IntVector.fromArray(INTS, units, at);
            IntVector rank =
                    price.abs().add(OFFSET).reinterpretAsInts().sub(ZERO_BITS).lanewise(XOR, sign);
            IntVector counted = rank.and(size.neg().lanewise(ASHR, 31));
            rank.intoArray(into, at);
            size.add(IntVector.fromArray(INTS, inflow, at)).intoArray(inflow, at);
            lowest = lowest.min(counted);
            highest = highest.max(counted);
        }
        cheapest = lowest.reduceLanes(MIN);
        dearest = highest.reduceLanes(MAX);
    }

    /** Where a step's range of inflows misses 0 only by rounding, it is moved there. An empty store would otherwise seem to run dry. */
    private void letIdleInLanes(int rounding) {
        for (int at = 0; at < places; at += COUNT) {
            IntVector from = IntVector.fromArray(INTS, least, at);
            IntVector miss =
                    from.max(0).add(IntVector.fromArray(INTS, inflow, at).min(0));
            from.sub(miss.and(miss.abs().sub(rounding).lanewise(ASHR, 31))).intoArray(least, at);
        }
    }

    /** Adds to some inflows the bids of two columns that lie below each value plus some ranks. */
    private void acceptInLanes(int above, int column, int[] before) {
        int[] firstRanks = ranks[column];
        int[] firstAmounts = amounts[column];
        int[] secondRanks = ranks[column + 1];
        int[] secondAmounts = amounts[column + 1];
        int[] values = value;
        int[] sums = inflow;
        for (int at = 0, end = places; at < end; at += COUNT) {
            IntVector tried = IntVector.fromArray(INTS, values, at).add(above);
            IntVector.fromArray(INTS, before, at)
                    .add(IntVector.fromArray(INTS, firstRanks, at)
                            .sub(tried)
                            .lanewise(ASHR, 31)
                            .and(IntVector.fromArray(INTS, firstAmounts, at)))
                    .add(IntVector.fromArray(INTS, secondRanks, at)
                            .sub(tried)
                            .lanewise(ASHR, 31)
                            .and(IntVector.fromArray(INTS, secondAmounts, at)))
                    .intoArray(sums, at);
        }
    }

    /** Works out what each stretch does to any level.  */
    private void composeInLanes() {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector sum = IntVector.zero(INTS);
            IntVector lowest = IntVector.broadcast(INTS, -Stretches.BEYOND);
            IntVector highest = IntVector.broadcast(INTS, Stretches.BEYOND);
            for (int at = lane, end = places; at < end; at += STRETCHES) {
                IntVector rise =
                        IntVector.fromArray(INTS, value, at + STRETCHES).sub(IntVector.fromArray(INTS, value, at));
                IntVector bottom = IntVector.fromArray(INTS, lower, at);
                IntVector top = IntVector.fromArray(INTS, upper, at);
                IntVector room = top.sub(bottom);
                IntVector from = bottom.add(room.and(rise.neg().lanewise(ASHR, 31)));
                IntVector to = top.sub(room.and(rise.lanewise(ASHR, 31)));
                IntVector step = IntVector.fromArray(INTS, inflow, at);
                from.intoArray(floor, at);
                to.intoArray(ceiling, at);
                sum = sum.add(step);
                lowest = lowest.add(step).max(from).min(to);
                highest = highest.add(step).max(from).min(to);
            }
            sum.intoArray(stretches.shift, lane);
            lowest.intoArray(stretches.low, lane);
            highest.intoArray(stretches.high, lane);
        }
    }

    private void followInLanes(int[] into) {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector level = IntVector.fromArray(INTS, stretches.entry, lane);
            for (int at = lane, end = places; at < end; at += STRETCHES) {
                level = level.add(IntVector.fromArray(INTS, inflow, at))
                        .max(IntVector.fromArray(INTS, floor, at))
                        .min(IntVector.fromArray(INTS, ceiling, at));
                level.intoArray(into, at);
            }
        }
    }

    /** Follows the level, and notes which limit it meets in each step, and which it meets first in each stretch. */
    private void meetInLanes() {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector level = IntVector.fromArray(INTS, stretches.entry, lane);
            IntVector first = IntVector.zero(INTS);
            for (int at = lane, end = places; at < end; at += STRETCHES) {
                IntVector from = IntVector.fromArray(INTS, floor, at);
                IntVector to = IntVector.fromArray(INTS, ceiling, at);
                IntVector free = level.add(IntVector.fromArray(INTS, inflow, at));
                IntVector limit = free.sub(from)
                        .lanewise(ASHR, 31)
                        .add(free.sub(to).lanewise(ASHR, 31))
                        .add(1);
                limit.intoArray(met, at);
                first = first.or(limit.and(first.and(1).sub(1)));
                level = free.max(from).min(to);
            }
            first.intoArray(firstMet, lane);
        }
    }

    /** Goes back through each stretch, and raises the values of the steps after which the level next runs dry. */
    private void raiseInLanes(int half) {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector next = IntVector.fromArray(INTS, nextMet, lane);
            for (int at = places - STRETCHES + lane; at >= 0; at -= STRETCHES) {
                IntVector limit = IntVector.fromArray(INTS, met, at);
                next = limit.or(next.and(limit.and(1).sub(1)));
                next.lanewise(ASHR, 31)
                        .and(half)
                        .add(IntVector.fromArray(INTS, value, at))
                        .intoArray(value, at);
            }
        }
    }

    private void acceptMwInLanes(int above, int[] rank, float[] mw, float[] into) {
        for (int at = 0; at < places; at += COUNT) {
            IntVector.fromArray(INTS, rank, at)
                    .sub(IntVector.fromArray(INTS, value, at).add(above))
                    .lanewise(ASHR, 31)
                    .and(FloatVector.fromArray(FLOATS, mw, at).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, into, at))
                    .intoArray(into, at);
        }
    }

    private void pricesInLanes(float[] into) {
        for (int at = 0; at < places; at += COUNT) {
            IntVector rank = IntVector.fromArray(INTS, value, at);
            IntVector sign = rank.lanewise(ASHR, 31);
            rank.lanewise(XOR, sign)
                    .add(ZERO_BITS)
                    .reinterpretAsFloats()
                    .sub(OFFSET)
                    .reinterpretAsInts()
                    .or(sign.and(Integer.MIN_VALUE))
                    .reinterpretAsFloats()
                    .intoArray(into, at);
        }
    }
}
