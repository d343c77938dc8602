package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Claims on a limit in each place of a block, where lower ranks are served first and equal ones in proportion. */
final class Rationing {
    private static final float[] NOTHING = new float[OfferBlock.SIZE];

    final float[][] claims;
    final float[][] ranks;

    /** For each claim: the sum of those that rank before it, the sum of its equals with itself, and its share of that. */
    private final float[][] before;

    private final float[][] tied;
    private final float[][] share;
    private final int[][] others;

    /** Where those sums are worked out. Claims that rank in pairs share some of these arrays. */
    private final float[][] beforeSpace;

    private final float[][] tiedSpace;

    Rationing(float[][] claims, float[][] ranks) {
        this.claims = claims;
        this.ranks = ranks;
        others = IntStream.range(0, claims.length)
                .mapToObj(own -> IntStream.range(0, claims.length)
                        .filter(other -> other != own)
                        .toArray())
                .toArray(int[][]::new);
        beforeSpace = new float[claims.length][OfferBlock.SIZE];
        tiedSpace = new float[claims.length][OfferBlock.SIZE];
        before = beforeSpace.clone();
        tied = tiedSpace.clone();
        share = new float[claims.length][OfferBlock.SIZE];
    }

    /** Compares the claims, once their amounts and ranks are in place. */
    void rank(int length) {
        for (int own = 0; own < claims.length; own++) {
            before[own] = beforeSpace[own];
            tied[own] = tiedSpace[own];
            rankInLanes(own, length);
        }
    }

    /** This does the work of {@link #rank} for two claims that are known to be equals, with nothing before them. */
    void rankPair(int one, int other, int length) {
        rankPair(one, other, NOTHING, length);
    }

    /** The same for a second pair, which comes after the one that has the claim {@code earlier}. */
    void rankPairAfter(int earlier, int one, int other, int length) {
        rankPair(one, other, tied[earlier], length);
    }

    private void rankPair(int one, int other, float[] earlier, int length) {
        before[one] = earlier;
        before[other] = earlier;
        tied[one] = tiedSpace[one];
        tied[other] = tiedSpace[one];
        pairInLanes(claims[one], claims[other], tiedSpace[one], share[one], share[other], length);
    }

    private static void pairInLanes(
            float[] one, float[] other, float[] sums, float[] oneShare, float[] otherShare, int length) {
        int least = Float.floatToRawIntBits(Float.MIN_NORMAL);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector first = FloatVector.fromArray(FLOATS, one, at);
            FloatVector second = FloatVector.fromArray(FLOATS, other, at);
            FloatVector sum = first.add(second);
            FloatVector divisor = sum.reinterpretAsInts().max(least).reinterpretAsFloats();
            sum.intoArray(sums, at);
            first.div(divisor).intoArray(oneShare, at);
            second.div(divisor).intoArray(otherShare, at);
        }
    }

    private void rankInLanes(int own, int length) {
        int least = Float.floatToRawIntBits(Float.MIN_NORMAL);
        int[] rivals = others[own];
        float[] ownClaim = claims[own];
        float[] ownRank = ranks[own];
        float[] earlierSums = before[own];
        float[] equalSums = tied[own];
        float[] shares = share[own];
        for (int at = 0; at < length; at += COUNT) {
            FloatVector claim = FloatVector.fromArray(FLOATS, ownClaim, at);
            FloatVector rank = FloatVector.fromArray(FLOATS, ownRank, at);
            FloatVector earlierSum = FloatVector.zero(FLOATS);
            FloatVector equalSum = claim;
            // A branch in here would make the compiler box the sums.
            for (int other : rivals) {
                FloatVector theirs = FloatVector.fromArray(FLOATS, ranks[other], at);
                IntVector amount =
                        FloatVector.fromArray(FLOATS, claims[other], at).reinterpretAsInts();
                IntVector earlier = theirs.sub(rank).reinterpretAsInts().lanewise(ASHR, 31);
                IntVector later = rank.sub(theirs).reinterpretAsInts().lanewise(ASHR, 31);
                earlierSum = earlierSum.add(amount.and(earlier).reinterpretAsFloats());
                equalSum = equalSum.add(
                        amount.and(earlier.or(later).lanewise(XOR, -1)).reinterpretAsFloats());
            }
            earlierSum.intoArray(earlierSums, at);
            equalSum.intoArray(equalSums, at);
            claim.div(equalSum.reinterpretAsInts().max(least).reinterpretAsFloats())
                    .intoArray(shares, at);
        }
    }

    /** Adds up what {@link #serveInLanes} would give one claim of a demand's limit, and that times some prices. */
    void sumInLanes(int claim, Registers demand, float[] prices, float[] amountTotal, float[] costTotal, int length) {
        FloatVector limit = FloatVector.fromArray(FLOATS, demand.limitMw, 0);
        FloatVector threshold = FloatVector.fromArray(FLOATS, demand.threshold, 0);
        float[] earlier = before[claim];
        float[] equals = tied[claim];
        float[] part = share[claim];
        float[] rank = ranks[claim];
        FloatVector amountSum = FloatVector.zero(FLOATS);
        FloatVector costSum = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector amount = limit.sub(FloatVector.fromArray(FLOATS, earlier, at))
                    .reinterpretAsInts()
                    .max(0)
                    .min(FloatVector.fromArray(FLOATS, equals, at).reinterpretAsInts())
                    .and(FloatVector.fromArray(FLOATS, rank, at)
                            .sub(threshold)
                            .reinterpretAsInts()
                            .lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .mul(FloatVector.fromArray(FLOATS, part, at));
            amountSum = amountSum.add(amount);
            costSum = costSum.add(amount.mul(FloatVector.fromArray(FLOATS, prices, at)));
        }
        amountSum.add(FloatVector.fromArray(FLOATS, amountTotal, 0)).intoArray(amountTotal, 0);
        costSum.add(FloatVector.fromArray(FLOATS, costTotal, 0)).intoArray(costTotal, 0);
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
