package windfall.engine.valuation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Tariff;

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

    static SweepResult of(Fold fold) {
        SweepGrid grid = SweepGrid.of(fold.project);
        List<Double> sizes = grid.sizes().values();
        List<Double> prices = grid.prices() == null
                ? List.of(Tariff.of(fold.project, 0).ownPrice())
                : grid.prices().values();
        double[][] mean = table(grid, cell -> fold.sweep.npv(cell).mean());
        List<List<@Nullable Double>> costs = new ArrayList<>();
        for (int cell = 0; cell < grid.cells(); cell++) {
            if (cell % prices.size() == 0) {
                costs.add(new ArrayList<>());
            }
            costs.get(cell / prices.size()).add(fold.sweep.costPerKg(cell));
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
                    && BreakEven.gap(mean[size][price], fold.alone.mean()) > 0) {
                lowestViable = prices.get(price);
            }
        }
        return new SweepResult(
                sizes,
                prices,
                mean,
                table(grid, cell -> fold.sweep.npv(cell).standardError()),
                table(grid, cell -> fold.sweep.kg(cell) / fold.project.lifetimeYears()),
                costs,
                best,
                bestNpv,
                cheapest,
                lowestViable);
    }

    private static double[][] table(SweepGrid grid, IntToDoubleFunction cell) {
        int prices = grid.priceCount();
        return IntStream.range(0, grid.sizes().size())
                .mapToObj(size -> IntStream.range(size * prices, (size + 1) * prices)
                        .mapToDouble(cell)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The first of equals. */
    private static int highest(int count, IntToDoubleFunction score) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = score.applyAsDouble(i) > score.applyAsDouble(best) ? i : best;
        }
        return best;
    }
}
