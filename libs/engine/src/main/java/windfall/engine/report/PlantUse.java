package windfall.engine.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Inline;
import windfall.engine.simulation.wire.DispatchBound;
import windfall.engine.simulation.wire.DispatchGap;

/**
 * How the plant is used, as means over paths and years. Those of a generator, the battery and the hydrogen plant are over their own years.
 *
 * @param dispatchMethod "hourly", "linear_programme" or "fast"
 * @param npvAddedByAsset the NPV less that of the same plant without each asset, on the first paths; they do not add up
 * @param foresight where hours depend on each other, "limited" if every year was planned so, and otherwise "perfect"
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
        List<GeneratorUse> generators,
        List<ChainUse> chains,
        @Nullable BatteryUse battery,
        @Nullable ContractUse contract,
        Map<String, Valuation.Estimate> npvAddedByAsset,
        @Nullable DispatchGap dispatchGap,
        @Nullable DispatchBound dispatchBound) {

    /** A cycle is a discharge of the capacity when new. The capture price is what an exported MWh earns, in money of the day. */
    public record BatteryUse(
            double chargedMwhPerYear,
            double exportedMwhPerYear,
            double electrolyserMwhPerYear,
            @Nullable Double cyclesPerYear,
            @Nullable Double meanLevel,
            @Nullable Double capturePricePerMwh) {}

    /** How well a firm contract is met, by year of its term. The share is of each path's whole term. */
    public record ContractUse(
            double deliveredKgPerYear,
            double shortfallKgPerYear,
            double shortfallCostPerYear,
            double meanShareMet,
            Map<String, Double> shareMetPercentiles) {}

    /** What one market takes in each of the years in which it is open, and pays in money of the day. */
    public record Outlet(String name, String unit, double volumePerYear, double revenuePerYear, int years) {}

    /** Where one generator's power goes. The capture price is what an exported MWh earns, in money of the day. */
    public record GeneratorUse(
            String name,
            String kind,
            boolean purchased,
            double exportedMwhPerYear,
            double electrolyserMwhPerYear,
            double batteryMwhPerYear,
            double spilledMwhPerYear,
            @Nullable Double capturePricePerMwh,
            @Nullable SiteUse site) {}

    /**
     * A site beside its fleet, on a sample of the paths. The fleet's figures are null or empty where the market has none.
     *
     * @param correlationBasis "measured", "given", "typical" or "no_fleet"
     * @param durationCurve the capacity factor that is exceeded in 0, 5, 10 and so on up to 100 % of the hours
     */
    public record SiteUse(
            double meanCapacityFactor,
            double correlation,
            String correlationBasis,
            int sharedHours,
            @Nullable Double captureRate,
            @Nullable Double fleetCaptureRate,
            List<Double> durationCurve,
            List<Double> fleetDurationCurve) {}

    /** One chain of a compressor, a tank and what draws on it. */
    public record ChainUse(
            String name,
            @Inline TankUse tank,
            @Inline FuelCellUse fuelCell,
            double deliveredKgPerYear,
            double deliveryRevenuePerYear) {}

    /** Hydrogen is in MWh here, and the mean level is a share of the capacity. */
    public record TankUse(
            double storedMwhPerYear,
            @Nullable Double compressorLoadFactor,
            @Nullable Double tankCyclesPerYear,
            @Nullable Double meanTankLevel) {}

    /** The load factor counts the reserve that is delivered too. */
    public record FuelCellUse(
            double fuelCellMwhPerYear,
            @Nullable Double fuelCellLoadFactor,
            double fuelCellRevenuePerYear,
            double reserveMwhPerYear,
            double reserveRevenuePerYear) {}
}
