package windfall.engine.project;

import static windfall.engine.checks.Quantity.CAPEX_PER_KW;
import static windfall.engine.checks.Quantity.COST_PER_KW;
import static windfall.engine.checks.Quantity.EXPONENT;
import static windfall.engine.checks.Quantity.KWH_PER_KG;
import static windfall.engine.checks.Quantity.MONEY;
import static windfall.engine.checks.Quantity.MW;
import static windfall.engine.checks.Quantity.NON_NEGATIVE;
import static windfall.engine.checks.Quantity.OPEX_PER_KW;
import static windfall.engine.checks.Quantity.POSITIVE;
import static windfall.engine.checks.Quantity.PRICE_PER_KG;
import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.STACK_HOURS;
import static windfall.engine.checks.Quantity.WEAR;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

/** The electrolyser and its costs. */
public record ElectrolyserBlock(
        @Key(value = "Electric input at full load.", is = MW)
        double capacityMw,

        @Key(value = "Power used per kg made. Required unless part_load is given.", is = KWH_PER_KG) @Nullable
        Double kwhPerKg,

        @Key(value = "Investment.", is = CAPEX_PER_KW) double capexPerKw,

        @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
        Yearly fixedOpexPerKwYear,

        @Key(value = "Paid on each kg made.", is = PRICE_PER_KG, or = "0")
        Yearly variableCostPerKg,

        @Key(value = "Paid at the end of its last year.", is = COST_PER_KW, or = "0")
        double decommissioningPerKw,

        @Key(
                value = "The share of its first capex that a grant pays; the rest is financed and depreciated.",
                is = SHARE,
                or = "0")
        double grantShare,

        @Key(value = "Materials, added to the variable cost.", or = "[]")
        List<Consumable> consumables,

        @Key("First and replacement capex per kW are times (size / reference_mw)^(exponent - 1).") @Nullable
        CapexScaling capexScaling,

        @Key(
                value =
                        "A year's kwh_per_kg is times 1 + this x the stack's full-load hours at the start of the year / 1000.",
                is = WEAR,
                or = "0")
        double degradationPer1000Hours,

        @Key(
                "A new stack, paid at the end of the year in which the old one wears out, but never in the last year. Hours past a stack's life count on the next.")
        @Nullable
        Replacement replacement,

        @Key(
                value = "In an hour in which it would run below this share of its capacity, it stays off.",
                is = SHARE,
                or = "0")
        double minimumLoad,

        @Key(
                value =
                        "[load share, kwh_per_kg] points in place of a constant efficiency; linear between them and flat outside.",
                or = "[]",
                items = 20)
        List<List<Double>> partLoad,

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
                        "With minimum_load: it may also stand by, which draws this share of its capacity and makes nothing. Default: no standby.",
                is = SHARE)
        @Nullable
        Double standbyLoad,

        @Key(
                value = "With minimum_load: paid on its capacity each time that it leaves the state off.",
                is = MONEY,
                or = "0")
        Yearly startCostPerMw,

        @Key(value = "Capacity that is added later, on the same terms but for its capex.", or = "[]", items = 10)
        List<Stage> stages,

        @Key(
                value =
                        "The first calendar year in which it runs. If that is after the start, equity pays for it at the end of the year before. Default: start_year.",
                is = Quantity.YEAR)
        @Nullable
        Integer firstYear,

        @Key(value = "The last. Default: the project's.", is = Quantity.YEAR) @Nullable
        Integer lastYear)
        implements MachineBlock {
    /** Capacity that is added later. Equity pays for it at the end of the year before, and no grant does. */
    public record Stage(
            @Key(value = "The first calendar year in which it runs.", is = Quantity.YEAR)
            int firstYear,

            @Key(value = "What is added.", is = MW) double capacityMw,

            @Key(value = "Its investment, at first-year prices.", is = CAPEX_PER_KW)
            double capexPerKw) {}

    /** A material used in proportion to output. */
    public record Consumable(
            @Key("A label.") String name,

            @Key(value = "Used per kg of hydrogen.", is = NON_NEGATIVE)
            double kgPerKg,

            @Key(value = "Its price.", is = MONEY) Yearly pricePerKg) {}

    /** Economies of scale. */
    public record CapexScaling(
            @Key(value = "The size at which capex_per_kw holds.", is = POSITIVE)
            double referenceMw,

            @Key(value = "1 means no economies of scale.", is = EXPONENT)
            double exponent) {}

    /** The terms of every stack after the first. */
    public record Replacement(
            @Key(value = "A stack's life in full-load hours.", is = STACK_HOURS)
            double afterHours,

            @Key(value = "The cost of a new stack.", is = CAPEX_PER_KW)
            double capexPerKw,

            @Key(value = "The new stack's use of power at full load. Default: as the first.", is = KWH_PER_KG) @Nullable
            Double kwhPerKg,

            @Key(
                    value = "The new stack's fixed cost; growth counts from its first year. Default: unchanged.",
                    is = OPEX_PER_KW)
            @Nullable
            Yearly fixedOpexPerKwYear,

            @Key(
                    value = "Whether a stack's cost is put aside in equal parts over the life of the one before.",
                    or = "false")
            boolean savedUp,

            @Key(
                    value = "Whether dispatch counts each MWh's wear, which is a new stack's cost over its hours.",
                    or = "false")
            boolean inDispatch) {}

    /** A new stack's kWh per kg at full load. */
    public double ratedKwhPerKg() {
        return partLoad.isEmpty()
                ? Objects.requireNonNull(kwhPerKg)
                : partLoad.get(partLoad.size() - 1).get(1);
    }

    /** Whether its output is proportional to its power at every load. */
    boolean isLinear() {
        return partLoad.isEmpty() && minimumLoad == 0;
    }

    /** Whether standby or a cost of starting is given. Without a minimum load it would never have to stop. */
    boolean hasStarts() {
        return minimumLoad > 0 && givesStarts();
    }

    boolean givesStarts() {
        return standbyLoad != null || !startCostPerMw.equals(new Yearly.Growing(0, 0));
    }
}
