package windfall.engine.dispatch.stores;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.series.Lanes;

/**
 * What each step offers one link. A step starts from the least that can flow into the link, which is below 0 if the link gives. Each
 * bid adds some MW to that, at a price: the margin that the step loses for each MWh.
 *
 * <p>The steps are cut into 16 stretches, which lie side by side so that each has a vector lane. So a step has a place: its row is its
 * number within its stretch. The last stretches are filled up with at least one step that offers nothing. The arrays are reused.
 */
final class Bids {

    static final int STRETCHES = 16;

    private final List<float[]> prices = new ArrayList<>();
    private final List<float[]> amounts = new ArrayList<>();
    private float[] leastMw = new float[0];
    private int steps;
    private int rows;
    private int columns;

    void clear(int count) {
        steps = count;
        rows = count / STRETCHES + 1;
        columns = 0;
        if (leastMw.length < places()) {
            leastMw = new float[places()];
            prices.clear();
            amounts.clear();
        }
    }

    int steps() {
        return steps;
    }

    int places() {
        return rows * STRETCHES;
    }

    int placeOf(int step) {
        return step % rows * STRETCHES + step / rows;
    }

    /** Each column has one bid for each place, which may be of no size. */
    int columns() {
        return columns;
    }

    float[] leastMw() {
        return leastMw;
    }

    float[] price(int column) {
        return prices.get(column);
    }

    float[] mw(int column) {
        return amounts.get(column);
    }

    /** Makes sure that there is such a column. A new one has no bids. */
    void open(int column) {
        for (; columns <= column; columns++) {
            if (columns == prices.size()) {
                prices.add(new float[leastMw.length]);
                amounts.add(new float[leastMw.length]);
            } else {
                Arrays.fill(amounts.get(columns), 0, places(), 0);
            }
        }
    }

    /** Starts a step's bids anew. */
    void begin(int step, float least) {
        int place = placeOf(step);
        leastMw[place] = least;
        for (int column = 0; column < columns; column++) {
            amounts.get(column)[place] = 0;
        }
    }

    /** Adds a bid to a step, in its first free column. */
    void add(int step, float price, float mw) {
        int place = placeOf(step);
        int column = 0;
        while (column < columns && amounts.get(column)[place] != 0) {
            column++;
        }
        open(column);
        prices.get(column)[place] = price;
        amounts.get(column)[place] = mw;
    }

    /**
     * Adds a bid to each of some places. Most are of no size, so each goes into the first column that is free in its place or has its
     * price, which keeps the columns few. The amounts are used up.
     */
    void add(int firstPlace, int count, float[] price, float[] mw) {
        for (int column = 0; anyInLanes(mw, count); column++) {
            open(column);
            moveInLanes(price, mw, count, prices.get(column), amounts.get(column), firstPlace);
        }
    }

    private static boolean anyInLanes(float[] mw, int count) {
        IntVector any = IntVector.zero(Lanes.INTS);
        for (int at = 0; at < count; at += COUNT) {
            any = any.max(FloatVector.fromArray(FLOATS, mw, at).reinterpretAsInts());
        }
        return any.reduceLanes(MAX) > 0;
    }

    private static void moveInLanes(
            float[] price, float[] mw, int count, float[] intoPrice, float[] intoMw, int first) {
        for (int at = 0; at < count; at += COUNT) {
            IntVector own = FloatVector.fromArray(FLOATS, price, at).reinterpretAsInts();
            IntVector held =
                    FloatVector.fromArray(FLOATS, intoPrice, first + at).reinterpretAsInts();
            FloatVector heldMw = FloatVector.fromArray(FLOATS, intoMw, first + at);
            IntVector differs = own.lanewise(XOR, held);
            IntVector taken = heldMw.reinterpretAsInts()
                    .neg()
                    .and(differs.or(differs.neg()))
                    .lanewise(ASHR, 31);
            IntVector size = FloatVector.fromArray(FLOATS, mw, at).reinterpretAsInts();
            own.lanewise(XOR, differs.and(taken)).reinterpretAsFloats().intoArray(intoPrice, first + at);
            heldMw.add(size.and(taken.not()).reinterpretAsFloats()).intoArray(intoMw, first + at);
            size.and(taken).reinterpretAsFloats().intoArray(mw, at);
        }
    }

    /** Adds a step after the last, which can be done once, and returns its number. */
    int addStep(float least) {
        begin(steps, least);
        return steps++;
    }

    /** No step's inflow is larger than this in size. */
    double largestMw() {
        double sum = largestInLanes(leastMw);
        for (int column = 0; column < columns; column++) {
            sum += largestInLanes(amounts.get(column));
        }
        return sum;
    }

    /** The sizes of floats sort as their bits do. */
    private float largestInLanes(float[] mw) {
        IntVector largest = IntVector.zero(Lanes.INTS);
        for (int at = 0, end = places(); at < end; at += COUNT) {
            largest = largest.max(FloatVector.fromArray(FLOATS, mw, at).abs().reinterpretAsInts());
        }
        return Float.intBitsToFloat(largest.reduceLanes(MAX));
    }

    /** Empties the steps that fill up the last stretch. */
    void close() {
        for (int step = steps; step < places(); step++) {
            begin(step, 0);
        }
    }

    /** Copies some places from an array that is by step, and has the first step at {@code offset}. */
    void gather(float[] byStep, int offset, int firstPlace, int count, float[] into) {
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            int first = stretch * rows + firstPlace / STRETCHES;
            int real = Math.max(0, Math.min(count / STRETCHES, steps - first));
            for (int row = 0; row < real; row++) {
                into[row * STRETCHES + stretch] = byStep[offset + first + row];
            }
            for (int row = real; row < count / STRETCHES; row++) {
                into[row * STRETCHES + stretch] = 0;
            }
        }
    }

    /** Puts an array that is by place in the order of the steps. */
    float[] byStep(float[] byPlace) {
        float[] byStep = new float[steps];
        for (int firstRow = 0; firstRow < rows; firstRow += STRETCHES) {
            for (int stretch = 0; stretch < STRETCHES; stretch++) {
                int first = stretch * rows;
                for (int row = firstRow, end = Math.min(Math.min(rows, firstRow + STRETCHES), steps - first);
                        row < end;
                        row++) {
                    byStep[first + row] = byPlace[row * STRETCHES + stretch];
                }
            }
        }
        return byStep;
    }

    /** The inflow of all steps together, if the bids below one price are accepted. */
    double inflow(float price, float[] strands) {
        Arrays.fill(strands, 0);
        sumInLanes(leastMw, leastMw, Float.POSITIVE_INFINITY, strands);
        for (int column = 0; column < columns; column++) {
            sumInLanes(prices.get(column), amounts.get(column), price, strands);
        }
        double sum = 0;
        for (float strand : strands) {
            sum += strand;
        }
        return sum;
    }

    /** The difference of two floats, shifted right by 31, is a mask for the first being the lower. */
    private void sumInLanes(float[] price, float[] mw, float below, float[] strands) {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            FloatVector sum = FloatVector.fromArray(FLOATS, strands, lane);
            for (int at = lane, end = places(); at < end; at += STRETCHES) {
                sum = sum.add(FloatVector.fromArray(FLOATS, price, at)
                        .sub(below)
                        .reinterpretAsInts()
                        .lanewise(ASHR, 31)
                        .and(FloatVector.fromArray(FLOATS, mw, at).reinterpretAsInts())
                        .reinterpretAsFloats());
            }
            sum.intoArray(strands, lane);
        }
    }
}
