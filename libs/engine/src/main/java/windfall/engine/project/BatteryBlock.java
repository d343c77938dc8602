package windfall.engine.project;

import static windfall.engine.checks.Quantity.CAPEX_PER_KWH;
import static windfall.engine.checks.Quantity.COST_PER_KW;
import static windfall.engine.checks.Quantity.COST_PER_MWH;
import static windfall.engine.checks.Quantity.DECLINE;
import static windfall.engine.checks.Quantity.EFFICIENCY;
import static windfall.engine.checks.Quantity.MW;
import static windfall.engine.checks.Quantity.MWH;
import static windfall.engine.checks.Quantity.OPEX_PER_KW;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Uptime;

/** A battery, which charges from the generators or the grid, and feeds the line or the electrolyser. */
public record BatteryBlock(
        @Key(value = "Charge plus discharge in an hour, at the connection, is at most this.", is = MW)
        double powerMw,

        @Key(
                value = "Usable, when new. It ends each year at the level at which it began; that level is free.",
                is = MWH)
        double capacityMwh,

        @Key(value = "Its square root applies each way.", is = EFFICIENCY)
        double roundTripEfficiency,

        @Key(value = "Investment, for its power.", is = COST_PER_KW, or = "0")
        double capexPerKw,

        @Key(value = "Investment, for its capacity.", is = CAPEX_PER_KWH, or = "0")
        double capexPerKwh,

        @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
        Yearly fixedOpexPerKwYear,

        @Key(value = "Paid on what it discharges.", is = COST_PER_MWH, or = "0")
        Yearly variableCostPerMwh,

        @Key(
                value = "The capacity falls by this share a year, counted from the last replacement.",
                is = DECLINE,
                or = "0")
        double fadePerYear,

        @Key("New cells, which restore the capacity.") @Nullable
        Replacement replacement,

        @Key(value = "Paid at the end of its last year.", is = COST_PER_KW, or = "0")
        double decommissioningPerKw,

        @Key(
                value = "The share of hours in which it can run. Outages are random and whole. Default: 1.",
                is = Quantity.AVAILABILITY)
        @Nullable
        Double availability,

        @Key(value = "The mean length of an outage. Default: 48.", is = Quantity.OUTAGE_HOURS) @Nullable
        Double outageHours,

        @Key("A planned stop in every year, on top of availability.")
        MachineBlock.@Nullable Maintenance maintenance,

        @Key(
                value =
                        "The first calendar year in which it runs. If that is after the start, equity pays for it at the end of the year before. Default: start_year.",
                is = Quantity.YEAR)
        @Nullable
        Integer firstYear,

        @Key(value = "The last. Default: the project's.", is = Quantity.YEAR) @Nullable
        Integer lastYear)
        implements MachineBlock {

    /** New cells. */
    public record Replacement(
            @Key(value = "They are paid for at the end of each such span, but never in the last year.", is = YEARS)
            int afterYears,

            @Key(value = "Their cost.", is = CAPEX_PER_KWH) Yearly capexPerKwh,

            @Key(value = "Whether it is put aside in equal parts over that span.", or = "false")
            boolean savedUp) {}

    Battery compile(Indexation amounts, Uptime uptime, Lifespan lifespan) {
        return new Battery(
                powerMw,
                capacityMwh,
                amounts.share("battery.round_trip_efficiency", roundTripEfficiency),
                amounts.share("battery.fade_per_year", fadePerYear),
                new Battery.Costs(
                        amounts.scalar("battery.capex_per_kw", capexPerKw),
                        amounts.scalar("battery.capex_per_kwh", capexPerKwh),
                        amounts.of("battery.fixed_opex_per_kw_year", fixedOpexPerKwYear),
                        amounts.of("battery.variable_cost_per_mwh", variableCostPerMwh),
                        amounts.of("battery.decommissioning_per_kw", decommissioningPerKw)),
                Optional.ofNullable(replacement)
                        .map(cells -> new Battery.Replacement(
                                cells.afterYears,
                                amounts.of("battery.replacement.capex_per_kwh", cells.capexPerKwh),
                                cells.savedUp)),
                uptime,
                lifespan);
    }
}
