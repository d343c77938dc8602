package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.plant.LoadCurve;

/** The vector twin of {@link MeritOrder#bestLoad}, for a block of hours on offer. Imports are its last offer. */
final class BestLoad {

    private final OfferBlock block;
    private final List<LoadCurve.Segment> segments;
    private final float[][] mw;
    private final float[][] cost;

    /** By offer: the power that comes before it, and what that costs. */
    private final float[][] before;

    private final float[][] costBefore;
    private final float[] target = new float[OfferBlock.SIZE];
    private final float[] penaltyPerMwh = new float[COUNT];
    private final float[] gain = new float[OfferBlock.SIZE];

    BestLoad(OfferBlock block, List<LoadCurve.Segment> segments) {
        this.block = block;
        this.segments = segments;
        int steps = block.steps.size();
        int offers = steps + (block.supply.importLimitMw() > 0 ? 1 : 0);
        mw = Arrays.copyOf(block.stepMw, offers);
        cost = Arrays.copyOf(block.stepCost, offers);
        if (offers > steps) {
            mw[steps] = new float[OfferBlock.SIZE];
            cost[steps] = new float[OfferBlock.SIZE];
            Arrays.fill(mw[steps], (float) block.supply.importLimitMw());
        }
        before = new float[offers][OfferBlock.SIZE];
        costBefore = new float[offers][OfferBlock.SIZE];
    }

    /** Puts the block's offers in order. It holds for every demand that has this penalty on imports. */
    void rank(float[] importPenalty) {
        System.arraycopy(importPenalty, 0, penaltyPerMwh, 0, COUNT);
        for (int at = 0; mw.length > block.steps.size() && at < block.length(); at++) {
            cost[mw.length - 1][at] = block.importPrice[at] + importPenalty[at % COUNT];
        }
        for (int offer = 0; offer < mw.length; offer++) {
            Arrays.fill(before[offer], 0);
            Arrays.fill(costBefore[offer], 0);
            for (int other = 0; other < offer; other++) {
                addIfFirstInLanes(other, offer, offer, other, -1);
                addIfFirstInLanes(offer, other, offer, other, 0);
            }
        }
    }

    /** Writes each hour's best load. */
    void find(Registers demand, float[] load) {
        Arrays.fill(load, 0);
        Arrays.fill(gain, 0);
        for (LoadCurve.Segment segment : segments) {
            for (int offer = 0; offer < mw.length; offer++) {
                if (segment.equals(segments.get(0))) {
                    Arrays.fill(target, 0);
                    tryInLanes(demand, segment, offer, load);
                }
                if (segment.slope() > 0) {
                    peakInLanes(demand, segment, cost[offer]);
                    tryInLanes(demand, segment, offer, load);
                }
                Arrays.fill(target, demand.sizeMw);
                tryInLanes(demand, segment, offer, load);
            }
        }
    }

    /** Adds one offer to what comes before another, where {@code lower} costs less than {@code higher}, or with {@code flip} at -1 where it does not. */
    private void addIfFirstInLanes(int first, int second, int lower, int higher, int flip) {
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector amount = FloatVector.fromArray(FLOATS, cost[lower], at)
                    .sub(FloatVector.fromArray(FLOATS, cost[higher], at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, flip)
                    .and(FloatVector.fromArray(FLOATS, mw[first], at).reinterpretAsInts())
                    .reinterpretAsFloats();
            amount.add(FloatVector.fromArray(FLOATS, before[second], at)).intoArray(before[second], at);
            amount.mul(FloatVector.fromArray(FLOATS, cost[first], at))
                    .add(FloatVector.fromArray(FLOATS, costBefore[second], at))
                    .intoArray(costBefore[second], at);
        }
    }

    private void peakInLanes(Registers demand, LoadCurve.Segment segment, float[] price) {
        float base = (float) segment.base();
        float perUse = (float) (demand.sizeMw / segment.slope());
        FloatVector worth =
                FloatVector.fromArray(FLOATS, demand.threshold, 0).mul(base).max(0);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            worth.div(FloatVector.fromArray(FLOATS, price, at).max(1e-9f))
                    .sqrt()
                    .sub(base)
                    .mul(perUse)
                    .intoArray(target, at);
        }
    }

    /** Keeps the load nearest to the target, of those in one segment and one offer, if it gains more than the best so far. */
    private void tryInLanes(Registers demand, LoadCurve.Segment segment, int offer, float[] load) {
        FloatVector limit =
                FloatVector.fromArray(FLOATS, demand.limitMw, 0).min((float) (segment.to() * demand.sizeMw));
        FloatVector threshold = FloatVector.fromArray(FLOATS, demand.threshold, 0);
        // An hour that only breaks even stays out, however it is rounded.
        FloatVector worth = threshold.sub(threshold.abs().mul(1e-6f));
        FloatVector perImport = FloatVector.fromArray(FLOATS, penaltyPerMwh, 0);
        float importLimit = (float) block.supply.importLimitMw();
        float[] beforeImports = before[mw.length - 1];
        float least = (float) (segment.from() * demand.sizeMw);
        float base = (float) segment.base();
        float slope = (float) (segment.slope() / demand.sizeMw);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector start = FloatVector.fromArray(FLOATS, before[offer], at);
            FloatVector low = start.max(least);
            FloatVector tried = FloatVector.fromArray(FLOATS, target, at)
                    .max(low)
                    .min(start.add(FloatVector.fromArray(FLOATS, mw[offer], at)).min(limit));
            FloatVector penalty = tried.sub(FloatVector.fromArray(FLOATS, beforeImports, at))
                    .max(0)
                    .min(importLimit)
                    .mul(perImport);
            FloatVector gained = tried.mul(worth)
                    .sub(penalty)
                    .div(tried.mul(slope).add(base))
                    .add(penalty)
                    .sub(FloatVector.fromArray(FLOATS, costBefore[offer], at))
                    .sub(tried.sub(start).mul(FloatVector.fromArray(FLOATS, cost[offer], at)));
            FloatVector best = FloatVector.fromArray(FLOATS, gain, at);
            IntVector better = best.sub(gained)
                    .reinterpretAsInts()
                    .and(low.mul((float) MeritOrder.NEARLY).sub(tried).reinterpretAsInts())
                    .lanewise(ASHR, 31);
            gained.reinterpretAsInts()
                    .and(better)
                    .or(best.reinterpretAsInts().and(better.not()))
                    .reinterpretAsFloats()
                    .intoArray(gain, at);
            tried.reinterpretAsInts()
                    .and(better)
                    .or(FloatVector.fromArray(FLOATS, load, at)
                            .reinterpretAsInts()
                            .and(better.not()))
                    .reinterpretAsFloats()
                    .intoArray(load, at);
        }
    }
}
