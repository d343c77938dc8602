package windfall.engine.project;

import static windfall.engine.checks.Quantity.BUILDING_YEARS;
import static windfall.engine.checks.Quantity.MONTHS;
import static windfall.engine.checks.Quantity.RATE;
import static windfall.engine.checks.Quantity.TAX_RATE;
import static windfall.engine.checks.Quantity.WEAR;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.finance.DebtTerms;
import windfall.engine.finance.Depreciation;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Tax;
import windfall.engine.finance.Timeline;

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

        @Key("A loan. With it, the flows and the NPV are the equity's.") @Nullable
        DebtBlock debt,

        @Key(
                value =
                        "On the margin and interest earned, less fixed opex, depreciation, interest and decommissioning.",
                is = TAX_RATE,
                or = "0")
        double taxRate,

        @Key(value = "What becomes of a year's taxable loss.", or = "carried_forward")
        Tax.Losses taxLosses,

        @Key(value = "Straight line. Default: the lifetime.", is = YEARS) @Nullable
        Integer depreciationYears,

        @Key(
                value = "Classes, in place of depreciation_years. What no class takes is not written off.",
                or = "[]",
                items = 12)
        List<DepreciationBlock> depreciation,

        @Key(value = "Tax credits. They are not taxed, and are no part of the margin.", or = "[]", items = 12)
        List<CreditBlock> credits,

        @Key(
                value = "An account holds this many twelfths of the next year's fixed opex, from time 0.",
                is = MONTHS,
                or = "0")
        double workingCapitalMonths,

        @Key(value = "Earned on every account's opening balance, and taxed.", is = RATE, or = "0")
        double reserveInterest) {

    /** A rate as given or, where it is null, the weighted average cost of capital. */
    public record DiscountRate(@Nullable Double given) {}

    public boolean sculpts() {
        return debt != null && debt.dscr() != null;
    }

    public double rate() {
        if (discountRate == null) {
            return Objects.requireNonNull(equityReturn);
        }
        if (discountRate.given() != null) {
            return discountRate.given();
        }
        double equity = Objects.requireNonNull(equityReturn);
        return debt == null ? equity : debt.compile().wacc(debt.shareOrAll(), equity);
    }

    Financing compile(int life, int lastYear) {
        return new Financing(
                new Timeline(life, constructionYears, new Timeline.Rates(rate(), inflation, marginDecayPerYear)),
                debt == null ? DebtTerms.NONE : debt.compile(),
                new Tax(
                        taxRate,
                        taxLosses,
                        depreciation.isEmpty()
                                ? Depreciation.straight(Objects.requireNonNullElse(depreciationYears, life), life)
                                : Depreciation.inClasses(
                                        depreciation.stream()
                                                .map(own -> own.compile(life))
                                                .toList(),
                                        life)),
                new Financing.AccountTerms(workingCapitalMonths / 12, reserveInterest),
                equityReturn == null ? OptionalDouble.empty() : OptionalDouble.of(equityReturn),
                lastYear);
    }
}
