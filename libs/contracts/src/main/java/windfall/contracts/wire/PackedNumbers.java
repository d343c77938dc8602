package windfall.contracts.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import windfall.engine.checks.Require;

/**
 * An array of numbers as the distances of their bits from the least, in as few bits as the largest distance needs.
 * Like numbers share their sign and most of their exponent, so those take no room. Zeros are common, and far from all other numbers, so they have the distance 0, and the least of the others has 1. The count, the width
 * of a distance and the least value come first.
 */
final class PackedNumbers {
    /** An array of equal values takes next to no bytes, so its count could not otherwise be checked. */
    private static final int MOST_VALUES = 1 << 20;

    private static final int HEADER = Integer.BYTES;
    private static final int WIDTH_BITS = 7;

    private PackedNumbers() {}

    static byte[] of(double[] values) {
        long[] bits = new long[values.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = Double.doubleToRawLongBits(values[i]);
        }
        return pack(bits, Double.BYTES);
    }

    static byte[] of(float[] values) {
        long[] bits = new long[values.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = Integer.toUnsignedLong(Float.floatToRawIntBits(values[i]));
        }
        return pack(bits, Float.BYTES);
    }

    static double[] doubles(byte[] packed) {
        long[] bits = unpack(packed, Double.BYTES);
        double[] values = new double[bits.length];
        for (int i = 0; i < bits.length; i++) {
            values[i] = Double.longBitsToDouble(bits[i]);
        }
        return values;
    }

    static float[] floats(byte[] packed) {
        long[] bits = unpack(packed, Float.BYTES);
        float[] values = new float[bits.length];
        for (int i = 0; i < bits.length; i++) {
            values[i] = Float.intBitsToFloat((int) bits[i]);
        }
        return values;
    }

    private static byte[] pack(long[] bits, int size) {
        if (bits.length == 0) {
            return new byte[0];
        }
        long least = 0;
        long most = 0;
        for (long value : bits) {
            if (value != 0) {
                least = least == 0 || value < least ? value : least;
                most = most == 0 || value > most ? value : most;
            }
        }
        int width = Long.SIZE - Long.numberOfLeadingZeros(most == 0 ? 0 : most - least + 1);
        long[] words = new long[words(bits.length, width)];
        for (int i = 0, at = 0; i < bits.length; i++, at += width) {
            long distance = bits[i] == 0 ? 0 : bits[i] - least + 1;
            words[at / Long.SIZE] |= distance << at;
            // Two shifts, since one by all 64 places would be taken for none.
            words[at / Long.SIZE + 1] |= (distance >>> 1) >>> ~at;
        }
        ByteBuffer packed =
                ByteBuffer.allocate(HEADER + size + Long.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
        packed.putInt(bits.length << WIDTH_BITS | width)
                .putLong(least)
                .position(HEADER + size)
                .asLongBuffer()
                .put(words);
        return Arrays.copyOf(packed.array(), length(bits.length, width, size));
    }

    private static long[] unpack(byte[] packed, int size) {
        if (packed.length == 0) {
            return new long[0];
        }
        ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(packed, packed.length + 3 * Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        int header = padded.getInt();
        int count = header >>> WIDTH_BITS;
        int width = header - (count << WIDTH_BITS);
        Require.that(
                count > 0
                        && count <= MOST_VALUES
                        && width <= Byte.SIZE * size
                        && packed.length == length(count, width, size),
                "",
                "An array of numbers is damaged.");
        long least = size == Long.BYTES ? padded.getLong() : Integer.toUnsignedLong(padded.getInt());
        long[] words = new long[words(count, width)];
        padded.asLongBuffer().get(words);
        long mask = width == 0 ? 0 : -1L >>> (Long.SIZE - width);
        long[] bits = new long[count];
        for (int i = 0, at = 0; i < count; i++, at += width) {
            long distance = ((words[at / Long.SIZE] >>> at) | ((words[at / Long.SIZE + 1] << 1) << ~at)) & mask;
            bits[i] = distance == 0 ? 0 : least + distance - 1;
        }
        return bits;
    }

    /** There is one to spare, so that every distance has a word after its first. */
    private static int words(int count, int width) {
        return count * width / Long.SIZE + 2;
    }

    private static int length(int count, int width, int size) {
        return HEADER + size + (count * width + Byte.SIZE - 1) / Byte.SIZE;
    }
}
