package windfall.engine.dispatch;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.dispatch.VectorHours.*;
import static windfall.engine.market.Lanes.*;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** One cell over one block of hours in the general case: part load, minimum load, and a lower price for imports' hydrogen. */
final class CurvedLoop {
    private static final float[] NOTHING = new float[OfferBlock.SIZE];

    private final LoadCurve curve;
    private final float[] free = new float[OfferBlock.SIZE];
    private final float[] sale = new float[OfferBlock.SIZE];
    private final float[] imported = new float[OfferBlock.SIZE];
    private final float[] load = new float[OfferBlock.SIZE];
    private final float[] use = new float[OfferBlock.SIZE];

    CurvedLoop(LoadCurve curve) {
        this.curve = curve;
    }

    void take(Site site, OfferBlock block, float sizeMw, float[] cell) {
        importsInLanes(
                block, cell, (float) site.windCostPerMwh(), Float.floatToRawIntBits((float) site.importLimitMw()));
        run(block, block.free, block.saleable, sizeMw, cell);
        if (site.separateCurtailment()) {
            Arrays.fill(imported, 0);
            run(block, block.stranded, NOTHING, sizeMw, cell);
        }
    }

    private void run(OfferBlock block, float[] freeOffer, float[] saleOffer, float sizeMw, float[] cell) {
        windInLanes(block, freeOffer, saleOffer, cell, (float) (curve.minimumShare() * sizeMw));
        double[] shares = curve.shares();
        Arrays.fill(use, (float) curve.relativeUse()[0]);
        for (int i = 1; i < shares.length; i++) {
            addSegmentInLanes(
                    block.length(),
                    (float) (shares[i - 1] * sizeMw),
                    (float) ((shares[i] - shares[i - 1]) * sizeMw),
                    (float) (curve.slope(i) / sizeMw));
        }
        sumInLanes(block.length(), free, NOTHING, cell, Intake.FREE_MWH, Intake.FORGONE);
        sumInLanes(block.length(), sale, block.salePrice, cell, Intake.SALEABLE_MWH, Intake.FORGONE);
        sumInLanes(block.length(), imported, block.importPrice, cell, Intake.IMPORT_MWH, Intake.IMPORT_COST);
        sumRatedInLanes(block.length(), cell);
    }

    private void importsInLanes(OfferBlock block, float[] cell, float windCost, int importLimit) {
        FloatVector limit = FloatVector.fromArray(FLOATS, cell, LIMIT);
        FloatVector threshold = FloatVector.fromArray(FLOATS, cell, THRESHOLD);
        FloatVector penalty = FloatVector.fromArray(FLOATS, cell, PENALTY);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector rank =
                    FloatVector.fromArray(FLOATS, block.importPrice, at).add(penalty);
            IntVector afterFree =
                    rank.sub(windCost).reinterpretAsInts().lanewise(ASHR, 31).lanewise(XOR, -1);
            IntVector afterSale = rank.sub(FloatVector.fromArray(FLOATS, block.salePrice, at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, -1);
            FloatVector cheaper = FloatVector.fromArray(FLOATS, block.free, at)
                    .reinterpretAsInts()
                    .and(afterFree)
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, block.saleable, at)
                            .reinterpretAsInts()
                            .and(afterSale)
                            .reinterpretAsFloats());
            limit.sub(cheaper)
                    .reinterpretAsInts()
                    .max(0)
                    .min(importLimit)
                    .and(rank.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .intoArray(imported, at);
        }
    }

    /** Fills the room that imports leave, then drops the hours below the minimum load. */
    private void windInLanes(OfferBlock block, float[] freeOffer, float[] saleOffer, float[] cell, float minimumMw) {
        FloatVector limit = FloatVector.fromArray(FLOATS, cell, LIMIT);
        IntVector freeLimit = FloatVector.fromArray(FLOATS, cell, FREE_LIMIT).reinterpretAsInts();
        FloatVector threshold = FloatVector.fromArray(FLOATS, cell, THRESHOLD);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector bought = FloatVector.fromArray(FLOATS, imported, at);
            FloatVector room = limit.sub(bought);
            IntVector spare = FloatVector.fromArray(FLOATS, freeOffer, at)
                    .reinterpretAsInts()
                    .min(freeLimit)
                    .min(room.reinterpretAsInts());
            IntVector kept = FloatVector.fromArray(FLOATS, saleOffer, at)
                    .reinterpretAsInts()
                    .min(room.sub(spare.reinterpretAsFloats()).reinterpretAsInts())
                    .and(FloatVector.fromArray(FLOATS, block.salePrice, at)
                            .sub(threshold)
                            .reinterpretAsInts()
                            .lanewise(ASHR, 31));
            FloatVector total = bought.add(spare.reinterpretAsFloats()).add(kept.reinterpretAsFloats());
            IntVector on =
                    total.sub(minimumMw).reinterpretAsInts().lanewise(ASHR, 31).lanewise(XOR, -1);
            spare.and(on).reinterpretAsFloats().intoArray(free, at);
            kept.and(on).reinterpretAsFloats().intoArray(sale, at);
            bought.reinterpretAsInts().and(on).reinterpretAsFloats().intoArray(imported, at);
            total.reinterpretAsInts().and(on).reinterpretAsFloats().intoArray(load, at);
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
            int length, float[] amounts, float[] prices, float[] cell, int amountRow, int costRow) {
        FloatVector amountSum = FloatVector.zero(FLOATS);
        FloatVector costSum = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector amount = FloatVector.fromArray(FLOATS, amounts, at);
            amountSum = amountSum.add(amount);
            costSum = costSum.add(amount.mul(FloatVector.fromArray(FLOATS, prices, at)));
        }
        amountSum.add(FloatVector.fromArray(FLOATS, cell, amountRow * COUNT)).intoArray(cell, amountRow * COUNT);
        costSum.add(FloatVector.fromArray(FLOATS, cell, costRow * COUNT)).intoArray(cell, costRow * COUNT);
    }

    private void sumRatedInLanes(int length, float[] cell) {
        FloatVector all = FloatVector.zero(FLOATS);
        FloatVector ofImports = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector efficiency = FloatVector.broadcast(FLOATS, 1f).div(FloatVector.fromArray(FLOATS, use, at));
            all = all.add(FloatVector.fromArray(FLOATS, load, at).mul(efficiency));
            ofImports =
                    ofImports.add(FloatVector.fromArray(FLOATS, imported, at).mul(efficiency));
        }
        all.add(FloatVector.fromArray(FLOATS, cell, Intake.RATED_MWH * COUNT))
                .intoArray(cell, Intake.RATED_MWH * COUNT);
        ofImports
                .add(FloatVector.fromArray(FLOATS, cell, Intake.RATED_IMPORT_MWH * COUNT))
                .intoArray(cell, Intake.RATED_IMPORT_MWH * COUNT);
    }
}
