package windfall.engine.dispatch;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.market.Lanes.*;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.market.PathYear;

/**
 * {@link Offer} for a block of hours of one panel, small enough to stay in the first-level cache while every cell
 * reads it. Here and in the other vector loops, (a - b) shifted right by 31 is a mask for a < b, and minima and maxima
 * of amounts are taken on their bits.
 */
final class OfferBlock {
    static final int HOURS = 72;
    static final int SIZE = HOURS * COUNT;

    final float[] output = new float[SIZE];
    final float[] stranded = new float[SIZE];
    final float[] free = new float[SIZE];
    final float[] saleable = new float[SIZE];

    /** What exportable wind costs the electrolyser: what it would earn, but no less than its variable cost. */
    final float[] salePrice = new float[SIZE];

    final float[] importPrice = new float[SIZE];

    /** The wind that costs no more than imports. */
    final float[] beforeImports = new float[SIZE];

    /** Per lane: output, MWh sold and revenue of the wind farm alone, since {@link #begin}. */
    final float[] totals = new float[3 * COUNT];

    private final float[] priceScale = new float[COUNT];
    private int length;

    void begin(PathYear hours, int panel) {
        Arrays.fill(totals, 0);
        for (int lane = 0; lane < COUNT; lane++) {
            priceScale[lane] = (float) hours.priceScale[panel * COUNT + lane];
        }
    }

    /** The used length of the arrays. */
    int length() {
        return length;
    }

    void load(Site site, PathYear hours, int panel, int firstHour, int count) {
        length = count * COUNT;
        pricesInLanes(site, hours.price[panel], firstHour * COUNT);
        amountsInLanes(site, hours.wind[panel], firstHour * COUNT, (float) (site.windMw() * hours.windScale()));
        if (site.importLimitMw() > 0) {
            rankImportsInLanes((float) site.windCostPerMwh());
        }
    }

    private void pricesInLanes(Site site, float[] prices, int from) {
        FloatVector scale = FloatVector.fromArray(FLOATS, priceScale, 0);
        float fee = (float) site.importFeePerMwh();
        float floating = (float) (1 - site.contractShare());
        float fixed = (float) (site.contractShare() * site.contractPricePerMwh());
        int unpaid = site.paysAtNegativePrices() ? 0 : -1;
        int cost = Float.floatToRawIntBits((float) site.windCostPerMwh());
        for (int at = 0; at < length; at += COUNT) {
            // Adding 0 turns -0 into 0, whose sign would read as a negative price.
            FloatVector price =
                    FloatVector.fromArray(FLOATS, prices, from + at).mul(scale).add(0f);
            IntVector lapsed = price.reinterpretAsInts().lanewise(ASHR, 31).and(unpaid);
            price.add(fee).intoArray(importPrice, at);
            price.mul(floating)
                    .add(fixed)
                    .reinterpretAsInts()
                    .or(lapsed)
                    .max(cost)
                    .reinterpretAsFloats()
                    .intoArray(salePrice, at);
        }
    }

    private void amountsInLanes(Site site, float[] winds, int from, float windMw) {
        int limit = Float.floatToRawIntBits((float) site.exportLimitMw());
        int cost = Float.floatToRawIntBits((float) site.windCostPerMwh());
        float curtailed = (float) site.curtailedShare();
        float pooled = site.separateCurtailment() ? 0 : 1;
        FloatVector made = FloatVector.zero(FLOATS);
        FloatVector sold = FloatVector.zero(FLOATS);
        FloatVector revenue = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector power = FloatVector.fromArray(FLOATS, winds, from + at).mul(windMw);
            FloatVector price = FloatVector.fromArray(FLOATS, salePrice, at);
            IntVector exportable = power.reinterpretAsInts().min(limit);
            FloatVector sale = price.reinterpretAsInts()
                    .sub(cost + 1)
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, -1)
                    .and(exportable)
                    .reinterpretAsFloats();
            FloatVector refused = power.mul(curtailed).add(power.sub(exportable.reinterpretAsFloats()));
            power.intoArray(output, at);
            refused.intoArray(stranded, at);
            sale.intoArray(saleable, at);
            exportable.reinterpretAsFloats().sub(sale).add(refused.mul(pooled)).intoArray(free, at);
            made = made.add(power);
            sold = sold.add(sale);
            revenue = revenue.add(sale.mul(price));
        }
        made.add(FloatVector.fromArray(FLOATS, totals, 0)).intoArray(totals, 0);
        sold.add(FloatVector.fromArray(FLOATS, totals, COUNT)).intoArray(totals, COUNT);
        revenue.add(FloatVector.fromArray(FLOATS, totals, 2 * COUNT)).intoArray(totals, 2 * COUNT);
    }

    private void rankImportsInLanes(float windCost) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, importPrice, at);
            IntVector afterFree =
                    price.sub(windCost).reinterpretAsInts().lanewise(ASHR, 31).lanewise(XOR, -1);
            IntVector afterSale = price.sub(FloatVector.fromArray(FLOATS, salePrice, at))
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, -1);
            FloatVector.fromArray(FLOATS, free, at)
                    .reinterpretAsInts()
                    .and(afterFree)
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, saleable, at)
                            .reinterpretAsInts()
                            .and(afterSale)
                            .reinterpretAsFloats())
                    .intoArray(beforeImports, at);
        }
    }
}
