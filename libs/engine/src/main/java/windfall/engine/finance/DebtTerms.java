package windfall.engine.finance;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import windfall.engine.checks.Require;

/**
 * What a lender offers. A loan is drawn at time 0, and its term includes the years of grace.
 *
 * @param share of the first investment: the size of an annuity, or the cap on a sculpted loan
 * @param reserveShare the part of the next year's payment that an account must hold
 */
public record DebtTerms(
        double share, double rate, int years, int graceYears, double feeShare, double reserveShare, Cover cover) {

    public static final DebtTerms NONE = new DebtTerms(0, 0, 1, 0, 0, 0, new Cover(List.of(), true));

    /** The tests that sculpt the loan, which are none for an annuity, and whether the CFADS is after tax. */
    public record Cover(List<Test> tests, boolean afterTax) {}

    /**
     * A year's payment is at most its CFADS over the ratio.
     *
     * @param quantile of the CFADS over paths, counted from the low end, or empty for the mean
     */
    public record Test(String name, OptionalDouble quantile, double ratio) {}

    public DebtTerms {
        Require.share("finance.debt.share", share);
        Require.within("finance.debt.rate", rate, -0.99, Double.MAX_VALUE);
        Require.positive("finance.debt.years", years);
        Require.within("finance.debt.grace_years", graceYears, 0, years - 1);
    }

    public boolean sculpted() {
        return !cover.tests.isEmpty();
    }

    /** The weighted average cost of capital, where the loan is a share of the investment. */
    public double wacc(double gearing, double equityReturn) {
        return gearing * rate + (1 - gearing) * equityReturn;
    }

    /** For each unit borrowed, an instalment is r / (1 - (1 + r)^-n), which tends to 1 / n as r goes to 0. */
    public Loan annuity(double investment) {
        int count = years - graceYears;
        double instalment = rate == 0 ? 1.0 / count : rate / -StrictMath.expm1(-count * StrictMath.log1p(rate));
        double[] payments = new double[years];
        Arrays.fill(payments, share * investment * instalment);
        return repaidBy(payments).of(share * investment);
    }

    /** The loan that these payments repay. Those of the years of grace give way to the interest. */
    Loan repaidBy(double[] payments) {
        double[] balances = new double[years + 1];
        double[] paid = payments.clone();
        for (int year = years - 1; year >= 0; year--) {
            if (year < graceYears) {
                balances[year] = balances[year + 1];
                paid[year] = rate * balances[year];
            } else {
                balances[year] = (balances[year + 1] + paid[year]) / (1 + rate);
            }
        }
        return new Loan(rate, feeShare, reserveShare, paid, balances, Loan.Sizing.BY_SHARE, Integer.MAX_VALUE);
    }
}
