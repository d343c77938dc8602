package windfall.engine.project;

import static windfall.engine.checks.Quantity.COVER;
import static windfall.engine.checks.Quantity.FEE;
import static windfall.engine.checks.Quantity.GRACE_YEARS;
import static windfall.engine.checks.Quantity.MONTHS;
import static windfall.engine.checks.Quantity.RATE;
import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.finance.DebtTerms;

/** A loan that is drawn at time 0. */
public record DebtBlock(
        @Key(
                value =
                        "Its share of the first investment. With dscr it is a cap, and 1 by default; without, it is required.",
                is = SHARE)
        @Nullable
        Double share,

        @Key(value = "The nominal interest rate.", is = RATE)
        double rate,

        @Key(value = "Its term, with the years of grace.", is = YEARS)
        int years,

        @Key(
                value =
                        "Sculpts the loan: each year's payment is its CFADS over this ratio. A number holds for the mean over paths. Without it, the loan is an annuity.",
                is = COVER)
        @Nullable
        Dscr dscr,

        @Key(
                value = "Whether the CFADS, for sculpting and for minimum_dscr, is after the tax before credits.",
                or = "after_tax")
        Cover cover,

        @Key(value = "Years at the start in which only interest is paid.", is = GRACE_YEARS, or = "0")
        int graceYears,

        @Key(value = "A share of the loan that is paid at time 0, and never deducted.", is = FEE, or = "0")
        double feeShare,

        @Key(
                value = "An account holds this many twelfths of the next year's payment, from time 0.",
                is = MONTHS,
                or = "0")
        double reserveMonths) {

    /** Which cash counts as available for debt service. */
    public enum Cover {
        AFTER_TAX,
        BEFORE_TAX
    }

    /** The ratios that a lender asks for. Each year's payment is the least that any of them allows. */
    public record Dscr(
            @Key(value = "The ratio on the year's mean CFADS.", is = COVER) @Nullable
            Double mean,

            @Key(value = "The ratio on its median.", is = COVER) @Nullable
            Double p50,

            @Key(value = "The ratio on the CFADS that is exceeded nine times in ten.", is = COVER) @Nullable
            Double p90,

            @Key(value = "The ratio on the CFADS that is exceeded 99 times in 100.", is = COVER) @Nullable
            Double p99) {

        public List<DebtTerms.Test> tests() {
            return Stream.of(
                            test("dscr", OptionalDouble.empty(), mean),
                            test("p50", OptionalDouble.of(0.5), p50),
                            test("p90", OptionalDouble.of(0.1), p90),
                            test("p99", OptionalDouble.of(0.01), p99))
                    .flatMap(Optional::stream)
                    .toList();
        }

        private static Optional<DebtTerms.Test> test(String name, OptionalDouble quantile, @Nullable Double ratio) {
            return Optional.ofNullable(ratio).map(given -> new DebtTerms.Test(name, quantile, given));
        }
    }

    double shareOrAll() {
        return Objects.requireNonNullElse(share, 1.0);
    }

    DebtTerms compile() {
        return new DebtTerms(
                shareOrAll(),
                rate,
                years,
                graceYears,
                feeShare,
                reserveMonths / 12,
                new DebtTerms.Cover(dscr == null ? List.of() : dscr.tests(), cover == Cover.AFTER_TAX));
    }
}
