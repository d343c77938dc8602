package windfall.engine.dispatch;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.dispatch.VectorHours.*;
import static windfall.engine.market.Lanes.*;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** One cell over one block of hours, where output is proportional to power and all hydrogen earns the same. */
final class LinearLoop {
    private static final int FREE = Intake.FREE_MWH * COUNT;
    private static final int SALEABLE = Intake.SALEABLE_MWH * COUNT;
    private static final int FORGONE = Intake.FORGONE * COUNT;
    private static final int IMPORTED = Intake.IMPORT_MWH * COUNT;
    private static final int IMPORT_COST = Intake.IMPORT_COST * COUNT;

    private LinearLoop() {}

    static void take(Site site, OfferBlock block, float[] cell) {
        if (site.importLimitMw() > 0) {
            withImportsInLanes(block, cell, Float.floatToRawIntBits((float) site.importLimitMw()));
        } else {
            windOnlyInLanes(block, cell);
        }
        if (site.separateCurtailment()) {
            strandedOnlyInLanes(block, cell);
        }
    }

    private static void windOnlyInLanes(OfferBlock block, float[] cell) {
        FloatVector limit = FloatVector.fromArray(FLOATS, cell, FREE_LIMIT);
        FloatVector threshold = FloatVector.fromArray(FLOATS, cell, THRESHOLD);
        FloatVector freeSum = FloatVector.zero(FLOATS);
        FloatVector saleSum = FloatVector.zero(FLOATS);
        FloatVector forgone = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, block.salePrice, at);
            FloatVector free = FloatVector.fromArray(FLOATS, block.free, at)
                    .reinterpretAsInts()
                    .min(limit.reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector sale = FloatVector.fromArray(FLOATS, block.saleable, at)
                    .reinterpretAsInts()
                    .min(limit.sub(free).reinterpretAsInts())
                    .and(price.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            freeSum = freeSum.add(free);
            saleSum = saleSum.add(sale);
            forgone = forgone.add(sale.mul(price));
        }
        freeSum.add(FloatVector.fromArray(FLOATS, cell, FREE)).intoArray(cell, FREE);
        saleSum.add(FloatVector.fromArray(FLOATS, cell, SALEABLE)).intoArray(cell, SALEABLE);
        forgone.add(FloatVector.fromArray(FLOATS, cell, FORGONE)).intoArray(cell, FORGONE);
    }

    private static void withImportsInLanes(OfferBlock block, float[] cell, int importLimit) {
        FloatVector limit = FloatVector.fromArray(FLOATS, cell, LIMIT);
        IntVector freeLimit = FloatVector.fromArray(FLOATS, cell, FREE_LIMIT).reinterpretAsInts();
        FloatVector threshold = FloatVector.fromArray(FLOATS, cell, THRESHOLD);
        FloatVector freeSum = FloatVector.zero(FLOATS);
        FloatVector saleSum = FloatVector.zero(FLOATS);
        FloatVector forgone = FloatVector.zero(FLOATS);
        FloatVector importSum = FloatVector.zero(FLOATS);
        FloatVector importCost = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, block.salePrice, at);
            FloatVector importPrice = FloatVector.fromArray(FLOATS, block.importPrice, at);
            FloatVector imported = limit.sub(FloatVector.fromArray(FLOATS, block.beforeImports, at))
                    .reinterpretAsInts()
                    .max(0)
                    .min(importLimit)
                    .and(importPrice.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            FloatVector room = limit.sub(imported);
            FloatVector free = FloatVector.fromArray(FLOATS, block.free, at)
                    .reinterpretAsInts()
                    .min(freeLimit)
                    .min(room.reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector sale = FloatVector.fromArray(FLOATS, block.saleable, at)
                    .reinterpretAsInts()
                    .min(room.sub(free).reinterpretAsInts())
                    .and(price.sub(threshold).reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats();
            freeSum = freeSum.add(free);
            saleSum = saleSum.add(sale);
            forgone = forgone.add(sale.mul(price));
            importSum = importSum.add(imported);
            importCost = importCost.add(imported.mul(importPrice));
        }
        freeSum.add(FloatVector.fromArray(FLOATS, cell, FREE)).intoArray(cell, FREE);
        saleSum.add(FloatVector.fromArray(FLOATS, cell, SALEABLE)).intoArray(cell, SALEABLE);
        forgone.add(FloatVector.fromArray(FLOATS, cell, FORGONE)).intoArray(cell, FORGONE);
        importSum.add(FloatVector.fromArray(FLOATS, cell, IMPORTED)).intoArray(cell, IMPORTED);
        importCost.add(FloatVector.fromArray(FLOATS, cell, IMPORT_COST)).intoArray(cell, IMPORT_COST);
    }

    private static void strandedOnlyInLanes(OfferBlock block, float[] cell) {
        IntVector limit = FloatVector.fromArray(FLOATS, cell, FREE_LIMIT).reinterpretAsInts();
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            sum = sum.add(FloatVector.fromArray(FLOATS, block.stranded, at)
                    .reinterpretAsInts()
                    .min(limit)
                    .reinterpretAsFloats());
        }
        sum.add(FloatVector.fromArray(FLOATS, cell, FREE)).intoArray(cell, FREE);
    }
}
