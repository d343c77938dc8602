package windfall.valuation.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import windfall.engine.finance.DebtTerms;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Tax;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Credit;

/** What the lender's sheets read: a result, and the terms of the project that it is of. */
record FinanceView(JsonNode result, ProjectModel model) {
    Financing financing() {
        return model.financing();
    }

    DebtTerms debt() {
        return financing().debt();
    }

    boolean borrows() {
        return debt().share() > 0;
    }

    boolean hasCredits() {
        return !model.written().contracts(Credit.class).isEmpty();
    }

    boolean isRandom() {
        return result.path("paths").asInt() > 1;
    }

    double in(int year, String key) {
        return result.path("years").path(year).at("/" + key).asDouble();
    }

    boolean has(String key) {
        return IntStream.range(0, model.years()).anyMatch(year -> in(year, key) != 0);
    }

    /** As it is scheduled. */
    double payment(int year) {
        return in(year, "interest") + in(year, "principal") - in(year, "loan_prepaid");
    }

    double cfadsBeforeTax(int year) {
        return in(year, "margin") - in(year, "fixed_opex") - in(year, "saved");
    }

    /** The tax on the mean flows, which is less than the mean tax where some paths have losses. */
    double[] taxOnMeans() {
        double[] tax = new double[model.years()];
        double[] loss = new double[1];
        for (int year = 0; year < tax.length; year++) {
            double[] income = {
                in(year, "margin")
                        - in(year, "fixed_opex")
                        - in(year, "decommissioning")
                        - in(year, "depreciation")
                        - in(year, "interest")
                        + in(year, "reserve_interest")
            };
            financing().tax().levy(income, loss);
            tax[year] = income[0];
        }
        return tax;
    }

    /** The credits that the mean claims would bring against the mean tax. */
    double[] creditsOnMeans() {
        double[] credits = new double[model.years()];
        double carried = 0;
        for (int year = 0; year < credits.length; year++) {
            double open = carried + in(year, "credits_claimed");
            double met = Math.min(open, Math.max(0, in(year, "tax")));
            carried = carriesLosses() ? open - met : 0;
            credits[year] = in(year, "credits_in_cash") + met;
        }
        return credits;
    }

    boolean carriesLosses() {
        return financing().tax().losses() == Tax.Losses.CARRIED_FORWARD;
    }

    /**
     * Writes the rows from a margin to its tax, whose names all begin with the prefix. The last is {@code tax}.
     *
     * @param netInterest the formula of the loan's interest, less that which the accounts earn
     */
    void writeTax(YearSheet rows, String prefix, String margin, String netInterest) {
        String taxable = "{" + prefix + "taxable}";
        String lossBefore = "{" + prefix + "loss-1}";
        rows.flow(
                prefix + "taxable",
                "Taxable income",
                margin + "-{fixed_opex}-{decommissioning}-{write_offs}-(" + netInterest + ")");
        if (carriesLosses()) {
            rows.balance(prefix + "loss", "Loss carried forward", "0", "MAX(0," + lossBefore + "-" + taxable + ")");
        }
        rows.flow(
                prefix + "tax",
                "Tax on that income",
                "{$tax_rate}*"
                        + switch (financing().tax().losses()) {
                            case CARRIED_FORWARD -> "MAX(0," + taxable + "-" + lossBefore + ")";
                            case LOST -> "MAX(0," + taxable + ")";
                            case REFUNDED -> taxable;
                        });
    }
}
