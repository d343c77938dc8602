package windfall.engine.project;

import static windfall.engine.checks.Quantity.CAPEX_PER_KW;
import static windfall.engine.checks.Quantity.COST_PER_KW;
import static windfall.engine.checks.Quantity.COST_PER_MWH;
import static windfall.engine.checks.Quantity.MEAN_PRICE_PER_MWH;
import static windfall.engine.checks.Quantity.MW;
import static windfall.engine.checks.Quantity.OPEX_PER_KW;
import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.WEAR;
import static windfall.engine.checks.Quantity.YEARS;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.series.Series;

/** The keys that every kind of generator has. */
public sealed interface GeneratorBlock extends AssetBlock {
    double capacityMw();

    @Nullable
    Double capexPerKw();

    Yearly fixedOpexPerKwYear();

    double variableCostPerMwh();

    @Nullable
    Yearly purchasePricePerMwh();

    @Nullable
    Overhaul overhaul();

    @Nullable
    Double outputLimitMw();

    double degradationPerYear();

    double curtailedShare();

    Yearly feePerMwh();

    double decommissioningPerKw();

    @Nullable
    SiteBlock site();

    default boolean purchased() {
        return purchasePricePerMwh() != null;
    }

    /** A major repair at a fixed interval. */
    record Overhaul(
            @Key(value = "Its cost.", is = COST_PER_KW) Yearly perKw,

            @Key(value = "It is paid at the end of each such span, but never in the last year.", is = YEARS)
            int everyYears,

            @Key(value = "Whether it is put aside in equal parts over that span.", or = "false")
            boolean savedUp) {}

    /** The wind farm. */
    record Wind(
            @Key(value = "Rated power.", is = MW) double capacityMw,

            @Key(value = "Investment. Required unless its power is purchased.", is = CAPEX_PER_KW) @Nullable
            Double capexPerKw,

            @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
            Yearly fixedOpexPerKwYear,

            @Key(value = "Paid on each MWh that is sold or used.", is = COST_PER_MWH, or = "0")
            double variableCostPerMwh,

            @Key(value = "Power that the grid refuses, as a share on top of the metered output.", is = SHARE, or = "0")
            double curtailedShare,

            @Key(value = "Output at the age of y years is times (1 - this)^y.", is = WEAR, or = "0")
            double degradationPerYear,

            @Key(
                    value =
                            "The farm is someone else's, and this is paid on all that it could make. It then exists only with an electrolyser above size 0.",
                    is = MEAN_PRICE_PER_MWH)
            @Nullable
            Yearly purchasePricePerMwh,

            @Key("A major repair at a fixed interval.") @Nullable
            Overhaul overhaul,

            @Key(
                    value = "With purchase_price_per_mwh: paid to the network on what the plant uses.",
                    is = COST_PER_MWH,
                    or = "0")
            Yearly feePerMwh,

            @Key(value = "Paid at the end of its last year.", is = COST_PER_KW, or = "0")
            double decommissioningPerKw,

            @Key(
                    "Its own output. Without it, the generator follows the market's whole fleet, which flatters a plant behind it.")
            @Nullable
            SiteBlock site,

            @Key(
                    value =
                            "The first calendar year in which it runs. If that is after the start, equity pays for it at the end of the year before. Default: start_year.",
                    is = Quantity.YEAR)
            @Nullable
            Integer firstYear,

            @Key(value = "The last. Default: the project's.", is = Quantity.YEAR) @Nullable
            Integer lastYear,

            @Key(
                    value =
                            "The most that it delivers, applied after degradation. What lies above it is spilled. Default: none.",
                    is = MW)
            @Nullable
            Double outputLimitMw)
            implements GeneratorBlock {}

    /** The solar park. */
    record Solar(
            @Key(value = "Rated power of the modules.", is = MW)
            double capacityMw,

            @Key(value = "Investment. Required unless its power is purchased.", is = CAPEX_PER_KW) @Nullable
            Double capexPerKw,

            @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
            Yearly fixedOpexPerKwYear,

            @Key(value = "Paid on each MWh that is sold or used.", is = COST_PER_MWH, or = "0")
            double variableCostPerMwh,

            @Key(
                    value =
                            "The inverters' limit, applied after degradation. What lies above it is spilled. Default: none.",
                    is = MW)
            @Nullable
            Double outputLimitMw,

            @Key(value = "Output at the age of y years is times (1 - this)^y.", is = WEAR, or = "0")
            double degradationPerYear,

            @Key(
                    value =
                            "The park is someone else's, and this is paid on all that its inverters could deliver. It then exists only with an electrolyser above size 0.",
                    is = MEAN_PRICE_PER_MWH)
            @Nullable
            Yearly purchasePricePerMwh,

            @Key("A major repair at a fixed interval.") @Nullable
            Overhaul overhaul,

            @Key(
                    value = "With purchase_price_per_mwh: paid to the network on what the plant uses.",
                    is = COST_PER_MWH,
                    or = "0")
            Yearly feePerMwh,

            @Key(value = "Paid at the end of its last year.", is = COST_PER_KW, or = "0")
            double decommissioningPerKw,

            @Key(
                    "Its own output. Without it, the generator follows the market's whole fleet, which flatters a plant behind it.")
            @Nullable
            SiteBlock site,

            @Key(
                    value =
                            "The first calendar year in which it runs. If that is after the start, equity pays for it at the end of the year before. Default: start_year.",
                    is = Quantity.YEAR)
            @Nullable
            Integer firstYear,

            @Key(value = "The last. Default: the project's.", is = Quantity.YEAR) @Nullable
            Integer lastYear)
            implements GeneratorBlock {
        @Override
        public double curtailedShare() {
            return 0;
        }
    }

    /** The kinds of generator. */
    enum Kind {
        WIND,
        SOLAR;

        Series series() {
            return Series.valueOf(name());
        }
    }

    /** A generator in the list, which has the keys of its kind. */
    record Listed(
            @Key("Key paths name it by this, as in generators[north].capacity_mw.")
            String name,

            @Key("What it is.") Kind kind,
            @Key(value = "Rated power.", is = MW) double capacityMw,

            @Key(value = "Investment. Required unless its power is purchased.", is = CAPEX_PER_KW) @Nullable
            Double capexPerKw,

            @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
            Yearly fixedOpexPerKwYear,

            @Key(value = "Paid on each MWh that is sold or used.", is = COST_PER_MWH, or = "0")
            double variableCostPerMwh,

            @Key(
                    value = "For wind: power that the grid refuses, as a share on top of the metered output.",
                    is = SHARE,
                    or = "0")
            double curtailedShare,

            @Key(
                    value =
                            "The most that it delivers, applied after degradation. What lies above it is spilled. Default: none.",
                    is = MW)
            @Nullable
            Double outputLimitMw,

            @Key(value = "Output at the age of y years is times (1 - this)^y.", is = WEAR, or = "0")
            double degradationPerYear,

            @Key(
                    value =
                            "It is someone else's, and this is paid on all that it could deliver. It then exists only with an electrolyser above size 0.",
                    is = MEAN_PRICE_PER_MWH)
            @Nullable
            Yearly purchasePricePerMwh,

            @Key("A major repair at a fixed interval.") @Nullable
            Overhaul overhaul,

            @Key(
                    value = "With purchase_price_per_mwh: paid to the network on what the plant uses.",
                    is = COST_PER_MWH,
                    or = "0")
            Yearly feePerMwh,

            @Key(value = "Paid at the end of its last year.", is = COST_PER_KW, or = "0")
            double decommissioningPerKw,

            @Key(
                    "Its own output. Without it, the generator follows the market's whole fleet, which flatters a plant behind it.")
            @Nullable
            SiteBlock site,

            @Key(
                    value =
                            "The first calendar year in which it runs. If that is after the start, equity pays for it at the end of the year before. Default: start_year.",
                    is = Quantity.YEAR)
            @Nullable
            Integer firstYear,

            @Key(value = "The last. Default: the project's.", is = Quantity.YEAR) @Nullable
            Integer lastYear)
            implements GeneratorBlock {}
}
