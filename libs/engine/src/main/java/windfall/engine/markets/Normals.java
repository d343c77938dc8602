package windfall.engine.markets;

import windfall.engine.series.Draws;

/**
 * One path's hourly random numbers in scalar code: xoshiro128++ (Blackman and Vigna 2021), and Box-Muller with
 * polynomials for the logarithm, sine and cosine, each good to 1e-7. {@link VectorNormals} gives the same bits.
 */
final class Normals {
    static final int SQRT_HALF_BITS = 0x3f3504f3;
    static final float LN2 = 0.6931472f;
    static final float ANGLE_UNIT = (float) (Math.PI * 0x1p-31);
    static final float L3 = 2f / 3, L5 = 2f / 5, L7 = 2f / 7;
    static final float S3 = -1f / 6, S5 = 1f / 120, S7 = -1f / 5040, S9 = 1f / 362_880, S11 = -1f / 39_916_800;
    static final float C2 = -1f / 2,
            C4 = 1f / 24,
            C6 = -1f / 720,
            C8 = 1f / 40_320,
            C10 = -1f / 3_628_800,
            C12 = 1f / 479_001_600;

    private final int[] state;

    Normals(Draws seeds) {
        state = state(seeds);
    }

    static int[] state(Draws seeds) {
        long low = seeds.bits();
        long high = seeds.bits();
        return new int[] {(int) low, (int) (low >>> 32), (int) high, (int) (high >>> 32)};
    }

    int word() {
        int result = Integer.rotateLeft(state[0] + state[3], 7) + state[0];
        int shifted = state[1] << 9;
        state[2] ^= state[0];
        state[3] ^= state[1];
        state[1] ^= state[2];
        state[0] ^= state[3];
        state[2] ^= shifted;
        state[3] = Integer.rotateLeft(state[3], 11);
        return result;
    }

    /** sqrt(-2 ln u) for u in (0, 1], with ln m = 2 atanh((m - 1) / (m + 1)) on a mantissa m near 1. */
    static float radius(int word) {
        int bits = Float.floatToRawIntBits((float) ((word >>> 1) | 1)) - SQRT_HALF_BITS;
        float m = Float.intBitsToFloat((bits & 0x7fffff) + SQRT_HALF_BITS);
        float s = (m - 1) / (m + 1);
        float s2 = s * s;
        float log = (((s2 * L7 + L5) * s2 + L3) * s2 + 2) * s + ((bits >> 23) - 31) * LN2;
        return (float) Math.sqrt(log * -2);
    }

    /** The word's upper 31 bits give an angle in [-pi/2, pi/2). */
    static float sine(int word) {
        float x = (word >> 1) * ANGLE_UNIT;
        float x2 = x * x;
        return (((((x2 * S11 + S9) * x2 + S7) * x2 + S5) * x2 + S3) * x2 + 1) * x;
    }

    /** The word's lowest bit picks the half of the circle. */
    static float cosine(int word) {
        float x = (word >> 1) * ANGLE_UNIT;
        float x2 = x * x;
        float cosine = (((((x2 * C12 + C10) * x2 + C8) * x2 + C6) * x2 + C4) * x2 + C2) * x2 + 1;
        return (word & 1) == 0 ? cosine : -cosine;
    }
}
