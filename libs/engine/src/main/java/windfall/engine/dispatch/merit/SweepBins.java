package windfall.engine.dispatch.merit;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.series.Lanes.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.checks.Require;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Supply;
import windfall.engine.ledger.YearSummary;
import windfall.engine.plant.Contract;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;

/**
 * A sweep under {@code best_margin} at the cost of hours + cells. min(output, size) x max(threshold - price, 0) is
 * bilinear between grid points, so each hour goes into the bin of its output and price, which keeps the count and the
 * sums of output, price and their product. {@link BinSums} then gives every cell exactly.
 */
public final class SweepBins {

    /** Adding this rounds a float to a whole number, which is then in its low bits. */
    private static final float ROUND = 0x1.8p23f;

    private static final int ROUND_BITS = Float.floatToRawIntBits(ROUND);

    private final double[] sizes;
    private final double sizeStep;
    private final BinSums.Terms terms = new BinSums.Terms();
    private List<ByPath<Plant>> prices;
    private final boolean separateCurtailment;
    private final int columns;
    private final int[] index = new int[OfferBlock.SIZE];
    private final int[] laneStart = new int[COUNT];

    /** Per lane: the ladder's offset and scale, the floor's threshold and the cap's. */
    private final float[] ladder = new float[4 * COUNT];

    private final PriceColumns[] priceColumns = new PriceColumns[PathGroup.WIDE_SLOTS];
    private final BinSums sums;
    private final float[] table;
    private Supply supply;
    private SizeRows rows;
    private List<ByPath<HydrogenPrices>> yearPrices = List.of();
    private Reader reader = (year, size, summary) -> {};

    /** Takes each size's year. Its figures run over the swept prices and, within each, the slots. */
    public interface Reader {
        void accept(int year, int size, YearSummary summary);
    }

    /**
     * The sizes and the prices must each be evenly spaced.
     *
     * @param prices the plant at each swept price, with an electrolyser of any size
     */
    public SweepBins(double[] sizes, List<Plant> prices) {
        Plant plant = prices.get(0);
        Require.that(BinnedPlants.include(plant), "sweep", "This plant cannot be swept in bins.");
        this.sizes = sizes;
        this.prices = prices.stream().map(ByPath::same).toList();
        sizeStep = sizes.length < 2 ? 0 : (sizes[sizes.length - 1] - sizes[0]) / (sizes.length - 1);

        separateCurtailment = plant.policy().separateCurtailment();
        // A floor and a cap each cut one more column.
        columns = prices.size() + (plant.contracts(Contract.Collar.class).isEmpty() ? 1 : 3);
        supply = Supply.of(plant, 0);
        rows = new SizeRows(supply, separateCurtailment, sizes, sizeStep);
        int mostRows = 2 * sizes.length + 2;
        table = new float[PathGroup.WIDE_SLOTS * mostRows * columns * 4];
        sums = new BinSums(mostRows, columns, prices.size());
    }

    /** Starts a group, with its own plants at each swept price and a reader of its years. Their generators' output must be the written one. */
    public void open(List<ByPath<Plant>> prices, Reader reader) {
        this.prices = prices;
        this.reader = reader;
    }

    /** The plants of the present group at any one price. */
    ByPath<Plant> plants() {
        return prices.get(0);
    }

    void begin(Conditions conditions, ByPath<Supply> supplies, int panel) {
        if (!supplies.written().equals(supply)) {
            supply = supplies.written();
            rows = new SizeRows(supply, separateCurtailment, sizes, sizeStep);
        }
        if (panel == 0) {
            yearPrices = prices.stream()
                    .map(plants -> plants.map(plant -> HydrogenPrices.of(plant, conditions.year())))
                    .toList();
            supplies.fill(terms.costPerMwh(), own -> own.sources().get(0).costPerMwh());
            prices.get(0)
                    .fill(
                            terms.kgPerMwh(),
                            plant -> 1000
                                    / plant.electrolyser().orElseThrow().curve().ratedKwhPerKg());
            yearPrices.get(0).fill(terms.costPerKg(), HydrogenPrices::variableCost);
        }
        int laneSize = rows.corners.length * columns * 4;
        Arrays.fill(table, panel * COUNT * laneSize, (panel + 1) * COUNT * laneSize, 0);
        for (int lane = 0; lane < COUNT; lane++) {
            int slot = panel * COUNT + lane;
            PriceColumns cut = PriceColumns.of(
                    yearPrices.get(0).in(slot),
                    yearPrices.get(prices.size() - 1).in(slot),
                    prices.size(),
                    conditions.hydrogenFactor()[slot],
                    terms.kgPerMwh()[slot]);
            priceColumns[panel * COUNT + lane] = cut;
            laneStart[lane] = (panel * COUNT + lane) * laneSize;
            ladder[lane] = (float) (cut.first() - cut.step() / 2);
            ladder[COUNT + lane] = (float) (1 / cut.step());
            ladder[2 * COUNT + lane] = (float) cut.floor();
            ladder[3 * COUNT + lane] = (float) cut.cap();
        }
    }

    void add(SourceBlock block, int length) {
        findRowsInLanes(block, length);
        findColumnsInLanes(block, length);
        scatter(block.output, block.salePrice, length);
    }

    private void findRowsInLanes(SourceBlock block, int length) {
        float offset = (float) (rows.firstMw - rows.stepMw / 2);
        float scale = (float) (1 / rows.stepMw);
        float all = (float) rows.allPerOutput;
        int allTop = ROUND_BITS + rows.sizesFilledByAll;
        int strandedTop = ROUND_BITS + rows.sizesFilledByStranded;
        float limit = (float) rows.lineFullMw;
        for (int at = 0; at < length; at += COUNT) {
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

    private void findColumnsInLanes(SourceBlock block, int length) {
        FloatVector offset = FloatVector.fromArray(FLOATS, ladder, 0);
        FloatVector scale = FloatVector.fromArray(FLOATS, ladder, COUNT);
        FloatVector floor = FloatVector.fromArray(FLOATS, ladder, 2 * COUNT);
        FloatVector cap = FloatVector.fromArray(FLOATS, ladder, 3 * COUNT);
        IntVector start = IntVector.fromArray(INTS, laneStart, 0).add(4 * (2 - ROUND_BITS));
        int top = ROUND_BITS + prices.size();
        int rowSize = 4 * columns;
        for (int at = 0; at < length; at += COUNT) {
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

    /** This is scalar on purpose, since a second vector width would spoil the type profiles that every other loop compiles by. */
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

    /** Reports every size's year, after the last panel. */
    void end(Conditions conditions, Generation[][] generation) {
        sums.read(table, rows.corners, priceColumns);
        sums.begin(
                terms,
                IntStream.range(0, generation.length)
                        .mapToDouble(slot -> generation[slot][0].revenue
                                - terms.costPerMwh()[slot] * generation[slot][0].exportedMwh)
                        .toArray(),
                priceColumns);
        for (int size = 0; size < sizes.length; size++) {
            reader.accept(conditions.year(), size, sums.of(rows, size));
        }
    }
}
