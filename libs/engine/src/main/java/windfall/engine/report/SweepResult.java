package windfall.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.model.Axis;
import windfall.engine.model.SweepGrid;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.planning.BreakEven;
import windfall.engine.simulation.wire.CellSum;

/**
 * The sweep. Tables are indexed by size, then price; the other lists by price.
 *
 * @param lowestViableHydrogenPricePerKg the lowest swept price at which some swept size is viable
 */
public record SweepResult(
        List<Double> electrolyserMw,
        List<Double> hydrogenPricePerKg,
        double[][] npvMean,
        double[][] npvStandardError,
        double[][] hydrogenKgPerYear,
        List<List<@Nullable Double>> lcohPerKg,
        List<Double> bestElectrolyserMw,
        List<Double> bestNpv,
        List<@Nullable Double> lowestCostElectrolyserMw,
        @Nullable Double lowestViableHydrogenPricePerKg) {

    static SweepResult of(Totals totals) {
        SweepGrid grid = totals.model().sweep();
        List<Double> sizes = grid.sizes().values();
        List<Double> prices =
                grid.prices().map(Axis::values).orElse(List.of(totals.model().firstYearPrice()));
        double[][] mean = table(totals, cell -> cell.npv().mean());
        List<List<@Nullable Double>> costs = new ArrayList<>();
        for (int size = 0; size < sizes.size(); size++) {
            costs.add(new ArrayList<>());
            for (int price = 0; price < prices.size(); price++) {
                costs.get(size).add(totals.swept(size, price).costPerKg());
            }
        }
        List<Double> best = new ArrayList<>();
        List<Double> bestNpv = new ArrayList<>();
        List<@Nullable Double> cheapest = new ArrayList<>();
        Double lowestViable = null;
        for (int price = 0; price < prices.size(); price++) {
            int column = price;
            int size = highest(sizes.size(), row -> mean[row][column]);
            int cheap = highest(
                    sizes.size(),
                    row -> -Objects.requireNonNullElse(costs.get(row).get(column), Double.POSITIVE_INFINITY));
            best.add(sizes.get(size));
            bestNpv.add(mean[size][price]);
            cheapest.add(costs.get(cheap).get(price) == null ? null : sizes.get(cheap));
            if (lowestViable == null
                    && sizes.get(size) > 0
                    && BreakEven.gap(
                                    mean[size][price],
                                    totals.design().withoutHydrogen().npv().mean())
                            > 0) {
                lowestViable = prices.get(price);
            }
        }
        return new SweepResult(
                sizes,
                prices,
                mean,
                table(totals, cell -> cell.npv().standardError()),
                table(totals, cell -> cell.meanKg() / totals.model().years()),
                costs,
                best,
                bestNpv,
                cheapest,
                lowestViable);
    }

    private static double[][] table(Totals totals, ToDoubleFunction<CellSum> figure) {
        SweepGrid grid = totals.model().sweep();
        return IntStream.range(0, grid.sizes().size())
                .mapToObj(size -> IntStream.range(0, grid.priceCount())
                        .mapToObj(price -> totals.swept(size, price))
                        .mapToDouble(figure)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The place of the highest score, and of the first where several are equal. */
    private static int highest(int count, IntToDoubleFunction score) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = score.applyAsDouble(i) > score.applyAsDouble(best) ? i : best;
        }
        return best;
    }
}
