package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.PathYear;

/**
 * One generator over a block of hours of one panel. Here and in the other vector loops, (a - b) shifted right by 31
 * is a mask for a < b, and minima and maxima of amounts are taken on their bits.
 */
final class SourceBlock {
    final float[] output = new float[OfferBlock.SIZE];

    /** What the line could take of the output, whether or not selling it pays. */
    final float[] line = new float[OfferBlock.SIZE];

    /** What an exported MWh would earn, but no less than the variable cost. */
    final float[] salePrice = new float[OfferBlock.SIZE];

    final float[] stranded = new float[OfferBlock.SIZE];
    final float[] spare = new float[OfferBlock.SIZE];
    final float[] exported = new float[OfferBlock.SIZE];

    /** The variable cost, in every place. */
    final float[] cost = new float[OfferBlock.SIZE];

    private final Supply.Source source;
    private final float pooled;

    /** Each lane's generator, and those of its figures that may be uncertain. */
    private final Supply.Source[] lanes = new Supply.Source[COUNT];

    private final float[] capacityMw = new float[COUNT];
    private final float[] curtailedShare = new float[COUNT];
    private final float[] fixedEarnings = new float[COUNT];
    private final float[] madeSum = new float[COUNT];
    private final float[] clippedSum = new float[COUNT];
    private final float[] exportedSum = new float[COUNT];
    private final float[] revenueSum = new float[COUNT];
    private final float[] soloExportedSum = new float[COUNT];
    private final float[] soloRevenueSum = new float[COUNT];

    /** Whether a credit takes some lane's cost below 0. */
    private boolean sellsBelowZero;

    SourceBlock(Supply.Source source, double exportLimitMw, boolean separateCurtailment) {
        this.source = source;
        pooled = separateCurtailment ? 0 : 1;
        Arrays.fill(line, (float) exportLimitMw);
    }

    /** Starts a new panel. */
    void begin(PathYear year, IntFunction<Supply.Source> inLane) {
        for (int lane = 0; lane < COUNT; lane++) {
            Supply.Source own = inLane.apply(lane);
            lanes[lane] = own;
            capacityMw[lane] = (float) (own.capacityMw() * year.outputScale(own.series()));
            curtailedShare[lane] = (float) own.output().curtailedShare();
            fixedEarnings[lane] = (float) (own.sale().fixedShare() * own.sale().fixedPrice());
            cost[lane] = (float) own.costPerMwh();
        }
        sellsBelowZero = Arrays.stream(lanes).anyMatch(own -> own.costPerMwh() < 0);
        for (int at = COUNT; at < cost.length; at += COUNT) {
            System.arraycopy(cost, 0, cost, at, COUNT);
        }
        Stream.of(madeSum, clippedSum, exportedSum, revenueSum, soloExportedSum, soloRevenueSum)
                .forEach(sum -> Arrays.fill(sum, 0));
    }

    void load(PathYear year, int panel, int from, float[] price, int length) {
        if (sellsBelowZero) {
            signedSalePricesInLanes(price, length);
        } else {
            salePricesInLanes(price, length);
        }
        outputInLanes(year.panels(source.series())[panel], from, length);
    }

    private void salePricesInLanes(float[] prices, int length) {
        Supply.Sale sale = source.sale();
        float floating = (float) (1 - sale.fixedShare());
        FloatVector fixed = FloatVector.fromArray(FLOATS, fixedEarnings, 0);
        int unpaid = sale.paysAtNegativePrices() ? 0 : -1;
        IntVector least = FloatVector.fromArray(FLOATS, cost, 0).reinterpretAsInts();
        for (int at = 0; at < length; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, prices, at);
            IntVector lapsed = price.reinterpretAsInts().lanewise(ASHR, 31).and(unpaid);
            price.mul(floating)
                    .add(fixed)
                    .reinterpretAsInts()
                    .or(lapsed)
                    .max(least)
                    .reinterpretAsFloats()
                    .intoArray(salePrice, at);
        }
    }

    /** The bits of negative floats are not in their order, so this picks by masks. */
    private void signedSalePricesInLanes(float[] prices, int length) {
        Supply.Sale sale = source.sale();
        float floating = (float) (1 - sale.fixedShare());
        FloatVector fixed = FloatVector.fromArray(FLOATS, fixedEarnings, 0);
        int unpaid = sale.paysAtNegativePrices() ? 0 : -1;
        FloatVector least = FloatVector.fromArray(FLOATS, cost, 0);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, prices, at);
            IntVector market = price.reinterpretAsInts();
            IntVector lapsed = market.lanewise(ASHR, 31).and(unpaid);
            IntVector agreed = price.mul(floating).add(fixed).reinterpretAsInts();
            IntVector earned = agreed.lanewise(XOR, agreed.lanewise(XOR, market).and(lapsed));
            IntVector below =
                    earned.reinterpretAsFloats().sub(least).reinterpretAsInts().lanewise(ASHR, 31);
            earned.lanewise(XOR, earned.lanewise(XOR, least.reinterpretAsInts()).and(below))
                    .reinterpretAsFloats()
                    .intoArray(salePrice, at);
        }
    }

    private void outputInLanes(float[] capacityFactors, int from, int length) {
        FloatVector capacity = FloatVector.fromArray(FLOATS, capacityMw, 0);
        int limit = Float.floatToRawIntBits((float) source.output().outputLimitMw());
        FloatVector made = FloatVector.zero(FLOATS);
        FloatVector clipped = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector gross =
                    FloatVector.fromArray(FLOATS, capacityFactors, from + at).mul(capacity);
            FloatVector power = gross.reinterpretAsInts().min(limit).reinterpretAsFloats();
            power.intoArray(output, at);
            made = made.add(power);
            clipped = clipped.add(gross.sub(power));
        }
        made.add(FloatVector.fromArray(FLOATS, madeSum, 0)).intoArray(madeSum, 0);
        clipped.add(FloatVector.fromArray(FLOATS, clippedSum, 0)).intoArray(clippedSum, 0);
    }

    /** Gives the output where selling it pays, and its rank on the line, which is its variable cost less its price. */
    void claimInLanes(float[] claim, float[] rank, int length) {
        for (int at = 0; at < length; at += COUNT) {
            FloatVector loss =
                    FloatVector.fromArray(FLOATS, cost, at).sub(FloatVector.fromArray(FLOATS, salePrice, at));
            loss.intoArray(rank, at);
            FloatVector.fromArray(FLOATS, output, at)
                    .reinterpretAsInts()
                    .and(loss.reinterpretAsInts().lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .intoArray(claim, at);
        }
    }

    /** Adds what its claim would export and earn with the line to itself. */
    void soloInLanes(float[] claim, float lineMw, int length) {
        int limit = Float.floatToRawIntBits(lineMw);
        FloatVector sold = FloatVector.zero(FLOATS);
        FloatVector revenue = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector sale = FloatVector.fromArray(FLOATS, claim, at)
                    .reinterpretAsInts()
                    .min(limit)
                    .reinterpretAsFloats();
            sold = sold.add(sale);
            revenue = revenue.add(sale.mul(FloatVector.fromArray(FLOATS, salePrice, at)));
        }
        sold.add(FloatVector.fromArray(FLOATS, soloExportedSum, 0)).intoArray(soloExportedSum, 0);
        revenue.add(FloatVector.fromArray(FLOATS, soloRevenueSum, 0)).intoArray(soloRevenueSum, 0);
    }

    /** Splits the output by what the line takes. */
    void exportInLanes(int length) {
        FloatVector least = FloatVector.fromArray(FLOATS, cost, 0);
        FloatVector curtailed = FloatVector.fromArray(FLOATS, curtailedShare, 0);
        float pool = pooled;
        FloatVector sold = FloatVector.zero(FLOATS);
        FloatVector revenue = FloatVector.zero(FLOATS);
        for (int at = 0; at < length; at += COUNT) {
            FloatVector power = FloatVector.fromArray(FLOATS, output, at);
            FloatVector price = FloatVector.fromArray(FLOATS, salePrice, at);
            IntVector exportable = power.reinterpretAsInts()
                    .min(FloatVector.fromArray(FLOATS, line, at).reinterpretAsInts());
            FloatVector sale = least.sub(price)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .and(exportable)
                    .reinterpretAsFloats();
            FloatVector refused = power.mul(curtailed).add(power.sub(exportable.reinterpretAsFloats()));
            refused.intoArray(stranded, at);
            sale.intoArray(exported, at);
            exportable.reinterpretAsFloats().sub(sale).add(refused.mul(pool)).intoArray(spare, at);
            sold = sold.add(sale);
            revenue = revenue.add(sale.mul(price));
        }
        sold.add(FloatVector.fromArray(FLOATS, exportedSum, 0)).intoArray(exportedSum, 0);
        revenue.add(FloatVector.fromArray(FLOATS, revenueSum, 0)).intoArray(revenueSum, 0);
    }

    /** One lane's sums since {@link #begin}. The spare power is not summed apart, since the rounding of floats would then unbalance the books. */
    Generation total(int lane, double weight) {
        Generation total = new Generation();
        total.producedMwh = (1 + lanes[lane].output().curtailedShare()) * madeSum[lane] * weight;
        total.clippedMwh = clippedSum[lane] * weight;
        total.exportedMwh = exportedSum[lane] * weight;
        total.revenue = revenueSum[lane] * weight;
        total.spareMwh = total.producedMwh - total.exportedMwh;
        total.soloExportedMwh = soloExportedSum[lane] * weight;
        total.soloRevenue = soloRevenueSum[lane] * weight;
        return total;
    }
}
