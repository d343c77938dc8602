package windfall.engine.dispatch.stores;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.series.Stepwise;

/**
 * Arithmetic on a block of steps, with one step in each vector lane. A column has one float for each step. Every result is a column
 * of its own, which is valid until the next block begins: new arrays would cost more than the arithmetic does.
 */
final class Columns {

    /** The columns of a block should stay in the nearest caches. */
    static final int BLOCK = 256;

    /** Sums are taken in this many strands whatever the vector's width, so that they have the same bits on every machine. */
    private static final int STRANDS = 16;

    /** It is never written. */
    static final float[] ZERO = new float[BLOCK];

    private float[][] pool = new float[0][];

    /** The columns of one value that were asked for lately, by a hash of it. They are never written. */
    private final float[][] constants = new float[256][];

    private final float[] strands = new float[STRANDS];
    private int used;
    private int steps;
    private Reader reader = (values, offset, into) -> {};

    /** Copies a block's steps out of an array that has a window's first step at an offset. */
    interface Reader {
        void read(float[] values, int offset, float[] into);
    }

    /** Starts the block of neighbouring steps that begins at {@code first}, of {@code all} in a window. */
    void begin(int first, int all) {
        begin(first, all, (values, offset, into) -> System.arraycopy(values, offset + first, into, 0, steps));
    }

    /** The same for a block whose steps a reader picks. */
    void begin(int first, int all, Reader blockReader) {
        steps = Math.min(BLOCK, all - first);
        reader = blockReader;
        used = 0;
    }

    int steps() {
        return steps;
    }

    /** A column whose values are not set. */
    float[] next() {
        if (used == pool.length) {
            pool = Arrays.copyOf(pool, used + 1);
            pool[used] = new float[BLOCK];
        }
        return pool[used++];
    }

    float[] of(double value) {
        if (value == 0) {
            return ZERO;
        }
        int place = (Float.hashCode((float) value) * 0x9E3779B9) >>> 24;
        float[] column = constants[place];
        if (column == null || column[0] != (float) value) {
            column = new float[BLOCK];
            Arrays.fill(column, (float) value);
            constants[place] = column;
        }
        return column;
    }

    /** The block's part of an array that is by step of its window. */
    float[] of(float[] values) {
        return of(values, 0);
    }

    private float[] of(float[] values, int offset) {
        float[] column = next();
        reader.read(values, offset, column);
        return column;
    }

    /** The same for a figure of the year, in which the window begins at {@code from}. */
    float[] of(Stepwise figure, int from) {
        if (!figure.varies()) {
            return of(figure.at(0));
        }
        float[] column = scaled(of(figure.stored(), from), figure.scale(), figure.offset());
        return Double.isFinite(figure.ceiling()) ? min(column, of(figure.ceiling())) : column;
    }

    void write(float[] column, float[] into, int from) {
        System.arraycopy(column, 0, into, from, steps);
    }

    /** The result is factor x column + offset. */
    float[] scaled(float[] column, double factor, double offset) {
        return offset == 0 && (factor == 1 || column == ZERO)
                ? column
                : scaledInLanes(column, (float) factor, (float) offset, next());
    }

    float[] times(float[] column, double factor) {
        return scaled(column, factor, 0);
    }

    float[] plus(float[] one, float[] other) {
        return plus(one, other, 1);
    }

    float[] minus(float[] one, float[] other) {
        return plus(one, other, -1);
    }

    /** The result is one + factor x other. */
    float[] plus(float[] one, float[] other, double factor) {
        return other == ZERO
                ? one
                : one == ZERO ? times(other, factor) : plusInLanes(one, other, (float) factor, next());
    }

    float[] times(float[] one, float[] other) {
        return one == ZERO || other == ZERO ? ZERO : timesInLanes(one, other, next());
    }

    /** The share that a part is of a whole, which is 0 where both are. Neither may be below 0. */
    float[] share(float[] part, float[] whole) {
        return part == ZERO ? ZERO : shareInLanes(part, whole, next());
    }

    float[] min(float[] one, float[] other) {
        return one == other ? one : pickInLanes(one, other, one, other, next());
    }

    float[] max(float[] one, float[] other) {
        return one == other ? one : pickInLanes(one, other, other, one, next());
    }

    /** It has {@code then} where one is below the other, and {@code otherwise} elsewhere. */
    float[] ifBelow(float[] one, float[] other, float[] then, float[] otherwise) {
        return pickInLanes(one, other, then, otherwise, next());
    }

    /** The length that a span from {@code start} shares with the one between two bounds. */
    float[] overlap(float[] start, float[] length, float[] from, float[] to) {
        return length == ZERO || from == to ? ZERO : overlapInLanes(start, length, from, to, next());
    }

    double sum(float[] column) {
        if (column == ZERO) {
            return 0;
        }
        int whole = steps / STRANDS * STRANDS;
        strandsInLanes(column, whole);
        double sum = 0;
        for (int step = whole; step < steps; step++) {
            sum += column[step];
        }
        for (float strand : strands) {
            sum += strand;
        }
        return sum;
    }

    private float[] scaledInLanes(float[] column, float factor, float offset, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            FloatVector.fromArray(FLOATS, column, at).mul(factor).add(offset).intoArray(into, at);
        }
        return into;
    }

    private float[] plusInLanes(float[] one, float[] other, float factor, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            FloatVector.fromArray(FLOATS, other, at)
                    .mul(factor)
                    .add(FloatVector.fromArray(FLOATS, one, at))
                    .intoArray(into, at);
        }
        return into;
    }

    private float[] timesInLanes(float[] one, float[] other, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            FloatVector.fromArray(FLOATS, one, at)
                    .mul(FloatVector.fromArray(FLOATS, other, at))
                    .intoArray(into, at);
        }
        return into;
    }

    private float[] shareInLanes(float[] part, float[] whole, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            FloatVector own = FloatVector.fromArray(FLOATS, part, at);
            own.div(FloatVector.fromArray(FLOATS, whole, at).max(own).max(Float.MIN_NORMAL))
                    .intoArray(into, at);
        }
        return into;
    }

    /** The difference of two floats, shifted right by 31, is a mask for the first being the lower. */
    private float[] pickInLanes(float[] one, float[] other, float[] then, float[] otherwise, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            IntVector below = FloatVector.fromArray(FLOATS, one, at)
                    .sub(FloatVector.fromArray(FLOATS, other, at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31);
            FloatVector.fromArray(FLOATS, then, at)
                    .reinterpretAsInts()
                    .and(below)
                    .or(FloatVector.fromArray(FLOATS, otherwise, at)
                            .reinterpretAsInts()
                            .and(below.not()))
                    .reinterpretAsFloats()
                    .intoArray(into, at);
        }
        return into;
    }

    /** Floats from 0 up sort as their bits do, and the minimum of ints is the quicker. */
    private float[] overlapInLanes(float[] start, float[] length, float[] from, float[] to, float[] into) {
        for (int at = 0; at < steps; at += COUNT) {
            FloatVector begins = FloatVector.fromArray(FLOATS, start, at);
            FloatVector size = FloatVector.fromArray(FLOATS, length, at);
            FloatVector least = FloatVector.fromArray(FLOATS, from, at);
            FloatVector most = FloatVector.fromArray(FLOATS, to, at);
            size.reinterpretAsInts()
                    .min(most.sub(least).reinterpretAsInts())
                    .min(most.sub(begins).reinterpretAsInts())
                    .min(begins.add(size).sub(least).reinterpretAsInts())
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(into, at);
        }
        return into;
    }

    private void strandsInLanes(float[] column, int whole) {
        for (int strand = 0; strand < STRANDS; strand += COUNT) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int at = strand; at < whole; at += STRANDS) {
                sum = sum.add(FloatVector.fromArray(FLOATS, column, at));
            }
            sum.intoArray(strands, strand);
        }
    }

    /** Adds each of two offers' MW to where the other starts, in the steps in which it is the cheaper. The first wins a tie. */
    void rankInLanes(Bus.Offer first, Bus.Offer second) {
        float[] firstStart = first.start();
        float[] secondStart = second.start();
        for (int at = 0; at < steps; at += COUNT) {
            IntVector swapped = FloatVector.fromArray(FLOATS, second.price(), at)
                    .sub(FloatVector.fromArray(FLOATS, first.price(), at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31);
            FloatVector.fromArray(FLOATS, second.mw(), at)
                    .reinterpretAsInts()
                    .and(swapped)
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, firstStart, at))
                    .intoArray(firstStart, at);
            FloatVector.fromArray(FLOATS, first.mw(), at)
                    .reinterpretAsInts()
                    .and(swapped.not())
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, secondStart, at))
                    .intoArray(secondStart, at);
        }
    }
}
