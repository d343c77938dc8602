package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.Step;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/**
 * The vector twin of {@link MeritOrder#offer}, for a block of hours of one panel. It is small enough to stay in the
 * nearest caches while every cell reads it.
 */
final class OfferBlock {
    static final int HOURS = 72;
    static final int SIZE = HOURS * COUNT;

    /** A claim on the line counts where its rank is below 0, that is where selling pays. */
    private static final float[] PAYS = new float[COUNT];

    final Supply supply;
    final List<SourceBlock> sources;
    final List<Step> steps;
    final float[] importPrice = new float[SIZE];

    /** Each step's amount and cost. */
    final float[][] stepMw;

    final float[][] stepCost;

    private final float[] price = new float[SIZE];
    private final float[] priceScale = new float[COUNT];
    private final float[] importFee = new float[COUNT];
    private final float[] lineMw = new float[SIZE];
    private final Rationing line;
    /** Each lane's outages, and the next hour of one, which is -1 after the last. */
    private final BitSet[] outages = new BitSet[COUNT];

    private final int[] nextOut = new int[COUNT];
    private int length;
    private boolean pooled;

    OfferBlock(Supply supply, boolean separateCurtailment) {
        this.supply = supply;
        sources = supply.sources().stream()
                .map(source -> new SourceBlock(source, supply.exportLimitMw(), separateCurtailment))
                .toList();
        steps = Step.of(supply);
        stepMw = new float[steps.size()][];
        stepCost = new float[steps.size()][];
        for (int k = 0; k < steps.size(); k++) {
            SourceBlock source = sources.get(steps.get(k).source());
            stepMw[k] = switch (steps.get(k).kind()) {
                case SPARE -> source.spare;
                case EXPORTED -> source.exported;
                case SWAPPED -> new float[SIZE];
            };
            stepCost[k] = switch (steps.get(k).kind()) {
                case SPARE -> source.cost;
                case EXPORTED -> source.salePrice;
                case SWAPPED -> new float[SIZE];
            };
        }
        int rivals = sources.size() > 1 ? sources.size() : 0;
        line = new Rationing(new float[rivals][SIZE], new float[rivals][SIZE]);
        Arrays.fill(lineMw, (float) supply.exportLimitMw());
    }

    void begin(PathYear year, int panel, ByPath<Supply> supplies, Outages out) {
        for (int i = 0; i < sources.size(); i++) {
            int source = i;
            sources.get(i)
                    .begin(
                            year,
                            lane -> supplies.in(panel * COUNT + lane).sources().get(source));
        }
        pooled = !supply.hasTwoSalePrices();
        for (int lane = 0; lane < COUNT; lane++) {
            pooled &= supplies.in(panel * COUNT + lane).poolsGenerators();
            importFee[lane] = (float) supplies.in(panel * COUNT + lane).importFeePerMwh();
            priceScale[lane] = (float) year.priceScale[panel * COUNT + lane];
            outages[lane] = out.in(panel * COUNT + lane);
            nextOut[lane] = outages[lane].nextSetBit(0);
        }
    }

    /** Whether it has two generators that cost and earn the same on every lane, so that their steps need no comparing. */
    boolean pooled() {
        return pooled;
    }

    /** The used length of the arrays. */
    int length() {
        return length;
    }

    void load(PathYear year, int panel, int firstHour, int count) {
        length = count * COUNT;
        pricesInLanes(year.panels(Series.PRICE)[panel], firstHour * COUNT);
        for (SourceBlock source : sources) {
            source.load(year, panel, firstHour * COUNT, price, length);
        }
        if (sources.size() > 1) {
            shareLine();
        }
        for (SourceBlock source : sources) {
            source.exportInLanes(length);
        }
        for (int k = 2 * sources.size(); k < steps.size(); k++) {
            Step swap = steps.get(k);
            swapInLanes(sources.get(swap.source()), sources.get(swap.other()), swap.other(), stepMw[k], stepCost[k]);
        }
        for (int lane = 0; lane < COUNT; lane++) {
            while (nextOut[lane] >= 0 && nextOut[lane] < firstHour + count) {
                withhold((nextOut[lane] - firstHour) * COUNT + lane);
                nextOut[lane] = outages[lane].nextSetBit(nextOut[lane] + 1);
            }
        }
    }

    /** An electrolyser that is out is offered nothing. The generators' own sums have been taken by now. */
    private void withhold(int at) {
        importPrice[at] = PathYear.NO_HOUR;
        for (float[] mw : stepMw) {
            mw[at] = 0;
        }
        for (int i = 0; i < sources.size(); i++) {
            sources.get(i).output[at] = 0;
            sources.get(i).stranded[at] = 0;
        }
    }

    private void pricesInLanes(float[] stored, int from) {
        FloatVector scale = FloatVector.fromArray(FLOATS, priceScale, 0);
        FloatVector fee = FloatVector.fromArray(FLOATS, importFee, 0);
        for (int at = 0; at < length; at += COUNT) {
            // Adding 0 turns -0 into 0, whose sign would read as a negative price.
            FloatVector scaled =
                    FloatVector.fromArray(FLOATS, stored, from + at).mul(scale).add(0f);
            scaled.intoArray(price, at);
            scaled.add(fee).intoArray(importPrice, at);
        }
    }

    private void shareLine() {
        for (int i = 0; i < sources.size(); i++) {
            sources.get(i).claimInLanes(line.claims[i], line.ranks[i], length);
            if (supply.mixesOwners()) {
                sources.get(i).soloInLanes(line.claims[i], lineMw[0], length);
            }
        }
        if (pooled) {
            line.rankPair(0, 1, length);
        } else {
            line.rank(length);
        }
        for (int i = 0; i < sources.size(); i++) {
            line.serveInLanes(i, lineMw, PAYS, sources.get(i).line, length);
        }
    }

    /** Moves the exports that the other generator could replace at a better price into a step of their own. */
    private void swapInLanes(SourceBlock own, SourceBlock other, int otherIndex, float[] amount, float[] cost) {
        float[] otherClaim = line.claims[otherIndex];
        float[] otherRank = line.ranks[otherIndex];
        for (int at = 0; at < length; at += COUNT) {
            FloatVector ownPrice = FloatVector.fromArray(FLOATS, own.salePrice, at);
            FloatVector ownExports = FloatVector.fromArray(FLOATS, own.exported, at);
            FloatVector otherExports = FloatVector.fromArray(FLOATS, other.exported, at);
            FloatVector swapped = FloatVector.fromArray(FLOATS, otherClaim, at)
                    .sub(otherExports)
                    .reinterpretAsInts()
                    .max(0)
                    .min(ownExports.reinterpretAsInts())
                    .and(ownPrice.sub(FloatVector.fromArray(FLOATS, other.salePrice, at))
                            .reinterpretAsInts()
                            .lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            swapped.intoArray(amount, at);
            ownPrice.add(FloatVector.fromArray(FLOATS, otherRank, at)).intoArray(cost, at);
            ownExports.sub(swapped).intoArray(own.exported, at);
            otherExports.add(swapped).intoArray(other.exported, at);
            FloatVector.fromArray(FLOATS, other.spare, at)
                    .sub(swapped)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(other.spare, at);
        }
    }
}
