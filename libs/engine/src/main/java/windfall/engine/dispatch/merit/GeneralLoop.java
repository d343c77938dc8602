package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.dispatch.Step;
import windfall.engine.plant.LoadCurve;

/** The vector twin of {@link MeritOrder#take}, for any generators, part load, a minimum load and two prices of hydrogen. */
final class GeneralLoop implements BlockLoop {
    private final OfferBlock block;

    private final boolean separateCurtailment;
    private final boolean proportional;
    private final Rationing order;
    private final float[][] taken;
    private final float[] imported = new float[OfferBlock.SIZE];
    private final float[] room = new float[OfferBlock.SIZE];
    private final float[] load = new float[OfferBlock.SIZE];
    private final float[] use = new float[OfferBlock.SIZE];
    private final float[] limit = new float[OfferBlock.SIZE];
    private final float[] anyPrice = new float[COUNT];
    private final List<LoadCurve.Segment> segments;
    private final Optional<BestLoad> best;

    /** The power that comes before imports, which holds for every demand that has the same penalty on imports. */
    private final float[] cheaper = new float[OfferBlock.SIZE];

    private float @Nullable [] rankedFor;

    GeneralLoop(OfferBlock block, PlainLoop plant) {
        this.block = block;
        proportional = plant.curve().linear();
        segments = plant.curve().segments();
        best = proportional ? Optional.empty() : Optional.of(new BestLoad(block, plant.ranked()));
        Arrays.fill(anyPrice, Float.MAX_VALUE);
        separateCurtailment = plant.separateCurtailment();
        order = new Rationing(block.stepMw, block.stepCost);
        taken = new float[block.steps.size()][OfferBlock.SIZE];
    }

    @Override
    public void prepare() {
        if (block.pooled()) {
            // Exports cost more than spare power wherever there are any.
            int spare = place(Step.Kind.SPARE, 0);
            order.rankPair(spare, place(Step.Kind.SPARE, 1), block.length());
            order.rankPairAfter(spare, place(Step.Kind.EXPORTED, 0), place(Step.Kind.EXPORTED, 1), block.length());
        } else if (block.sources.size() > 1) {
            order.rank(block.length());
        }
        rankedFor = null;
    }

    private int place(Step.Kind kind, int source) {
        int place = 0;
        while (block.steps.get(place).kind() != kind || block.steps.get(place).source() != source) {
            place++;
        }
        return place;
    }

    @Override
    public boolean sumsSpareApart() {
        return proportional && !separateCurtailment && block.supply.importLimitMw() == 0;
    }

    /** Where no hour's load matters, each step is summed as it is served. */
    private void takeStepByStep(Registers demand, int length) {
        for (int k = 0; k < taken.length; k++) {
            Step step = block.steps.get(k);
            if (step.kind() != Step.Kind.SPARE || !demand.borrowsSpare) {
                order.sumInLanes(
                        k,
                        demand,
                        block.sources.get(step.source()).salePrice,
                        demand.takenMwh[k],
                        demand.forgone[k],
                        length);
            }
            if (step.kind() == Step.Kind.SWAPPED) {
                order.sumInLanes(
                        k, demand, block.sources.get(step.other()).salePrice, use, demand.refillRevenue[k], length);
            }
        }
    }

    @Override
    public void take(Registers demand) {
        int length = block.length();
        if (sumsSpareApart()) {
            takeStepByStep(demand, length);
            return;
        }
        boolean imports = block.supply.importLimitMw() > 0;
        if (!Arrays.equals(rankedFor, demand.importPenalty)) {
            rankImports(demand, length, imports);
        }
        // With a curve each hour's load is chosen first, and is then served whatever it costs.
        float[] threshold = proportional ? demand.threshold : anyPrice;
        if (best.isPresent()) {
            best.get().find(demand, limit);
        } else {
            repeatInLanes(demand.limitMw, limit, length);
        }
        if (imports) {
            importsInLanes(demand, threshold, length);
        }
        roomInLanes(length);
        if (block.sources.size() == 1) {
            serveOneGeneratorInLanes(block.sources.get(0), threshold, length);
        } else {
            for (int k = 0; k < taken.length; k++) {
                order.serveInLanes(k, room, threshold, taken[k], length);
            }
        }
        run(demand, length, imports);
        if (separateCurtailment && taken.length > 0) {
            Arrays.fill(imported, 0);
            Arrays.fill(taken[1], 0);
            strandedInLanes(block.sources.get(0), demand, length);
            dropBelowInLanes((float) (MeritOrder.NEARLY * segments.get(0).from() * demand.sizeMw), taken[0], length);
            run(demand, length, false);
        }
    }

    private void rankImports(Registers demand, int length, boolean imports) {
        rankedFor = demand.importPenalty;
        best.ifPresent(own -> own.rank(demand.importPenalty));
        Arrays.fill(cheaper, 0, length, 0);
        for (int k = 0; imports && k < taken.length; k++) {
            addCheaperInLanes(block.stepMw[k], block.stepCost[k], demand, length);
        }
    }

    private static void repeatInLanes(float[] byLane, float[] into, int length) {
        FloatVector values = FloatVector.fromArray(FLOATS, byLane, 0);
        for (int at = 0; at < length; at += COUNT) {
            values.intoArray(into, at);
        }
    }

    /** One generator's spare power never costs more than its exports, so the two need no ranking. */
    private void serveOneGeneratorInLanes(SourceBlock source, float[] laneThreshold, int length) {
        FloatVector threshold = FloatVector.fromArray(FLOATS, laneThreshold, 0);
        IntVector pays = FloatVector.fromArray(FLOATS, source.cost, 0)
                .sub(threshold)
                .reinterpretAsInts()
                .lanewise(ASHR, 31);
        float[] spareTaken = taken[0];
        float[] diverted = taken[1];
        for (int at = 0; at < length; at += COUNT) {
            FloatVector left = FloatVector.fromArray(FLOATS, room, at);
            FloatVector spare = FloatVector.fromArray(FLOATS, source.spare, at)
                    .reinterpretAsInts()
                    .min(left.reinterpretAsInts())
                    .and(pays)
                    .reinterpretAsFloats();
            spare.intoArray(spareTaken, at);
            FloatVector.fromArray(FLOATS, source.exported, at)
                    .reinterpretAsInts()
                    .min(left.sub(spare).reinterpretAsInts())
                    .and(FloatVector.fromArray(FLOATS, source.salePrice, at)
                            .sub(threshold)
                            .reinterpretAsInts()
                            .lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .intoArray(diverted, at);
        }
    }

    private void run(Registers demand, int length, boolean imports) {
        if (!proportional) {
            followLoad(demand, length);
        }
        for (int k = 0; k < taken.length; k++) {
            Step step = block.steps.get(k);
            sumInLanes(
                    length,
                    taken[k],
                    block.sources.get(step.source()).salePrice,
                    demand.takenMwh[k],
                    demand.forgone[k]);
            if (step.kind() == Step.Kind.SWAPPED) {
                // The amounts are summed already, so the second sum of them goes to scratch space.
                sumInLanes(length, taken[k], block.sources.get(step.other()).salePrice, use, demand.refillRevenue[k]);
            }
        }
        if (imports) {
            sumInLanes(length, imported, block.importPrice, demand.importedMwh, demand.importCost);
        }
    }

    /** Sums the power at the efficiency of each hour's load. */
    private void followLoad(Registers demand, int length) {
        System.arraycopy(imported, 0, load, 0, length);
        for (float[] step : taken) {
            addInLanes(step, length);
        }
        LoadCurve.Segment first = segments.get(0);
        Arrays.fill(use, (float) (first.base() + first.slope() * first.from()));
        for (LoadCurve.Segment segment : segments) {
            addSegmentInLanes(
                    length,
                    (float) (segment.from() * demand.sizeMw),
                    (float) ((segment.to() - segment.from()) * demand.sizeMw),
                    (float) (segment.slope() / demand.sizeMw));
        }
        sumRatedInLanes(length, demand);
    }

    /** Adds a step to the power that comes before imports. */
    private void addCheaperInLanes(float[] amount, float[] cost, Registers demand, int length) {
        FloatVector penalty = FloatVector.fromArray(FLOATS, demand.importPenalty, 0);
        for (int at = 0; at < length; at += COUNT) {
            IntVector dearer = FloatVector.fromArray(FLOATS, block.importPrice, at)
                    .add(penalty)
                    .sub(FloatVector.fromArray(FLOATS, cost, at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31);
            FloatVector.fromArray(FLOATS, amount, at)
                    .reinterpretAsInts()
                    .and(dearer.lanewise(XOR, -1))
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, cheaper, at))
                    .intoArray(cheaper, at);
        }
    }

    private void importsInLanes(Registers demand, float[] laneThreshold, int length) {
        FloatVector threshold = FloatVector.fromArray(FLOATS, laneThreshold, 0);
        FloatVector penalty = FloatVector.fromArray(FLOATS, demand.importPenalty, 0);
        int importLimit = Float.floatToRawIntBits((float) block.supply.importLimitMw());
        for (int at = 0; at < length; at += COUNT) {
            FloatVector rank =
                    FloatVector.fromArray(FLOATS, block.importPrice, at).add(penalty);
            FloatVector.fromArray(FLOATS, limit, at)
                    .sub(FloatVector.fromArray(FLOATS, cheaper, at))
                    .reinterpretAsInts()
                    .max(0)
                    .min(importLimit)
                    .and(rank.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .intoArray(imported, at);
        }
    }

    private void roomInLanes(int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, limit, at)
                    .sub(FloatVector.fromArray(FLOATS, imported, at))
                    .intoArray(room, at);
        }
    }

    private void strandedInLanes(SourceBlock source, Registers demand, int length) {
        IntVector most = FloatVector.fromArray(FLOATS, demand.limitMw, 0)
                .reinterpretAsInts()
                .and(FloatVector.fromArray(FLOATS, source.cost, 0)
                        .sub(FloatVector.fromArray(FLOATS, demand.threshold, 0))
                        .reinterpretAsInts()
                        .lanewise(ASHR, 31));
        float[] into = taken[0];
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, source.stranded, at)
                    .reinterpretAsInts()
                    .min(most)
                    .reinterpretAsFloats()
                    .intoArray(into, at);
        }
    }

    private void addInLanes(float[] amounts, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, load, at)
                    .add(FloatVector.fromArray(FLOATS, amounts, at))
                    .intoArray(load, at);
        }
    }

    private void dropBelowInLanes(float minimumMw, float[] amounts, int length) {
        for (int at = 0; at < length; at += COUNT) {
            IntVector off = FloatVector.fromArray(FLOATS, amounts, at)
                    .sub(minimumMw)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31);
            FloatVector.fromArray(FLOATS, amounts, at)
                    .reinterpretAsInts()
                    .and(off.lanewise(XOR, -1))
                    .reinterpretAsFloats()
                    .intoArray(amounts, at);
        }
    }

    private void addSegmentInLanes(int length, float fromMw, float widthMw, float slope) {
        int width = Float.floatToRawIntBits(widthMw);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector.fromArray(FLOATS, load, at)
                    .sub(fromMw)
                    .reinterpretAsInts()
                    .max(0)
                    .min(width)
                    .reinterpretAsFloats()
                    .mul(slope)
                    .add(FloatVector.fromArray(FLOATS, use, at))
                    .intoArray(use, at);
        }
    }

    private static void sumInLanes(
            int length, float[] amounts, float[] prices, float[] amountTotal, float[] costTotal) {
        FloatVector amountSum = FloatVector.zero(FLOATS);
        FloatVector costSum = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector amount = FloatVector.fromArray(FLOATS, amounts, at);
            amountSum = amountSum.add(amount);
            costSum = costSum.add(amount.mul(FloatVector.fromArray(FLOATS, prices, at)));
        }
        amountSum.add(FloatVector.fromArray(FLOATS, amountTotal, 0)).intoArray(amountTotal, 0);
        costSum.add(FloatVector.fromArray(FLOATS, costTotal, 0)).intoArray(costTotal, 0);
    }

    private void sumRatedInLanes(int length, Registers demand) {
        FloatVector all = FloatVector.zero(FLOATS);
        FloatVector ofImports = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector efficiency = FloatVector.broadcast(FLOATS, 1f).div(FloatVector.fromArray(FLOATS, use, at));
            all = all.add(FloatVector.fromArray(FLOATS, load, at).mul(efficiency));
            ofImports =
                    ofImports.add(FloatVector.fromArray(FLOATS, imported, at).mul(efficiency));
        }
        all.add(FloatVector.fromArray(FLOATS, demand.ratedMwh, 0)).intoArray(demand.ratedMwh, 0);
        ofImports.add(FloatVector.fromArray(FLOATS, demand.ratedImportedMwh, 0)).intoArray(demand.ratedImportedMwh, 0);
    }
}
