package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Claims on a limit in each place of a block, where lower ranks are served first and equal ones in proportion. */
final class Rationing {
    final float[][] claims;
    final float[][] ranks;

    /** For each claim: the sum of those that rank before it, the sum of its equals with itself, and its share of that. */
    private final float[][] before;

    private final float[][] tied;
    private final float[][] share;

    Rationing(float[][] claims, float[][] ranks) {
        this.claims = claims;
        this.ranks = ranks;
        before = new float[claims.length][OfferBlock.SIZE];
        tied = new float[claims.length][OfferBlock.SIZE];
        share = new float[claims.length][OfferBlock.SIZE];
    }

    /** Compares the claims, once their amounts and ranks are in place. */
    void rank(int length) {
        for (int own = 0; own < claims.length; own++) {
            Arrays.fill(before[own], 0, length, 0);
            System.arraycopy(claims[own], 0, tied[own], 0, length);
            for (int other = 0; other < claims.length; other++) {
                if (other != own) {
                    compareInLanes(claims[other], ranks[other], ranks[own], before[own], tied[own], length);
                }
            }
            shareInLanes(claims[own], tied[own], share[own], length);
        }
    }

    private static void compareInLanes(
            float[] claim, float[] rank, float[] ownRank, float[] before, float[] tied, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector other = FloatVector.fromArray(FLOATS, rank, at);
            FloatVector own = FloatVector.fromArray(FLOATS, ownRank, at);
            IntVector amount = FloatVector.fromArray(FLOATS, claim, at).reinterpretAsInts();
            IntVector earlier = other.sub(own).reinterpretAsInts().lanewise(ASHR, 31);
            IntVector later = own.sub(other).reinterpretAsInts().lanewise(ASHR, 31);
            amount.and(earlier)
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, before, at))
                    .intoArray(before, at);
            amount.and(earlier.or(later).lanewise(XOR, -1))
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, tied, at))
                    .intoArray(tied, at);
        }
    }

    private static void shareInLanes(float[] claim, float[] tied, float[] share, int length) {
        int least = Float.floatToRawIntBits(Float.MIN_NORMAL);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, claim, at)
                    .div(FloatVector.fromArray(FLOATS, tied, at)
                            .reinterpretAsInts()
                            .max(least)
                            .reinterpretAsFloats())
                    .intoArray(share, at);
        }
    }

    /** Gives what one claim gets of the limit in each place, and nothing where its rank is not below the lane's threshold. */
    void serveInLanes(int claim, float[] limit, float[] laneThreshold, float[] into, int length) {
        FloatVector threshold = FloatVector.fromArray(FLOATS, laneThreshold, 0);
        float[] earlier = before[claim];
        float[] equals = tied[claim];
        float[] part = share[claim];
        float[] rank = ranks[claim];
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, limit, at)
                    .sub(FloatVector.fromArray(FLOATS, earlier, at))
                    .reinterpretAsInts()
                    .max(0)
                    .min(FloatVector.fromArray(FLOATS, equals, at).reinterpretAsInts())
                    .and(FloatVector.fromArray(FLOATS, rank, at)
                            .sub(threshold)
                            .reinterpretAsInts()
                            .lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .mul(FloatVector.fromArray(FLOATS, part, at))
                    .intoArray(into, at);
        }
    }
}
