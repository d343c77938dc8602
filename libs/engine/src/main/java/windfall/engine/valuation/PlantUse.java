package windfall.engine.valuation;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Flow;
import windfall.engine.dispatch.storage.ChainFlow;
import windfall.engine.dispatch.storage.StorageDispatcher;
import windfall.engine.finance.Basis;
import windfall.engine.project.Chain;
import windfall.engine.project.Hydrogen;
import windfall.engine.project.Project;

/**
 * How the plant is used, as means over paths and years.
 *
 * @param dispatchMethod "hourly", "linear_programme" or "fast"
 * @param foresight with storage: "perfect" or "limited"
 * @param exportLineUse null with no export limit
 * @param npvPerMwh over the present MWh of power and hydrogen that are sold
 */
public record PlantUse(
        String dispatchMethod,
        @Nullable String foresight,
        @Nullable Integer foresightHours,
        @Nullable Double electrolyserLoadFactor,
        double curtailmentAvoidedMwhPerYear,
        @Nullable Double exportLineUse,
        @Nullable Double npvPerMwh,
        List<Outlet> markets,
        List<ChainUse> chains) {

    /** What one market takes in a year, and pays in money of the day. */
    public record Outlet(String name, String unit, double volumePerYear, double revenuePerYear) {}

    /** One chain. Hydrogen is in MWh but for deliveries. */
    public record ChainUse(
            String name,
            double storedMwhPerYear,
            @Nullable Double compressorLoadFactor,
            @Nullable Double tankCyclesPerYear,
            @Nullable Double meanTankLevel,
            double fuelCellMwhPerYear,
            @Nullable Double fuelCellLoadFactor,
            double fuelCellRevenuePerYear,
            double reserveMwhPerYear,
            double reserveRevenuePerYear,
            double deliveredKgPerYear,
            double deliveryRevenuePerYear) {}

    private static final double HOURS = 8766;

    static PlantUse of(Fold fold, Basis basis) {
        Project project = fold.project;
        Means means = new Means(fold, basis);
        List<ChainUse> chains = IntStream.range(0, project.storage().size())
                .mapToObj(index -> chain(project.storage().get(index), index, means))
                .toList();
        ToDoubleFunction<ToDoubleFunction<ChainUse>> all =
                figure -> chains.stream().mapToDouble(figure).sum();
        double intakeKg = IntStream.range(0, chains.size())
                        .mapToDouble(index -> means.amount(ChainFlow.INTAKE_MWH.row(index)))
                        .sum()
                / Hydrogen.MWH_PER_KG;
        double windSold = means.amount(Flow.EXPORTED_MWH.ordinal()) - means.amount(Flow.FUEL_CELL_MWH.ordinal());
        List<Outlet> markets = Stream.of(
                        new Outlet(
                                "wind_power",
                                "MWh",
                                windSold,
                                means.money(Flow.POWER_REVENUE.ordinal())
                                        - all.applyAsDouble(ChainUse::fuelCellRevenuePerYear)),
                        new Outlet(
                                "hydrogen_sold_at_once",
                                "kg",
                                Math.max(0, means.amount(Flow.HYDROGEN_KG.ordinal()) - intakeKg),
                                means.money(Flow.HYDROGEN_REVENUE.ordinal())),
                        new Outlet(
                                "fuel_cell_power",
                                "MWh",
                                all.applyAsDouble(ChainUse::fuelCellMwhPerYear),
                                all.applyAsDouble(ChainUse::fuelCellRevenuePerYear)),
                        new Outlet(
                                "reserve",
                                "MWh",
                                all.applyAsDouble(ChainUse::reserveMwhPerYear),
                                all.applyAsDouble(ChainUse::reserveRevenuePerYear)),
                        new Outlet(
                                "deliveries",
                                "kg",
                                all.applyAsDouble(ChainUse::deliveredKgPerYear),
                                all.applyAsDouble(ChainUse::deliveryRevenuePerYear)))
                .limit(chains.isEmpty() ? 2 : 5)
                .toList();
        double soldMwh = IntStream.range(0, basis.years())
                .mapToDouble(year ->
                        (fold.mean(Flow.EXPORTED_MWH, year) + fold.hydrogenSoldMwh(year)) * basis.discount(year))
                .sum();
        double electrolyser = means.amount(Flow.ELECTROLYSER_MWH.ordinal());
        Integer foresight = project.dispatch().foresightHours();
        return new PlantUse(
                chains.isEmpty() ? "hourly" : StorageDispatcher.isExact(project) ? "linear_programme" : "fast",
                chains.isEmpty() ? null : foresight == null ? "perfect" : "limited",
                foresight,
                Figures.ratio(electrolyser, HOURS * project.electrolyser().capacityMw()),
                windSold
                        + electrolyser
                        - means.amount(Flow.IMPORTED_MWH.ordinal())
                        - means.amount(Flow.ALONE_EXPORTED_MWH.ordinal()),
                Figures.ratio(
                        means.amount(Flow.EXPORTED_MWH.ordinal()),
                        HOURS * Objects.requireNonNullElse(project.grid().exportLimitMw(), 0.0)),
                Figures.ratio(fold.npv.mean(), soldMwh),
                markets,
                chains);
    }

    private static ChainUse chain(Chain chain, int index, Means means) {
        ToDoubleFunction<ChainFlow> amount = flow -> means.amount(flow.row(index));
        double stored = amount.applyAsDouble(ChainFlow.STORED_MWH);
        double sold = amount.applyAsDouble(ChainFlow.FUEL_CELL_MWH);
        double reserve = amount.applyAsDouble(ChainFlow.RESERVE_MWH);
        return new ChainUse(
                chain.name(),
                stored,
                Figures.ratio(stored, HOURS * chain.compressor().capacityMw()),
                Figures.ratio(stored, chain.tank().capacityMwh()),
                Figures.ratio(
                        amount.applyAsDouble(ChainFlow.LEVEL_HOURS),
                        HOURS * chain.tank().capacityMwh()),
                sold,
                Figures.ratio(sold + reserve, HOURS * (chain.freeMw() + chain.reservedMw())),
                means.money(ChainFlow.FUEL_CELL_REVENUE.row(index)),
                reserve,
                means.money(ChainFlow.RESERVE_REVENUE.row(index)),
                amount.applyAsDouble(ChainFlow.DELIVERED_KG),
                means.money(ChainFlow.DELIVERY_REVENUE.row(index)));
    }

    /** A row of the flows, over the years. */
    private record Means(Fold fold, Basis basis) {

        double amount(int row) {
            return weighted(row, year -> 1.0 / basis.years());
        }

        double money(int row) {
            return weighted(row, year -> basis.marginFactor(year) / basis.years());
        }

        private double weighted(int row, IntToDoubleFunction weight) {
            return IntStream.range(0, basis.years())
                            .mapToDouble(year -> fold.flows.get(row, year) * weight.applyAsDouble(year))
                            .sum()
                    / fold.paths();
        }
    }
}
