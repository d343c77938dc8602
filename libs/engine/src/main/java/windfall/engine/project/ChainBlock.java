package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;

/** A compressor and a tank, with what draws on the tank. */
public record ChainBlock(
        @Key("A label.") String name,
        @Key("Fills the tank.") Compressor compressor,

        @Key("It ends each year at the level at which it began; that level is free.")
        Tank tank,

        @Key("Sells at the hourly price, and shares the export limit with the generators.") @Nullable
        FuelCell fuelCell,

        @Key(value = "Firm orders.", or = "[]", items = 20) List<Delivery> deliveries) {

    /** Fills a tank. */
    public record Compressor(
            @Key(value = "Of hydrogen out.", is = MW) double capacityMw,

            @Key(value = "The loss is hydrogen.", is = EFFICIENCY)
            double efficiency,

            @Key(value = "Investment.", is = CAPEX_PER_KW) double capexPerKw) {}

    /** Holds hydrogen. */
    public record Tank(
            @Key(value = "Of hydrogen, at 33.33 kWh per kg.", is = MWH)
            double capacityMwh,

            @Key(value = "Applied to all that is drawn.", is = EFFICIENCY)
            double efficiency,

            @Key(value = "Investment.", is = CAPEX_PER_KWH) double capexPerKwh) {}

    /** Turns hydrogen back into power. */
    public record FuelCell(
            @Key(value = "Electric output.", is = MW) double capacityMw,

            @Key(value = "Power out over hydrogen in.", is = EFFICIENCY)
            double efficiency,

            @Key(value = "Investment.", is = CAPEX_PER_KW) double capexPerKw,

            @Key("Capacity that is withheld for the grid operator.") @Nullable
            Reserve reserve) {}

    /** A balancing reserve. */
    public record Reserve(
            @Key(value = "Of the fuel cell's capacity.", is = SHARE)
            double share,

            @Key(value = "Earned on what is withheld, in every hour.", is = COST_PER_MWH, or = "0")
            double capacityPricePerMwHour,

            @Key(value = "Earned on what is delivered.", is = COST_PER_MWH, or = "0")
            double energyPricePerMwh,

            @Key(value = "The share of the reserve that is delivered in every hour.", is = SHARE, or = "0")
            double activationShare) {}

    /** A standing order. */
    public record Delivery(
            @Key("A label.") String name,
            @Key(value = "Each time.", is = NON_NEGATIVE) double kg,

            @Key(value = "The time between two.", is = INTERVAL_HOURS)
            int everyHours,

            @Key(value = "Counted from 0, in each year.", is = HOUR_OF_YEAR, or = "0")
            int firstHour,

            @Key(value = "What it earns.", is = PRICE_PER_KG, or = "0")
            Yearly pricePerKg) {}

    double reservedMw() {
        return fuelCell == null || fuelCell.reserve() == null
                ? 0
                : fuelCell.capacityMw() * fuelCell.reserve().share();
    }

    /** The reserve that is delivered in every hour. */
    double activatedMw() {
        return fuelCell == null || fuelCell.reserve() == null
                ? 0
                : reservedMw() * fuelCell.reserve().activationShare();
    }

    /** The most reserve that the tank could supply for an hour. One that no compressor fills supplies none. */
    double backedMw() {
        return fuelCell == null || compressor.capacityMw() == 0
                ? 0
                : tank.capacityMwh() * fuelCell.efficiency() * tank.efficiency();
    }

    boolean backsItsReserve() {
        return reservedMw() <= backedMw() * (1 + 1e-9);
    }
}
