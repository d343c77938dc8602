package windfall.engine.finance;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A signed loan, which is the same on every path.
 *
 * @param payments of interest and principal, at the end of each year of its term
 * @param balances what is owed at the start of each of those years, and at the end of the last
 */
public record Loan(
        double rate, double feeShare, double reserveShare, double[] payments, double[] balances, Sizing sizing) {

    public static final Loan NONE = new Loan(0, 0, 0, new double[0], new double[1], Sizing.BY_SHARE);

    /**
     * What set a loan's size.
     *
     * @param cfadsByTest the CFADS that each test saw, in each year of the term
     */
    public record Sizing(String bindingTest, Map<String, double[]> cfadsByTest) {
        public static final Sizing BY_SHARE = new Sizing("share", Map.of());
    }

    public double amount() {
        return balances[0];
    }

    public double fee() {
        return feeShare * amount();
    }

    public double payment(int year) {
        return year < payments.length ? payments[year] : 0;
    }

    /** What a year's cover is measured against: its payment or, where the loan asks for none, the interest that goes unpaid. */
    public double due(int year) {
        return payment(year) > 0 ? payment(year) : Math.max(0, interest(year));
    }

    /** The years up to the last payment. */
    public int yearsToRepay() {
        return IntStream.range(0, payments.length)
                        .filter(year -> payments[year] > 0)
                        .max()
                        .orElse(-1)
                + 1;
    }

    public double interest(int year) {
        return rate * owedBefore(year);
    }

    public double owedBefore(int year) {
        return year < balances.length ? balances[year] : 0;
    }

    /** What the debt service reserve holds at the start of a year. */
    public double reserveBefore(int year) {
        return reserveShare * Math.max(0, payment(year));
    }

    /** The same loan with its amount given exactly, where that is known but for rounding. */
    Loan of(double amount) {
        double[] owed = balances.clone();
        Arrays.setAll(owed, year -> balances[year] == balances[0] ? amount : balances[year]);
        return new Loan(rate, feeShare, reserveShare, payments, owed, sizing);
    }

    Loan sizedBy(Sizing cause) {
        return new Loan(rate, feeShare, reserveShare, payments, balances, cause);
    }
}
