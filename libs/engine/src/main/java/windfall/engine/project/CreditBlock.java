package windfall.engine.project;

import static windfall.engine.checks.Quantity.COST_PER_MWH;
import static windfall.engine.checks.Quantity.PRICE_PER_KG;
import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.finance.Tax;
import windfall.engine.plant.Credit;
import windfall.engine.series.Amount;

/** A tax credit. It has exactly one of per_mwh, per_kg and investment_share. */
public record CreditBlock(
        @Key("A label.") String name,

        @Key("What earns it. For wind or solar, that is each own generator of the kind.")
        Earner asset,

        @Key(value = "Earned on the generator's output that is used or sold.", is = COST_PER_MWH) @Nullable
        Yearly perMwh,

        @Key(value = "Earned on renewable hydrogen that is sold or delivered.", is = PRICE_PER_KG) @Nullable
        Yearly perKg,

        @Key(value = "How long per_mwh or per_kg is earned. Default: the lifetime.", is = YEARS) @Nullable
        Integer years,

        @Key(value = "A share of the asset's first capex, earned in its first year.", is = SHARE) @Nullable
        Double investmentShare,

        @Key(
                value = "The share of an investment credit that comes off the first class of depreciation.",
                is = SHARE,
                or = "0")
        double basisReduction,

        @Key(value = "The credit is sold at once, for this share of its face value. Default: it is kept.", is = SHARE)
        @Nullable
        Double soldAt) {

    /** The assets that can earn a credit. */
    public enum Earner {
        WIND,
        SOLAR,
        BATTERY,
        ELECTROLYSER
    }

    String key() {
        return "finance.credits[" + name + "]";
    }

    /** Its term begins in the first year of the asset that earns it, which is named as in {@link Credit}. */
    Credit compile(String earner, int firstYear, Indexation amounts, FinanceBlock finance, int life) {
        Credit.Payout payout = new Credit.Payout(
                soldAt != null || finance.taxLosses() == Tax.Losses.REFUNDED, Objects.requireNonNullElse(soldAt, 1.0));
        if (investmentShare != null) {
            return new Credit.OnCapex(earner, investmentShare, basisReduction, payout);
        }
        Amount perUnit = perMwh != null
                ? amounts.of(key() + ".per_mwh", perMwh)
                : amounts.of(key() + ".per_kg", Objects.requireNonNull(perKg));
        return new Credit.Production(
                earner,
                perUnit.until(firstYear + Objects.requireNonNullElse(years, life), 0),
                payout,
                payout.share() / (1 - finance.taxRate()));
    }
}
