package windfall.engine.dispatch;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.market.Lanes.*;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.market.Group;
import windfall.engine.project.Axis;
import windfall.engine.project.Project;

/**
 * A sweep under {@code best_margin} at the cost of hours + cells. min(wind, size) x max(threshold - price, 0) is
 * bilinear between grid points, so each hour goes into the bin of its wind and price, which keeps the count and the
 * sums of wind, price and their product. {@link BinSums} then gives every cell exactly.
 */
public final class SweepBins {
    /** Adding this rounds a float to a whole number, which is then in its low bits. */
    private static final float ROUND = 0x1.8p23f;

    private static final int ROUND_BITS = Float.floatToRawIntBits(ROUND);

    private final double[] sizes;
    private final double sizeStep;
    private final double kgPerMwh;
    private final List<Plant> plants;
    private final List<Cell> prices;
    private final int columns;
    private final int[] index = new int[OfferBlock.SIZE];
    private final int[] laneStart = new int[COUNT];

    /** Per lane: the ladder's offset and scale, the floor's threshold and the cap's. */
    private final float[] ladder = new float[4 * COUNT];

    private final PriceColumns[] priceColumns = new PriceColumns[Group.WIDTH];
    private final BinSums sums;
    private final float[] table;
    private Site site;
    private SizeRows rows;

    /** @param plants by size, then by price; those of one size {@link Plant#sharingBooks share their books} */
    public SweepBins(Project project, Axis sizes, List<Plant> plants) {
        this.sizes = sizes.values().stream().mapToDouble(Double::doubleValue).toArray();
        this.plants = plants;
        sizeStep = sizes.step();
        kgPerMwh = 1000 / project.electrolyser().ratedKwhPerKg();
        prices = plants.subList(0, plants.size() / sizes.size()).stream()
                .map(Plant::cell)
                .toList();
        columns = prices.size() + (project.hydrogen().support() == null ? 1 : 3);
        site = Site.of(project, 0);
        rows = new SizeRows(site, this.sizes, sizeStep);
        int mostRows = 2 * sizes.size() + 2;
        table = new float[Group.WIDTH * mostRows * columns * 4];
        sums = new BinSums(mostRows, columns, prices.size());
    }

    void begin(Conditions conditions, int panel) {
        if (!conditions.site().equals(site)) {
            site = conditions.site();
            rows = new SizeRows(site, sizes, sizeStep);
        }
        int laneSize = rows.corners.length * columns * 4;
        Arrays.fill(table, panel * COUNT * laneSize, (panel + 1) * COUNT * laneSize, 0);
        for (int lane = 0; lane < COUNT; lane++) {
            PriceColumns cut = PriceColumns.of(
                    conditions.tariff(), prices, conditions.hydrogenFactor()[panel * COUNT + lane], kgPerMwh);
            priceColumns[panel * COUNT + lane] = cut;
            laneStart[lane] = (panel * COUNT + lane) * laneSize;
            ladder[lane] = (float) (cut.first() - cut.step() / 2);
            ladder[COUNT + lane] = (float) (1 / cut.step());
            ladder[2 * COUNT + lane] = (float) cut.floor();
            ladder[3 * COUNT + lane] = (float) cut.cap();
        }
    }

    void add(OfferBlock block) {
        findRowsInLanes(block);
        findColumnsInLanes(block);
        scatter(block.output, block.salePrice, block.length());
    }

    private void findRowsInLanes(OfferBlock block) {
        float offset = (float) (rows.firstMw - rows.stepMw / 2);
        float scale = (float) (1 / rows.stepMw);
        float all = (float) rows.allPerOutput;
        int allTop = ROUND_BITS + rows.sizesFilledByAll;
        int strandedTop = ROUND_BITS + rows.sizesFilledByStranded;
        float limit = site.exportLimitMw() < site.windMw() ? (float) site.exportLimitMw() : Float.POSITIVE_INFINITY;
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector output = FloatVector.fromArray(FLOATS, block.output, at);
            IntVector byAll = output.mul(all)
                    .sub(offset)
                    .mul(scale)
                    .add(ROUND)
                    .reinterpretAsInts()
                    .max(ROUND_BITS)
                    .min(allTop);
            IntVector byStranded = FloatVector.fromArray(FLOATS, block.stranded, at)
                    .sub(offset)
                    .mul(scale)
                    .add(ROUND)
                    .reinterpretAsInts()
                    .max(ROUND_BITS)
                    .min(strandedTop);
            byAll.add(byStranded)
                    .add(output.sub(limit).reinterpretAsInts().lanewise(ASHR, 31))
                    .add(1 - 2 * ROUND_BITS)
                    .intoArray(index, at);
        }
    }

    private void findColumnsInLanes(OfferBlock block) {
        FloatVector offset = FloatVector.fromArray(FLOATS, ladder, 0);
        FloatVector scale = FloatVector.fromArray(FLOATS, ladder, COUNT);
        FloatVector floor = FloatVector.fromArray(FLOATS, ladder, 2 * COUNT);
        FloatVector cap = FloatVector.fromArray(FLOATS, ladder, 3 * COUNT);
        IntVector start = IntVector.fromArray(INTS, laneStart, 0).add(4 * (2 - ROUND_BITS));
        int top = ROUND_BITS + prices.size();
        int rowSize = 4 * columns;
        for (int at = 0, end = block.length(); at < end; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, block.salePrice, at);
            price.sub(offset)
                    .mul(scale)
                    .add(ROUND)
                    .reinterpretAsInts()
                    .max(ROUND_BITS)
                    .min(top)
                    .add(price.sub(floor).reinterpretAsInts().lanewise(ASHR, 31))
                    .add(price.sub(cap).reinterpretAsInts().lanewise(ASHR, 31))
                    .lanewise(LSHL, 2)
                    .add(IntVector.fromArray(INTS, index, at).mul(rowSize))
                    .add(start)
                    .intoArray(index, at);
        }
    }

    /** Scalar on purpose: a second vector width would spoil the type profiles that every other loop compiles by. */
    private void scatter(float[] output, float[] price, int length) {
        float[] bins = table;
        for (int at = 0; at < length; at++) {
            int bin = index[at];
            float power = output[at];
            float cost = price[at];
            bins[bin + 3] += power * cost;
            bins[bin] += 1;
            bins[bin + 1] += power;
            bins[bin + 2] += cost;
        }
    }

    /** After the last panel, closes the year of every plant. */
    void end(Conditions conditions, WindAlone wind) {
        sums.read(table, rows.corners, priceColumns);
        sums.close(conditions, wind, rows, priceColumns, plants, kgPerMwh);
    }
}
