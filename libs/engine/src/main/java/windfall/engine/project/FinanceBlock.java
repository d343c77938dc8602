package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.finance.Tax;

/** Discounting, debt and tax. Yearly flows fall at the end of each year; the investment is at time 0. */
public record FinanceBlock(
        @Key(value = "Nominal: a number, or wacc. Default: equity_return.", is = RATE) @Nullable
        DiscountRate discountRate,

        @Key(value = "The nominal return that equity asks for.", is = RATE) @Nullable
        Double equityReturn,

        @Key(
                value =
                        "The first investment is paid in equal parts at the start of each of these years before time 0.",
                is = BUILDING_YEARS,
                or = "0")
        int constructionYears,

        @Key(
                value = "Every flow of year y, from 0, but loan payments and depreciation is times (1 + this)^y.",
                is = RATE,
                or = "0")
        double inflation,

        @Key(value = "Key paths whose amounts are written in money of the day.", or = "[]")
        List<String> notIndexed,

        @Key(
                value = "Revenues, power bought and variable costs of year y are times exp(-this x (y + 0.5)).",
                is = WEAR,
                or = "0")
        double marginDecayPerYear,

        @Key("An annuity loan. With it, the flows and the NPV are the equity's.") @Nullable
        Debt debt,

        @Key(value = "On margin less fixed opex, depreciation, interest and decommissioning.", is = TAX_RATE, or = "0")
        double taxRate,

        @Key(value = "What becomes of a year's taxable loss.", or = "carried_forward")
        Tax.Losses taxLosses,

        @Key(value = "Straight line. Default: the lifetime.", is = YEARS) @Nullable
        Integer depreciationYears) {

    /** A rate as given or, where it is null, the weighted average cost of capital. */
    public record DiscountRate(@Nullable Double given) {}

    /** A loan drawn at time 0 and repaid in equal yearly instalments. */
    public record Debt(
            @Key(value = "Its share of the first investment.", is = SHARE)
            double share,

            @Key(value = "The nominal interest rate.", is = RATE)
            double rate,

            @Key(value = "Its term.", is = YEARS) int years) {}

    public double rate() {
        if (discountRate == null) {
            return Objects.requireNonNull(equityReturn);
        }
        return discountRate.given() == null ? Objects.requireNonNull(wacc()) : discountRate.given();
    }

    /** Null without an equity return. */
    public @Nullable Double wacc() {
        if (equityReturn == null || debt == null) {
            return equityReturn;
        }
        return debt.share() * debt.rate() + (1 - debt.share()) * equityReturn;
    }
}
