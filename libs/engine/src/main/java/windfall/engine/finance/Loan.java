package windfall.engine.finance;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A signed loan, which is the same on every path.
 *
 * @param payments of interest and principal, at the end of each year of its term
 * @param balances what is owed at the start of each of those years, and at the end of the last
 * @param lastYear the year at whose end the project closes, and repays all that it still owes
 */
public record Loan(
        double rate,
        double feeShare,
        double reserveShare,
        double[] payments,
        double[] balances,
        Sizing sizing,
        int lastYear) {

    public static final Loan NONE = new Loan(0, 0, 0, new double[0], new double[1], Sizing.BY_SHARE, Integer.MAX_VALUE);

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
        return scheduled(year) + prepaid(year);
    }

    private double scheduled(int year) {
        return year < payments.length && year <= lastYear ? payments[year] : 0;
    }

    /** What is repaid ahead of the schedule because the project closes. It is no part of the year's cover. */
    public double prepaid(int year) {
        return year == lastYear && year + 1 < balances.length ? balances[year + 1] : 0;
    }

    /** The same loan in a project that closes at the end of a year. */
    public Loan closedIn(int year) {
        return new Loan(rate, feeShare, reserveShare, payments, balances, sizing, year);
    }

    /** What a year's cover is measured against: its payment or, where the loan asks for none, the interest that goes unpaid. */
    public double due(int year) {
        return scheduled(year) > 0 ? scheduled(year) : Math.max(0, interest(year));
    }

    /** The years up to the last payment. */
    public int yearsToRepay() {
        return IntStream.range(0, payments.length)
                        .filter(year -> payment(year) > 0)
                        .max()
                        .orElse(-1)
                + 1;
    }

    public double interest(int year) {
        return rate * owedBefore(year);
    }

    public double owedBefore(int year) {
        return year < balances.length && year <= lastYear ? balances[year] : 0;
    }

    /** What the debt service reserve holds at the start of a year. */
    public double reserveBefore(int year) {
        return reserveShare * Math.max(0, scheduled(year));
    }

    /** The same loan with its amount given exactly, where that is known but for rounding. */
    Loan of(double amount) {
        double[] owed = balances.clone();
        Arrays.setAll(owed, year -> balances[year] == balances[0] ? amount : balances[year]);
        return new Loan(rate, feeShare, reserveShare, payments, owed, sizing, lastYear);
    }

    Loan sizedBy(Sizing cause) {
        return new Loan(rate, feeShare, reserveShare, payments, balances, cause, lastYear);
    }
}
