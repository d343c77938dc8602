package windfall.engine.dispatch.rows;

import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/** The loops behind a {@link Row}. Each may run past the block's last hour, and returns the array that it wrote. */
final class Kernels {
    private Kernels() {}

    static float[] plusInLanes(float[] a, float[] b, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, a, at)
                    .add(FloatVector.fromArray(FLOATS, b, at))
                    .intoArray(into, at);
        }
        return into;
    }

    static float[] minusInLanes(float[] a, float[] b, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, a, at)
                    .sub(FloatVector.fromArray(FLOATS, b, at))
                    .intoArray(into, at);
        }
        return into;
    }

    static float[] timesInLanes(float[] a, float[] b, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, a, at)
                    .mul(FloatVector.fromArray(FLOATS, b, at))
                    .intoArray(into, at);
        }
        return into;
    }

    static float[] overInLanes(float[] a, float[] b, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, a, at)
                    .div(FloatVector.fromArray(FLOATS, b, at))
                    .intoArray(into, at);
        }
        return into;
    }

    static float[] plusProductInLanes(float[] sum, float[] a, float[] b, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, a, at)
                    .mul(FloatVector.fromArray(FLOATS, b, at))
                    .add(FloatVector.fromArray(FLOATS, sum, at))
                    .intoArray(into, at);
        }
        return into;
    }

    /** Floats that are not negative have the order of their bits. */
    static float[] partInLanes(float[] amount, float[] start, float[] width, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, amount, at)
                    .sub(FloatVector.fromArray(FLOATS, start, at))
                    .reinterpretAsInts()
                    .min(FloatVector.fromArray(FLOATS, width, at).reinterpretAsInts())
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(into, at);
        }
        return into;
    }

    /** The mask is {@code a < limit}, or its opposite. */
    static float[] plusIfInLanes(
            float[] sum, float[] a, float[] limit, boolean below, float[] more, float[] into, int length) {
        FloatVector none = FloatVector.zero(FLOATS);
        for (int at = 0; below && at < length; at += COUNT) {
            none.blend(
                            FloatVector.fromArray(FLOATS, more, at),
                            FloatVector.fromArray(FLOATS, a, at).lt(FloatVector.fromArray(FLOATS, limit, at)))
                    .add(FloatVector.fromArray(FLOATS, sum, at))
                    .intoArray(into, at);
        }
        for (int at = 0; !below && at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, more, at)
                    .blend(none, FloatVector.fromArray(FLOATS, a, at).lt(FloatVector.fromArray(FLOATS, limit, at)))
                    .add(FloatVector.fromArray(FLOATS, sum, at))
                    .intoArray(into, at);
        }
        return into;
    }

    static float[] ifBelowInLanes(float[] a, float[] limit, float[] then, float[] otherwise, float[] into, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, otherwise, at)
                    .blend(
                            FloatVector.fromArray(FLOATS, then, at),
                            FloatVector.fromArray(FLOATS, a, at).lt(FloatVector.fromArray(FLOATS, limit, at)))
                    .intoArray(into, at);
        }
        return into;
    }
}
