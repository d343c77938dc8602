package windfall.engine.project;

import static windfall.engine.checks.Quantity.NON_NEGATIVE;
import static windfall.engine.checks.Quantity.PRICE_PER_KG;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.plant.Contract;
import windfall.engine.series.Period;

/** A buyer's firm contract for hydrogen. */
public record ContractBlock(
        @Key(value = "In each period the buyer takes up to this times its hours.", is = NON_NEGATIVE)
        double kgPerHour,

        @Key("The period. Days are blocks of 24 hours from the year's first, and months are made of those.")
        Period settled,

        @Key(value = "What a delivered kg earns, before any premium.", is = PRICE_PER_KG)
        Yearly pricePerKg,

        @Key(value = "What each kg short costs.", is = PRICE_PER_KG, or = "0")
        Yearly shortfallCostPerKg,

        @Key(value = "Its term, from the electrolyser's first year. Default: the lifetime.", is = YEARS) @Nullable
        Integer years) {

    Contract compile(Indexation amounts, int firstYear, int lifetimeYears) {
        return new Contract.Offtake(
                kgPerHour,
                settled,
                amounts.of("hydrogen.contract.price_per_kg", pricePerKg),
                amounts.of("hydrogen.contract.shortfall_cost_per_kg", shortfallCostPerKg),
                firstYear + Objects.requireNonNullElse(years, lifetimeYears));
    }
}
