package windfall.valuation.export;

import static windfall.valuation.export.Sheet.CENTS;
import static windfall.valuation.export.Sheet.MONEY;
import static windfall.valuation.export.Sheet.PERCENT;
import static windfall.valuation.export.Sheet.PLAIN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import windfall.engine.finance.DebtTerms;
import windfall.engine.plant.PlantCosts;

/** The loan's terms, its size and its schedule. */
record LoanSheet(FinanceView view) {
    /** After tax, a loan and its tax depend on each other. Each round leaves about a tenth of the error before it. */
    private static final int ROUNDS = 16;

    boolean needsRounds() {
        return view.debt().sculpted() && view.debt().cover().afterTax();
    }

    void write(YearSheet rows) {
        DebtTerms terms = view.debt();
        rows.titled("The loan", "Setting or total");
        rows.setting("loan.rate", "Interest rate", terms.rate(), PERCENT);
        rows.setting(
                "loan.share",
                terms.sculpted() ? "Cap, as a share of the investment" : "Share of the investment",
                terms.share(),
                PERCENT);
        rows.setting(
                "loan.base",
                "Investment, as written",
                new PlantCosts(view.model().plant()).investment(),
                MONEY);
        rows.setting("loan.fee_share", "Fee, as a share of the loan", terms.feeShare(), PERCENT);
        rows.setting("loan.reserve_months", "Months of reserve", 12 * terms.reserveShare(), PLAIN);
        if (terms.sculpted()) {
            tests(rows);
            rows.sheet.heading("Size");
            sculpt(rows, "loan.", needsRounds() ? "{round" + ROUNDS + ".tax}" : "0");
        } else {
            rows.sheet.heading("Size");
            rows.figure("loan.amount", "Loan", "{$loan.share}*{$loan.base}", MONEY)
                    .bold();
            schedule(rows, "loan.", "PMT({$loan.rate}," + (terms.years() - terms.graceYears()) + ",-{$loan.amount})");
        }
    }

    /** Each test sees the live mean CFADS, moved by as much as it lay from that in the simulation. */
    private void tests(YearSheet rows) {
        double[] tax = view.debt().cover().afterTax()
                ? view.taxOnMeans()
                : new double[view.model().years()];
        rows.sheet.heading("Tests of cover");
        for (DebtTerms.Test test : view.debt().cover().tests()) {
            JsonNode seen = view.result().at("/debt/cfads_by_test").path(test.name());
            String label = test.quantile().isPresent() ? test.name().toUpperCase(Locale.ROOT) : "the mean";
            rows.setting("ratio." + test.name(), "DSCR on " + label, test.ratio(), CENTS);
            if (view.isRandom()) {
                rows.series(
                        "spread." + test.name(),
                        "Its CFADS less that of the mean flows, as simulated",
                        IntStream.range(0, seen.size())
                                .mapToDouble(
                                        year -> seen.path(year).asDouble() - (view.cfadsBeforeTax(year) - tax[year]))
                                .toArray(),
                        MONEY);
            }
        }
    }

    /** The rounds start from the run's own loan, and need no circular reference. */
    void writeRounds(YearSheet rows) {
        rows.titled("The loan and its tax, round by round", "Total");
        rows.sheet.heading("The run's own loan");
        rows.values("round0.interest", "Interest", year -> view.in(year, "interest"));
        rows.values("round0.payment", "Payment", view::payment);
        for (int round = 1; round <= ROUNDS; round++) {
            String before = "round" + (round - 1) + ".";
            String own = "round" + round + ".";
            rows.sheet.heading("Round " + round);
            view.writeTax(
                    rows,
                    own,
                    "{margin}",
                    "{" + before
                            + "interest}-{$reserve_rate}*({working_capital-1}+{savings-1}+{$loan.reserve_months}/12*MAX(0,{"
                            + before + "payment}))");
            if (round < ROUNDS) {
                sculpt(rows, own, "{" + own + "tax}");
            }
        }
    }

    private void sculpt(YearSheet rows, String prefix, String tax) {
        DebtTerms terms = view.debt();
        rows.line(
                prefix + "cfads",
                "CFADS of the mean flows",
                terms.years(),
                "{margin}-{fixed_opex}-{saved}-" + tax,
                MONEY);
        rows.line(
                prefix + "allowed",
                "Payment that the tests allow",
                terms.years(),
                terms.cover().tests().stream()
                        .map(test ->
                                "({" + prefix + "cfads}+{spread." + test.name() + "})/{$ratio." + test.name() + "}")
                        .collect(Collectors.joining(",", "MAX(0,MIN(", "))")),
                MONEY);
        String carried = "{$" + prefix + "carried}";
        rows.figure(
                prefix + "carried",
                "Their present value, after any grace",
                "NPV({$loan.rate},{" + prefix + "allowed@" + terms.graceYears() + ":" + (terms.years() - 1) + "})",
                MONEY);
        rows.figure(prefix + "amount", "Loan", "MIN(" + carried + ",{$loan.share}*{$loan.base})", MONEY)
                .bold();
        schedule(
                rows,
                prefix,
                "IF(" + carried + ">0,{" + prefix + "allowed}*{$" + prefix + "amount}/" + carried + ",0)");
    }

    private void schedule(YearSheet rows, String prefix, String payment) {
        DebtTerms terms = view.debt();
        String interest = "{" + prefix + "interest}";
        int last = view.financing().lastYear();
        rows.flow(
                prefix + "interest",
                "Interest",
                year -> year < terms.years() ? "{$loan.rate}*{" + prefix + "owed-1}" : "0");
        rows.flow(
                prefix + "payment",
                "Payment",
                year -> year > last || year >= terms.years() ? "0" : year < terms.graceYears() ? interest : payment);
        String left = "{" + prefix + "owed-1}+" + interest + "-{" + prefix + "payment}";
        if (last < terms.years() - 1) {
            rows.flow(prefix + "prepaid", "Repaid on closing", year -> year == last ? left : "0");
        }
        rows.balance(
                prefix + "owed",
                "Owed, at time 0 and at each year's end",
                "{$" + prefix + "amount}",
                left + "-{" + prefix + "prepaid}");
    }
}
