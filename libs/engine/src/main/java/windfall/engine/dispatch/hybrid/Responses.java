package windfall.engine.dispatch.hybrid;

import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.series.Calendar;

/** What a store would add to its level in each hour at each price of a grid, with the prices across the vector lanes. Each thread has one. */
final class Responses {
    private static final ThreadLocal<Responses> OWN = ThreadLocal.withInitial(Responses::new);

    /** The space for two menus, whose choices are made apart and add up. */
    final Menu menu = new Menu();

    final Menu second = new Menu();

    /** By hour, then price. */
    final float[] net = new float[Calendar.LEAP_YEAR_HOURS * PriceGrid.FINEST];

    /** The level before each hour at which a stored MWh is worth each price, once {@link #back} has run. */
    final float[] levels = new float[net.length + PriceGrid.FINEST];

    private int size;

    private Responses() {}

    static Responses get() {
        return OWN.get();
    }

    void choose(List<Menu> menus, PriceGrid grid, int hours) {
        size = grid.size;
        for (int i = 0; i < menus.size(); i++) {
            for (int from = 0; from < hours; from += Block.HOURS) {
                for (int k = 0; k < size; k += 4 * COUNT) {
                    Menu own = menus.get(i);
                    int to = Math.min(hours, from + Block.HOURS);
                    if (own.bids[from / Block.HOURS] && size - k == 2 * COUNT) {
                        acceptTwoInLanes(own, grid.prices, k, from, to, i == 0 ? net : levels);
                    } else if (own.bids[from / Block.HOURS]) {
                        acceptInLanes(own, grid.prices, k, from, to, i == 0 ? net : levels);
                    } else {
                        chooseInLanes(own, grid.prices, k, from, to, i == 0 ? net : levels);
                    }
                }
            }
            if (i > 0) {
                addInLanes(hours * size);
            }
        }
    }

    /** It works on four vectors of prices at once, since each waits on its own last choice. At the grid's end some of them coincide. */
    private void chooseInLanes(Menu own, float[] prices, int first, int from, int to, float[] into) {
        float[] table = own.table;
        int stride = own.stride;
        int step = Menu.COLUMNS * stride;
        int end = own.choices[from / Block.HOURS] * step;
        int second = Math.min(size - COUNT, first + COUNT);
        int third = Math.min(size - COUNT, first + 2 * COUNT);
        int fourth = Math.min(size - COUNT, first + 3 * COUNT);
        FloatVector price1 = FloatVector.fromArray(FLOATS, prices, first);
        FloatVector price2 = FloatVector.fromArray(FLOATS, prices, second);
        FloatVector price3 = FloatVector.fromArray(FLOATS, prices, third);
        FloatVector price4 = FloatVector.fromArray(FLOATS, prices, fourth);
        for (int hour = from; hour < to; hour++) {
            FloatVector amount = FloatVector.broadcast(FLOATS, table[stride + hour]);
            FloatVector gain = FloatVector.broadcast(FLOATS, table[hour]);
            FloatVector picked1 = amount;
            FloatVector picked2 = amount;
            FloatVector picked3 = amount;
            FloatVector picked4 = amount;
            FloatVector best1 = amount.mul(price1).add(gain);
            FloatVector best2 = amount.mul(price2).add(gain);
            FloatVector best3 = amount.mul(price3).add(gain);
            FloatVector best4 = amount.mul(price4).add(gain);
            for (int at = step + hour; at < end; at += step) {
                amount = FloatVector.broadcast(FLOATS, table[at + stride]);
                gain = FloatVector.broadcast(FLOATS, table[at]);
                FloatVector worth = amount.mul(price1).add(gain);
                VectorMask<Float> better = best1.lt(worth);
                best1 = best1.blend(worth, better);
                picked1 = picked1.blend(amount, better);
                worth = amount.mul(price2).add(gain);
                better = best2.lt(worth);
                best2 = best2.blend(worth, better);
                picked2 = picked2.blend(amount, better);
                worth = amount.mul(price3).add(gain);
                better = best3.lt(worth);
                best3 = best3.blend(worth, better);
                picked3 = picked3.blend(amount, better);
                worth = amount.mul(price4).add(gain);
                better = best4.lt(worth);
                best4 = best4.blend(worth, better);
                picked4 = picked4.blend(amount, better);
            }
            picked1.intoArray(into, hour * size + first);
            picked2.intoArray(into, hour * size + second);
            picked3.intoArray(into, hour * size + third);
            picked4.intoArray(into, hour * size + fourth);
        }
    }

    /** The same for bids. Floats that are not negative have the order of their bits. */
    private void acceptInLanes(Menu own, float[] prices, int first, int from, int to, float[] into) {
        float[] table = own.table;
        int stride = own.stride;
        int step = Menu.COLUMNS * stride;
        int end = own.choices[from / Block.HOURS] * step;
        int width = size;
        int second = Math.min(width - COUNT, first + COUNT);
        int third = Math.min(width - COUNT, first + 2 * COUNT);
        int fourth = Math.min(width - COUNT, first + 3 * COUNT);
        FloatVector price1 = FloatVector.fromArray(FLOATS, prices, first);
        FloatVector price2 = FloatVector.fromArray(FLOATS, prices, second);
        FloatVector price3 = FloatVector.fromArray(FLOATS, prices, third);
        FloatVector price4 = FloatVector.fromArray(FLOATS, prices, fourth);
        FloatVector none = FloatVector.zero(FLOATS);
        for (int hour = from; hour < to; hour++) {
            IntVector most1 = none.reinterpretAsInts();
            IntVector most2 = most1;
            IntVector most3 = most1;
            IntVector most4 = most1;
            for (int at = step + hour; at < end; at += step) {
                FloatVector threshold = FloatVector.broadcast(FLOATS, table[at]);
                FloatVector amount = FloatVector.broadcast(FLOATS, table[at + stride]);
                most1 = most1.max(none.blend(amount, threshold.lt(price1)).reinterpretAsInts());
                most2 = most2.max(none.blend(amount, threshold.lt(price2)).reinterpretAsInts());
                most3 = most3.max(none.blend(amount, threshold.lt(price3)).reinterpretAsInts());
                most4 = most4.max(none.blend(amount, threshold.lt(price4)).reinterpretAsInts());
            }
            FloatVector least = FloatVector.broadcast(FLOATS, table[stride + hour]);
            most1.reinterpretAsFloats().add(least).intoArray(into, hour * width + first);
            most2.reinterpretAsFloats().add(least).intoArray(into, hour * width + second);
            most3.reinterpretAsFloats().add(least).intoArray(into, hour * width + third);
            most4.reinterpretAsFloats().add(least).intoArray(into, hour * width + fourth);
        }
    }

    /** The same where only two vectors of prices are left, as on a coarse grid in the widest vectors. */
    private void acceptTwoInLanes(Menu own, float[] prices, int first, int from, int to, float[] into) {
        float[] table = own.table;
        int stride = own.stride;
        int step = Menu.COLUMNS * stride;
        int end = own.choices[from / Block.HOURS] * step;
        int width = size;
        FloatVector price1 = FloatVector.fromArray(FLOATS, prices, first);
        FloatVector price2 = FloatVector.fromArray(FLOATS, prices, first + COUNT);
        FloatVector none = FloatVector.zero(FLOATS);
        for (int hour = from; hour < to; hour++) {
            IntVector most1 = none.reinterpretAsInts();
            IntVector most2 = most1;
            for (int at = step + hour; at < end; at += step) {
                FloatVector threshold = FloatVector.broadcast(FLOATS, table[at]);
                FloatVector amount = FloatVector.broadcast(FLOATS, table[at + stride]);
                most1 = most1.max(none.blend(amount, threshold.lt(price1)).reinterpretAsInts());
                most2 = most2.max(none.blend(amount, threshold.lt(price2)).reinterpretAsInts());
            }
            FloatVector least = FloatVector.broadcast(FLOATS, table[stride + hour]);
            most1.reinterpretAsFloats().add(least).intoArray(into, hour * width + first);
            most2.reinterpretAsFloats().add(least).intoArray(into, hour * width + first + COUNT);
        }
    }

    /** Takes each hour's loss off its responses. */
    void loseInLanes(int hours, float[] loss, int lossOffset) {
        int width = size;
        for (int hour = 0; hour < hours; hour++) {
            for (int at = hour * width; at < (hour + 1) * width; at += COUNT) {
                FloatVector.fromArray(FLOATS, net, at)
                        .sub(loss[lossOffset + hour])
                        .intoArray(net, at);
            }
        }
    }

    private void addInLanes(int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, net, at)
                    .add(FloatVector.fromArray(FLOATS, levels, at))
                    .intoArray(net, at);
        }
    }

    /** Adds some hours' responses to a sum for each price, each times its hour's weight, or all whole where there are no weights. */
    void sum(int from, int to, float[] weights, float[] sums) {
        for (int start = from; start < to; start += 48) {
            sumInLanes(start, Math.min(to, start + 48), weights, sums);
        }
    }

    private void sumInLanes(int from, int to, float[] weights, float[] sums) {
        for (int k = 0; k < size; k += COUNT) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int hour = from; hour < to; hour++) {
                sum = sum.add(FloatVector.fromArray(FLOATS, net, hour * size + k)
                        .mul(weights.length == 0 ? 1 : weights[hour]));
            }
            sum.add(FloatVector.fromArray(FLOATS, sums, k)).intoArray(sums, k);
        }
    }

    /** Carries the level that goes with each price back through the first hours. At any one price, a store is only ever clipped. */
    void back(int hours, float capacity, float[] level) {
        System.arraycopy(level, 0, levels, hours * size, size);
        for (int to = hours; to > 0; to -= Block.HOURS) {
            backInLanes(Math.max(0, to - Block.HOURS) * size, to * size, capacity);
        }
        System.arraycopy(levels, 0, level, 0, size);
    }

    private void backInLanes(int from, int to, float capacity) {
        int most = Float.floatToRawIntBits(capacity);
        int width = size;
        // Two vectors are carried in registers, since reading back what was just stored stalls the processor.
        for (int k = 0; k < width; k += 2 * COUNT) {
            FloatVector low = FloatVector.fromArray(FLOATS, levels, to + k);
            FloatVector high = FloatVector.fromArray(FLOATS, levels, to + k + COUNT);
            for (int at = to - width + k; at >= from; at -= width) {
                low = low.sub(FloatVector.fromArray(FLOATS, net, at))
                        .reinterpretAsInts()
                        .max(0)
                        .min(most)
                        .reinterpretAsFloats();
                high = high.sub(FloatVector.fromArray(FLOATS, net, at + COUNT))
                        .reinterpretAsInts()
                        .max(0)
                        .min(most)
                        .reinterpretAsFloats();
                low.intoArray(levels, at);
                high.intoArray(levels, at + COUNT);
            }
        }
    }

    /** Carries the level that each price leads to through some hours. */
    void onInLanes(int from, int to, float capacity, float[] level) {
        int most = Float.floatToRawIntBits(capacity);
        int width = size;
        for (int hour = from; hour < to; hour++) {
            for (int k = 0; k < width; k += COUNT) {
                FloatVector.fromArray(FLOATS, level, k)
                        .add(FloatVector.fromArray(FLOATS, net, hour * width + k))
                        .reinterpretAsInts()
                        .max(0)
                        .min(most)
                        .reinterpretAsFloats()
                        .intoArray(level, k);
            }
        }
    }
}
