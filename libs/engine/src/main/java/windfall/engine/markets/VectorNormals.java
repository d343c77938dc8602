package windfall.engine.markets;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.markets.Normals.*;
import static windfall.engine.series.Lanes.*;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;

/**
 * {@link Normals} for one path in each lane, a block of hours at a time. Each loop is a small method that passes no
 * vector to another: a vector that crosses a call which the compiler did not inline is boxed, at 50 times the cost.
 */
final class VectorNormals {
    static final int BLOCK_HOURS = 48;
    static final int WORDS_PER_HOUR = 4;

    /** For each hour: the radius's word, the angle's, and those of the price's and the wind's jumps. */
    final int[] words = new int[WORDS_PER_HOUR * BLOCK_HOURS * COUNT];

    final float[] first = new float[BLOCK_HOURS * COUNT];
    final float[] second = new float[BLOCK_HOURS * COUNT];

    /** The generator states of one panel of a group. */
    static int[] states(PathGroup group, int panel) {
        int[] states = new int[4 * COUNT];
        for (int lane = 0; lane < COUNT; lane++) {
            int[] state = Normals.state(Draws.of(group, panel * COUNT + lane, Draws.Purpose.HOURS));
            for (int i = 0; i < 4; i++) {
                states[i * COUNT + lane] = state[i];
            }
        }
        return states;
    }

    void next(int[] states, int hours) {
        generateInLanes(states, hours);
        radiiInLanes(hours);
        anglesInLanes(hours);
    }

    private void generateInLanes(int[] states, int hours) {
        IntVector s0 = IntVector.fromArray(INTS, states, 0);
        IntVector s1 = IntVector.fromArray(INTS, states, COUNT);
        IntVector s2 = IntVector.fromArray(INTS, states, 2 * COUNT);
        IntVector s3 = IntVector.fromArray(INTS, states, 3 * COUNT);
        for (int at = 0; at < WORDS_PER_HOUR * hours * COUNT; at += COUNT) {
            IntVector sum = s0.add(s3);
            sum.lanewise(LSHL, 7).or(sum.lanewise(LSHR, 25)).add(s0).intoArray(words, at);
            IntVector shifted = s1.lanewise(LSHL, 9);
            s2 = s2.lanewise(XOR, s0);
            s3 = s3.lanewise(XOR, s1);
            s1 = s1.lanewise(XOR, s2);
            s0 = s0.lanewise(XOR, s3);
            s2 = s2.lanewise(XOR, shifted);
            s3 = s3.lanewise(LSHL, 11).or(s3.lanewise(LSHR, 21));
        }
        s0.intoArray(states, 0);
        s1.intoArray(states, COUNT);
        s2.intoArray(states, 2 * COUNT);
        s3.intoArray(states, 3 * COUNT);
    }

    private void radiiInLanes(int hours) {
        for (int at = 0; at < hours * COUNT; at += COUNT) {
            IntVector odd = IntVector.fromArray(INTS, words, WORDS_PER_HOUR * at)
                    .lanewise(LSHR, 1)
                    .or(1);
            IntVector bits =
                    ((FloatVector) odd.convert(I2F, 0)).reinterpretAsInts().sub(SQRT_HALF_BITS);
            FloatVector m = bits.and(0x7fffff).add(SQRT_HALF_BITS).reinterpretAsFloats();
            FloatVector exponent = (FloatVector) bits.lanewise(ASHR, 23).sub(31).convert(I2F, 0);
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector s2 = s.mul(s);
            s2.mul(L7)
                    .add(L5)
                    .mul(s2)
                    .add(L3)
                    .mul(s2)
                    .add(2f)
                    .mul(s)
                    .add(exponent.mul(LN2))
                    .mul(-2f)
                    .sqrt()
                    .intoArray(first, at);
        }
    }

    private void anglesInLanes(int hours) {
        for (int at = 0; at < hours * COUNT; at += COUNT) {
            IntVector word = IntVector.fromArray(INTS, words, WORDS_PER_HOUR * at + COUNT);
            FloatVector radius = FloatVector.fromArray(FLOATS, first, at);
            FloatVector x = ((FloatVector) word.lanewise(ASHR, 1).convert(I2F, 0)).mul(ANGLE_UNIT);
            FloatVector x2 = x.mul(x);
            x2.mul(S11)
                    .add(S9)
                    .mul(x2)
                    .add(S7)
                    .mul(x2)
                    .add(S5)
                    .mul(x2)
                    .add(S3)
                    .mul(x2)
                    .add(1f)
                    .mul(x)
                    .mul(radius)
                    .intoArray(first, at);
            x2.mul(C12)
                    .add(C10)
                    .mul(x2)
                    .add(C8)
                    .mul(x2)
                    .add(C6)
                    .mul(x2)
                    .add(C4)
                    .mul(x2)
                    .add(C2)
                    .mul(x2)
                    .add(1f)
                    .mul(radius)
                    .reinterpretAsInts()
                    .lanewise(XOR, word.lanewise(LSHL, 31))
                    .reinterpretAsFloats()
                    .intoArray(second, at);
        }
    }
}
