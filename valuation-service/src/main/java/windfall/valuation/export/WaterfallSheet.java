package windfall.valuation.export;

import static windfall.valuation.export.Sheet.CENTS;
import static windfall.valuation.export.Sheet.MONEY;
import static windfall.valuation.export.Sheet.PERCENT;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The cash from revenue to equity in the order in which it is paid out, for the mean or for the lender's P90 case. */
final class WaterfallSheet {
    private final YearSheet rows;
    private final FinanceView view;

    /** This begins the names of the case's own rows, and stands for # in its formulas. */
    private final String prefix;

    private WaterfallSheet(YearSheet rows, FinanceView view, String prefix) {
        this.rows = rows;
        this.view = view;
        this.prefix = prefix;
    }

    static void writeMean(YearSheet rows, FinanceView view) {
        WaterfallSheet sheet = new WaterfallSheet(rows.titled("Means over paths", "Total"), view, "mean.");
        sheet.flow("revenue", "Revenue", "{power_revenue}+{hydrogen_revenue}+{other_revenue}");
        sheet.flow(
                "running",
                "Power bought, variable costs and shortfalls",
                "{power_cost}+{variable_cost}+{shortfall_cost}");
        sheet.subtotal("margin", "Margin", "{#revenue}-{#running}");
        sheet.fromMarginToEquity();
        rows.sheet.heading("Tax");
        rows.setting("tax_rate", "Tax rate", view.financing().tax().rate(), PERCENT);
        sheet.tax();
        if (view.isRandom()) {
            double[] onMeans = view.taxOnMeans();
            rows.values(
                    "mean.tax_spread",
                    "What the spread of the paths adds, as simulated",
                    year -> view.in(year, "tax") - onMeans[year]);
        }
        if (view.hasCredits()) {
            sheet.credits(year -> 1);
            if (view.isRandom()) {
                double[] onMeans = view.creditsOnMeans();
                rows.values(
                        "mean.credits_spread",
                        "What the spread of the paths adds, as simulated",
                        year -> view.in(year, "credits") - onMeans[year]);
            }
        }
    }

    static void writeP90(YearSheet rows, FinanceView view) {
        WaterfallSheet sheet = new WaterfallSheet(rows.titled("The P90 case", "Total"), view, "p90.");
        rows.values(
                "p90.margin",
                "Margin that the year exceeds nine times in ten",
                year -> view.in(year, "margin_percentiles/10"));
        sheet.fromMarginToEquity();
        rows.series(
                "p90.simulated",
                "The CFADS's own P90, as simulated",
                IntStream.range(0, view.model().years())
                        .mapToDouble(year -> view.in(year, "cfads_percentiles/10"))
                        .toArray(),
                MONEY);
        rows.sheet.heading("Tax");
        sheet.tax();
        if (view.hasCredits()) {
            sheet.credits(year -> {
                double mean = view.in(year, "credits_in_cash") + view.in(year, "credits_claimed");
                return mean == 0 ? 0 : view.in(year, "credits_percentiles/10") / mean;
            });
        }
        rows.sheet.heading(
                "Every year is at its own P90 here, with mean fixed costs and the same loan. That is a stress case, and no P90 of the NPV.");
    }

    private void fromMarginToEquity() {
        flow("opex", "Fixed opex", "{fixed_opex}");
        flow("saved", "Saved for stacks, cells and overhauls", "{saved}");
        boolean afterTax = view.debt().cover().afterTax();
        Runnable tax = () -> flow("tax_paid", "Tax before credits", "{#tax}+{#tax_spread}");
        if (afterTax) {
            tax.run();
        }
        subtotal("cfads", "CFADS", "{#margin}-{#opex}-{#saved}" + (afterTax ? "-{#tax_paid}" : ""));
        flow("interest", "Interest", "{loan.interest}");
        flow("principal", "Loan repayment", "{loan.payment}+{loan.prepaid}-{loan.interest}");
        if (!afterTax) {
            tax.run();
        }
        flow("purchases", "Stacks, cells, overhauls and decommissioning", "{replacement}+{overhaul}+{decommissioning}");
        if (view.has("capex")) {
            flow("capex", "Assets that start in the next year", "{capex}");
        }
        flow("released", "Taken from the accounts, net of other deposits", "{#saved}-{deposits}");
        flow("earned", "Interest on the accounts", "{reserve_interest}");
        flow("credits", "Credits", "{#in_cash}+{#met}+{#credits_spread}");
        subtotal(
                "equity",
                "Cash flow to equity",
                "{#cfads}-{#interest}-{#principal}" + (afterTax ? "" : "-{#tax_paid}")
                        + "-{#purchases}-{#capex}+{#released}+{#earned}+{#credits}");
        if (view.borrows()) {
            int term = view.debt().years();
            rows.sheet.heading("Cover");
            rows.line(
                    prefix + "cover",
                    "DSCR",
                    term,
                    own(
                            "IF({loan.payment}>0,{#cfads}/{loan.payment},IF({loan.interest}>0.001,{#cfads}/{loan.interest},\"\"))"),
                    CENTS);
            rows.figure(prefix + "lowest", "Lowest DSCR", own("MIN({#cover@0:" + (term - 1) + "})"), CENTS);
            rows.figure(
                    prefix + "life_cover",
                    "Loan life cover ratio",
                    own("IF({$loan.amount}>0,NPV({$loan.rate},{#cfads@0:"
                            + IntStream.range(0, term)
                                    .filter(year -> view.payment(year) > 1e-3)
                                    .max()
                                    .orElse(0) + "})/{$loan.amount},\"\")"),
                    CENTS);
        }
    }

    private void tax() {
        view.writeTax(rows, prefix, own("{#margin}"), "{loan.interest}-{reserve_interest}");
    }

    /** The case earns a share of each year's mean credits. */
    private void credits(IntToDoubleFunction share) {
        rows.sheet.heading("Credits");
        rows.values(
                prefix + "in_cash",
                "Earned as cash",
                year -> share.applyAsDouble(year) * view.in(year, "credits_in_cash"));
        rows.values(
                prefix + "claimed",
                "Earned as claims against tax",
                year -> share.applyAsDouble(year) * view.in(year, "credits_claimed"));
        flow("met", "Claims that meet tax", "MIN({#open-1}+{#claimed},MAX(0,{#tax_paid}))");
        if (view.carriesLosses()) {
            rows.balance(prefix + "open", "Claims carried forward", "0", own("{#open-1}+{#claimed}-{#met}"));
        }
    }

    private String own(String formula) {
        return formula.replace("#", prefix);
    }

    private void flow(String name, String label, String formula) {
        rows.flow(prefix + name, label, own(formula));
    }

    private void subtotal(String name, String label, String formula) {
        rows.subtotal(prefix + name, label, own(formula));
    }
}
