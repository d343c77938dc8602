package windfall.engine.finance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.checks.InvalidInput;
import windfall.engine.statistics.Sums;

/**
 * Sizes one loan for many paths. Each year's payment is the least that the tests of cover allow. After tax, the CFADS
 * depends on the interest, so the loan is sized again until it stands still.
 */
public final class Sculptor {
    /** A round leaves about a tenth of the error before it. */
    private static final int MOST_ROUNDS = 200;

    private static final double STILL = 1e-11;

    private final Financing financing;
    private final DebtTerms terms;
    private final CashFlows.BeforeDebt paths;
    private final double cap;

    private Sculptor(Financing financing, double investment, CashFlows.BeforeDebt paths) {
        this.financing = financing;
        this.paths = paths;
        terms = financing.debt();
        cap = terms.share() * investment;
    }

    public static Loan size(Financing financing, double investment, CashFlows.BeforeDebt paths) {
        Sculptor sculptor = new Sculptor(financing, investment, paths);
        if (!financing.debt().cover().afterTax() || financing.tax().rate() == 0) {
            return sculptor.carriedBy(paths.cfads());
        }
        Loan loan = Loan.NONE;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Loan before = loan;
            loan = sculptor.carriedBy(sculptor.afterTax(before));
            if (alike(before, loan)) {
                return loan;
            }
        }
        throw new InvalidInput(
                "finance.debt.cover",
                "The loan and the tax that it saves do not settle at these rates. Use before_tax, or raise dscr.");
    }

    private static boolean alike(Loan before, Loan after) {
        return IntStream.range(0, after.payments().length)
                .allMatch(year -> Math.abs(after.payment(year) - before.payment(year)) <= STILL * after.amount());
    }

    private double[][] afterTax(Loan loan) {
        int count = paths.cfads()[0].length;
        double[][] cfads = new double[terms.years()][count];
        double[] loss = new double[count];
        for (int year = 0; year < cfads.length; year++) {
            double deducted = loan.interest(year) - financing.accounts().interest() * loan.reserveBefore(year);
            double[] tax = cfads[year];
            double[] taxable = paths.taxable()[year];
            double[] before = paths.cfads()[year];
            for (int path = 0; path < count; path++) {
                tax[path] = taxable[path] - deducted;
            }
            financing.tax().levy(tax, loss);
            for (int path = 0; path < count; path++) {
                cfads[year][path] = before[path] - tax[path];
            }
        }
        return cfads;
    }

    private Loan carriedBy(double[][] cfads) {
        List<DebtTerms.Test> tests = terms.cover().tests();
        Map<String, double[]> seen = new LinkedHashMap<>();
        double[] payments = new double[terms.years()];
        // In the years of grace the interest must pass each test.
        double[] byInterest = new double[tests.size()];
        Arrays.fill(byInterest, Double.POSITIVE_INFINITY);
        double[] aloneByTest = new double[tests.size()];
        Percentile ranks = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        for (int year = 0; year < payments.length; year++) {
            ranks.setData(cfads[year]);
            double discount = FastMath.pow(1 + terms.rate(), -year);

            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < tests.size(); i++) {
                DebtTerms.Test test = tests.get(i);
                double cash = test.quantile().isPresent()
                        ? ranks.evaluate(100 * test.quantile().getAsDouble())
                        : StatUtils.mean(cfads[year]);
                seen.computeIfAbsent(test.name(), name -> new double[payments.length])[year] = cash;
                if (year < terms.graceYears() && terms.rate() > 0) {
                    byInterest[i] = Math.min(byInterest[i], Math.max(0, cash / test.ratio()) / terms.rate());
                }
                aloneByTest[i] += year < terms.graceYears() ? 0 : Math.max(0, cash / test.ratio()) * discount;
                least = Math.min(least, cash / test.ratio());
            }
            payments[year] = year < terms.graceYears() ? 0 : Math.max(0, least);
        }
        Loan loan = terms.repaidBy(payments);
        double most = Math.min(cap, StatUtils.min(byInterest));
        if (loan.amount() > most) {
            String cause = most == cap
                    ? Loan.Sizing.BY_SHARE.bindingTest()
                    : tests.get(harshest(byInterest)).name();
            return terms.repaidBy(Sums.times(payments, most / loan.amount()))
                    .of(most)
                    .sizedBy(new Loan.Sizing(cause, seen));
        }
        return loan.sizedBy(new Loan.Sizing(tests.get(harshest(aloneByTest)).name(), seen));
    }

    private static int harshest(double[] allowedByTest) {
        return IntStream.range(0, allowedByTest.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> allowedByTest[i]))
                .orElseThrow();
    }
}
