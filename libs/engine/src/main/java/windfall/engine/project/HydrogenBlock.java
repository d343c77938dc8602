package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

/** What the hydrogen earns. */
public record HydrogenBlock(
        @Key(value = "The price. Give this or gas_parity.", is = PRICE_PER_KG) @Nullable
        Yearly pricePerKg,

        @Key("Hydrogen earns what the same energy of natural gas costs, with its CO2.") @Nullable
        GasParity gasParity,

        @Key(value = "The most that can be sold in an hour. Default: no limit.", is = NON_NEGATIVE) @Nullable
        Double offtakeLimitKgPerHour,

        @Key(
                value =
                        "Each path's prices are times a yearly lognormal random walk that starts at 1 and keeps a mean of 1.",
                is = VOLATILITY,
                or = "0")
        double volatility,

        @Key(
                value = "Between that walk's steps and those of market.price_level.long_run_volatility.",
                is = Quantity.CORRELATION,
                or = "0")
        double correlationWithPower,

        @Key("A floor, a cap or a premium.") @Nullable Support support,

        @Key(
                value = "If given, hydrogen made from imports, or with matching from unmatched power, earns this.",
                is = PRICE_PER_KG)
        @Nullable
        Yearly nonRenewablePricePerKg,

        @Key("A buyer's firm contract, which the offtake limit does not count.") @Nullable
        ContractBlock contract,

        @Key("The tests that hydrogen must pass to count as renewable.") @Nullable
        MatchingBlock matching) {

    /** The price of natural gas with its emission allowances. */
    public record GasParity(
            @Key(value = "The gas price.", is = MEAN_PRICE_PER_MWH)
            Yearly gasPerMwh,

            @Key(value = "The CO2 price, paid on 0.20196 t per MWh.", is = MONEY, or = "0")
            Yearly co2PerT) {}
}
