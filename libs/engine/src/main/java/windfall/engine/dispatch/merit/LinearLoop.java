package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * {@link GeneralLoop} fused into one pass, for a single generator and an output that is proportional to power and all
 * earns the same. It gives the same bits in less than half the time.
 */
final class LinearLoop implements BlockLoop {
    private static final int SPARE = 0;
    private static final int EXPORTED = 1;

    private final OfferBlock block;
    private final SourceBlock source;
    private final boolean separateCurtailment;
    private final boolean imports;

    /** The generator's power that costs no more than imports. */
    private final float[] beforeImports = new float[OfferBlock.SIZE];

    /** The limit on spare power in each lane, which is 0 where even that does not pay. */
    private final float[] spareLimit = new float[COUNT];

    private final float[] unwanted = new float[COUNT];

    LinearLoop(OfferBlock block, boolean separateCurtailment) {
        this.block = block;
        this.separateCurtailment = separateCurtailment;
        source = block.sources.get(0);
        imports = block.supply.importLimitMw() > 0;
    }

    @Override
    public void prepare() {
        if (imports) {
            rankImportsInLanes();
        }
    }

    @Override
    public void take(Registers demand) {
        spareLimitInLanes(demand);
        if (imports) {
            withImportsInLanes(demand);
        } else {
            withoutImportsInLanes(demand);
        }
        if (separateCurtailment && !demand.borrowsSpare) {
            strandedInLanes(demand.takenMwh[SPARE]);
        }
    }

    @Override
    public boolean sumsSpareApart() {
        return !imports;
    }

    private void spareLimitInLanes(Registers demand) {
        FloatVector.fromArray(FLOATS, source.cost, 0)
                .sub(FloatVector.fromArray(FLOATS, demand.threshold, 0))
                .reinterpretAsInts()
                .lanewise(ASHR, 31)
                .and(FloatVector.fromArray(FLOATS, demand.limitMw, 0).reinterpretAsInts())
                .reinterpretAsFloats()
                .intoArray(spareLimit, 0);
    }

    private void rankImportsInLanes() {
        FloatVector cost = FloatVector.fromArray(FLOATS, source.cost, 0);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, block.importPrice, at);
            IntVector afterSpare =
                    price.sub(cost).reinterpretAsInts().lanewise(ASHR, 31).lanewise(XOR, -1);
            IntVector afterExports = price.sub(FloatVector.fromArray(FLOATS, source.salePrice, at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, -1);
            FloatVector.fromArray(FLOATS, source.spare, at)
                    .reinterpretAsInts()
                    .and(afterSpare)
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, source.exported, at)
                            .reinterpretAsInts()
                            .and(afterExports)
                            .reinterpretAsFloats())
                    .intoArray(beforeImports, at);
        }
    }

    private void withoutImportsInLanes(Registers demand) {
        FloatVector limit = FloatVector.fromArray(FLOATS, spareLimit, 0);
        FloatVector threshold = FloatVector.fromArray(FLOATS, demand.threshold, 0);
        FloatVector spareSum = FloatVector.zero(FLOATS);
        FloatVector divertedSum = FloatVector.zero(FLOATS);
        FloatVector forgone = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, source.salePrice, at);
            FloatVector spare = FloatVector.fromArray(FLOATS, source.spare, at)
                    .reinterpretAsInts()
                    .min(limit.reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector diverted = FloatVector.fromArray(FLOATS, source.exported, at)
                    .reinterpretAsInts()
                    .min(limit.sub(spare).reinterpretAsInts())
                    .and(price.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            spareSum = spareSum.add(spare);
            divertedSum = divertedSum.add(diverted);
            forgone = forgone.add(diverted.mul(price));
        }
        float[] spareTotal = demand.borrowsSpare ? unwanted : demand.takenMwh[SPARE];
        spareSum.add(FloatVector.fromArray(FLOATS, spareTotal, 0)).intoArray(spareTotal, 0);
        divertedSum
                .add(FloatVector.fromArray(FLOATS, demand.takenMwh[EXPORTED], 0))
                .intoArray(demand.takenMwh[EXPORTED], 0);
        forgone.add(FloatVector.fromArray(FLOATS, demand.forgone[EXPORTED], 0)).intoArray(demand.forgone[EXPORTED], 0);
    }

    private void withImportsInLanes(Registers demand) {
        int importLimit = Float.floatToRawIntBits((float) block.supply.importLimitMw());
        FloatVector limit = FloatVector.fromArray(FLOATS, demand.limitMw, 0);
        IntVector mostSpare = FloatVector.fromArray(FLOATS, spareLimit, 0).reinterpretAsInts();
        FloatVector threshold = FloatVector.fromArray(FLOATS, demand.threshold, 0);
        FloatVector spareSum = FloatVector.zero(FLOATS);
        FloatVector divertedSum = FloatVector.zero(FLOATS);
        FloatVector forgone = FloatVector.zero(FLOATS);
        FloatVector importSum = FloatVector.zero(FLOATS);
        FloatVector importCost = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, source.salePrice, at);
            FloatVector importPrice = FloatVector.fromArray(FLOATS, block.importPrice, at);
            FloatVector imported = limit.sub(FloatVector.fromArray(FLOATS, beforeImports, at))
                    .reinterpretAsInts()
                    .max(0)
                    .min(importLimit)
                    .and(importPrice.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            FloatVector room = limit.sub(imported);
            FloatVector spare = FloatVector.fromArray(FLOATS, source.spare, at)
                    .reinterpretAsInts()
                    .min(mostSpare)
                    .min(room.reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector diverted = FloatVector.fromArray(FLOATS, source.exported, at)
                    .reinterpretAsInts()
                    .min(room.sub(spare).reinterpretAsInts())
                    .and(price.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            spareSum = spareSum.add(spare);
            divertedSum = divertedSum.add(diverted);
            forgone = forgone.add(diverted.mul(price));
            importSum = importSum.add(imported);
            importCost = importCost.add(imported.mul(importPrice));
        }
        spareSum.add(FloatVector.fromArray(FLOATS, demand.takenMwh[SPARE], 0)).intoArray(demand.takenMwh[SPARE], 0);
        divertedSum
                .add(FloatVector.fromArray(FLOATS, demand.takenMwh[EXPORTED], 0))
                .intoArray(demand.takenMwh[EXPORTED], 0);
        forgone.add(FloatVector.fromArray(FLOATS, demand.forgone[EXPORTED], 0)).intoArray(demand.forgone[EXPORTED], 0);
        importSum.add(FloatVector.fromArray(FLOATS, demand.importedMwh, 0)).intoArray(demand.importedMwh, 0);
        importCost.add(FloatVector.fromArray(FLOATS, demand.importCost, 0)).intoArray(demand.importCost, 0);
    }

    private void strandedInLanes(float[] total) {
        IntVector limit = FloatVector.fromArray(FLOATS, spareLimit, 0).reinterpretAsInts();
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            sum = sum.add(FloatVector.fromArray(FLOATS, source.stranded, at)
                    .reinterpretAsInts()
                    .min(limit)
                    .reinterpretAsFloats());
        }
        sum.add(FloatVector.fromArray(FLOATS, total, 0)).intoArray(total, 0);
    }
}
