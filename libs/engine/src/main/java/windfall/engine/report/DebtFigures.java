package windfall.engine.report;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.DebtTerms;
import windfall.engine.finance.Loan;
import windfall.engine.finance.Returns;
import windfall.engine.plant.PlantCosts;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** A design's loan and its cover. */
record DebtFigures(Totals totals, Notes notes) {
    private static final String NO_DEBT = "There is no debt.";

    private Loan loan() {
        return totals.design().project().loan();
    }

    /** The loan over the first investment as it is written. */
    double gearing() {
        DebtTerms terms = totals.model().financing().debt();
        double investment = new PlantCosts(totals.model().plant()).investment();
        return !terms.sculpted() ? terms.share() : investment > 0 ? loan().amount() / investment : 0;
    }

    @Nullable
    Distribution minimumDscr() {
        double[] dscrs = totals.pathValues().minimumDscr();
        return notes.explain(
                "minimum_dscr",
                loan().amount() > 0
                        ? Distribution.of(
                                dscrs,
                                Moments.of(dscrs, totals.model().sampling().unit()),
                                1)
                        : null,
                NO_DEBT);
    }

    Valuation.@Nullable Debt debt() {
        Loan loan = loan();
        if (totals.model().financing().debt().share() == 0) {
            return notes.explain("debt", null, NO_DEBT);
        }
        double[] cfads = new MeanLife(totals.design().project(), totals.model().timeline()).of(CashFlowLine.CFADS);
        double present =
                Returns.presentValueAt(loan.rate(), Arrays.copyOf(cfads, loan.yearsToRepay())) / (1 + loan.rate());
        Distribution lowest = minimumDscr();
        return new Valuation.Debt(
                loan.amount(),
                gearing(),
                loan.sizing().bindingTest(),
                notes.explain("debt.loan_life_cover_ratio", Sums.ratio(present, loan.amount()), NO_DEBT),
                lowest == null ? 0 : shareBelowOne(totals.pathValues().minimumDscr()),
                loan.sizing().cfadsByTest());
    }

    /** A loan that is sculpted to a cover of 1 meets it but for rounding. */
    private static double shareBelowOne(double[] dscrs) {
        return (double) Arrays.stream(dscrs).filter(dscr -> dscr < 1 - 1e-9).count() / dscrs.length;
    }

    /** The warnings about a design's loan and credits. */
    static void warn(Totals totals, String where, Set<String> warnings) {
        MeanLife life = new MeanLife(totals.design().project(), totals.model().timeline());
        DebtTerms terms = totals.model().financing().debt();
        Loan loan = life.loan();
        double[] cfads = life.of(CashFlowLine.CFADS);
        String lean = years(totals, year -> cfads[year] < loan.interest(year) && loan.interest(year) > 0);
        String growing = years(totals, year -> loan.payment(year) < loan.interest(year) * (1 - 1e-9));
        if (terms.sculpted()
                && terms.share() > 0
                && loan.amount() == 0
                && totals.investment().net() > 0) {
            warnings.add("No year's CFADS carries a payment" + where + ", so there is no loan.");
        }
        if (!growing.isEmpty()) {
            warnings.add(
                    "The CFADS cannot carry the interest at the required cover" + where + " in " + growing
                            + ". What is not paid is added to the loan, which few lenders allow. Shorten finance.debt.years, or lower its share.");
        }
        if (!lean.isEmpty() && !lean.equals(growing)) {
            warnings.add("The mean CFADS cannot carry the loan's interest" + where + " in " + lean + ".");
        }
        if (terms.sculpted() && loan.amount() > 0 && loan.yearsToRepay() < terms.years()) {
            warnings.add("The tests of cover allow no payment" + where + " after "
                    + (totals.model().market().startYear() + loan.yearsToRepay() - 1)
                    + ", so the loan is shorter than finance.debt.years.");
        }
        double investment = new PlantCosts(totals.model().plant()).investment();
        if (loan.amount() > investment * (1 + 1e-9)) {
            warnings.add(
                    "The signed loan is larger than the investment" + where
                            + ", which flatters its NPV. A change of the design is no future of that loan, so give it no probability.");
        }
        if (loan.amount() > 0.9 * investment && loan.amount() <= investment * (1 + 1e-9)) {
            warnings.add(
                    "The loan is " + Words.percent(loan.amount() / investment) + " of the investment" + where
                            + ". Lenders seldom go above 80 %, and a return on so little equity says nothing. Give a finance.debt.share that a lender would.");
        }
        warnOfCredits(life, where, warnings);
        if (totals.model().plant().electrolyserMw() > 0) {
            warnOfCredits(
                    new MeanLife(totals.design().withoutHydrogen(), life.timeline),
                    where + " without hydrogen",
                    warnings);
        }
    }

    private static void warnOfCredits(MeanLife life, String where, Set<String> warnings) {
        double earned = StatUtils.sum(life.of(CashFlowLine.CREDITS_CLAIMED));
        double unused = earned
                + StatUtils.sum(life.of(CashFlowLine.CREDITS_IN_CASH))
                - StatUtils.sum(life.of(CashFlowLine.CREDITS));
        if (earned > 0 && unused > 0.01 * earned) {
            warnings.add(
                    Words.percent(unused / earned) + " of the credits find no tax to offset" + where
                            + ", and are lost. Dispatch still counts production credits in full. Give sold_at if they can be sold.");
        }
    }

    private static String years(Totals totals, IntPredicate chosen) {
        int[] years = IntStream.range(0, totals.model().years())
                .filter(chosen)
                .map(year -> totals.model().market().startYear() + year)
                .toArray();
        return years.length > 4
                ? years.length + " years from " + years[0] + " to " + years[years.length - 1]
                : Arrays.stream(years).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    }
}
