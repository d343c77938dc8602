package windfall.engine.model;

import java.util.OptionalInt;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Timeline;
import windfall.engine.markets.PathRequest;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;
import windfall.engine.series.Amount;

/**
 * A compiled project.
 *
 * @param written the plant with all its parts, even if its electrolyser is of size 0 and they are not built
 * @param checkedYear the operating year in which the fast dispatcher is measured against the linear programme */
public record ProjectModel(
        String currency,
        PathRequest market,
        HydrogenMarket hydrogen,
        Plant written,
        Financing financing,
        Sampling sampling,
        SweepGrid sweep,
        Uncertainty uncertainty,
        OptionalInt checkedYear) {

    /**
     * How the earnings of hydrogen vary.
     *
     * @param volatility of the yearly random walk by which each path multiplies the open price
     * @param correlationWithPower between that walk's steps and those of the power price's
     * @param priceShape each year's price for each unit of a first-year price that is tried
     * @param premiumShape each year's premium for each unit of one that is tried
     */
    public record HydrogenMarket(
            double volatility, double correlationWithPower, Amount priceShape, Amount premiumShape) {}

    public int years() {
        return market.years();
    }

    public Timeline timeline() {
        return financing.timeline();
    }

    /** A run with a target for its standard error does not stop before it has these paths, or all. */
    public int leastPathsForTarget() {
        return financing.debt().sculpted() ? Sampling.PATHS_FOR_A_LOAN : Sampling.LEAST_PATHS_FOR_TARGET;
    }

    public Cell design() {
        return Cell.sized(written.electrolyserMw());
    }

    /** The plant of the project's own design. */
    public Plant plant() {
        return plant(design());
    }

    public Plant plant(Cell cell) {
        Plant sized = written.withElectrolyserMw(cell.electrolyserMw());
        if (cell.pricing() instanceof Cell.FirstYearPrice price) {
            return sized.with(
                    Contract.HydrogenSale.class,
                    sale -> sale.at(hydrogen.priceShape().times(price.perKg())));
        }
        return cell.pricing() instanceof Cell.ExtraPremium premium
                ? sized.plus(new Contract.Premium(hydrogen.premiumShape().times(premium.perKg())))
                : sized;
    }

    /** The project's own price of hydrogen in the first year, which is 0 if it has no electrolyser. */
    public double firstYearPrice() {
        return written.contracts(Contract.HydrogenSale.class).stream()
                .mapToDouble(sale -> sale.pricePerKg().at(0))
                .sum();
    }
}
