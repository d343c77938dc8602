package windfall.valuation.export;

import static windfall.valuation.export.Sheet.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.UnaryOperator;
import windfall.contracts.events.LeftOut;

/** The mean cash flows, a column for each year. Simulated lines are values; totals, discounting and the NPV are formulas. */
final class CashFlowSheet {
    static final String NAME = "Cash flows";

    private final Sheet sheet;
    private final JsonNode years;
    private final String last;
    private int npvLine;

    CashFlowSheet(Sheet sheet, JsonNode result) {
        this.sheet = sheet;
        years = result.path("years");
        last = letters(1 + years.size());
    }

    /** Where the NPV stands, for other sheets. */
    String npv() {
        return "'" + NAME + "'!B" + npvLine;
    }

    void write(JsonNode result) {
        sheet.heading("Means over paths, in " + result.path("currency").asText() + " of the day", "Total");
        years.forEach(year -> sheet.value(year.path("year"), "0").bold());
        sheet.freeze();
        int revenue = values("Power revenue", "power_revenue");
        values("Hydrogen revenue", "hydrogen_revenue");
        values("Other revenue", "other_revenue");
        values("Power bought", "power_cost");
        int lastCost = values("Variable cost", "variable_cost");
        JsonNode project = result.path("project");
        boolean battery = project.has("battery");
        boolean contract = project.path("hydrogen").has("contract");
        int costsEnd = contract ? values("Cost of the contract's shortfall", "shortfall_cost") : lastCost;
        int margin = formulas(
                "Margin",
                column -> "SUM(%1$s%2$d:%1$s%3$d)-SUM(%1$s%4$d:%1$s%5$d)"
                        .formatted(column, revenue, revenue + 2, revenue + 3, costsEnd));
        values("Fixed opex", "fixed_opex");
        values(battery ? "Replacement of stacks and cells" : "Stack replacement", "replacement");
        values("Decommissioning", "decommissioning");
        values("Interest", "interest");
        values("Loan repayment", "principal");
        int tax = values("Tax (worked out on each path)", "tax");
        int flow = formulas(
                "Cash flow", column -> "%1$s%2$d-SUM(%1$s%3$d:%1$s%4$d)".formatted(column, margin, margin + 1, tax));

        sheet.heading("Discounting");
        int rate = sheet.row("Discount rate")
                .value(result.path("discount_rate"), PERCENT)
                .line();
        int factor = sheet.row("Discount factor").skip().line();
        for (int year = 0; year < years.size(); year++) {
            sheet.formula("1/(1+$B$%d)^(%s1-$C$1+1)".formatted(rate, letters(2 + year)), FINE);
        }
        int present = formulas("Present value", column -> "%1$s%2$d*%1$s%3$d".formatted(column, flow, factor));
        int equity = investment(result, rate);
        npvLine = sheet.heading("NPV")
                .formula("B%d-B%d".formatted(present, equity), MONEY)
                .bold()
                .line();

        sheet.heading("For information");
        values("Depreciation", "depreciation");
        values("Cash flow without hydrogen", "wind_alone_cash_flow");
        values("Support received", "support_cost");
        if (years.valueStream()
                .anyMatch(year -> year.path("purchased_power_cost").asDouble() != 0)) {
            values("Purchased power, within power bought", "purchased_power_cost");
            values("Gain on its resale, within power revenue", "resale_gain");
        }
        values("Wind, MWh", "wind_mwh");
        if (result.path("project").has("solar")) {
            values("Solar, MWh", "solar_mwh");
        }
        values("Exported, MWh", "exported_mwh");
        values("Imported, MWh", "imported_mwh");
        values("Spilled, MWh", "spilled_mwh");
        values("Electrolyser, MWh", "electrolyser_mwh");
        values("Fuel cell, MWh", "fuel_cell_mwh");
        values("Hydrogen, kg", "hydrogen_kg");
        if (battery) {
            values("Battery discharged, MWh", "battery_discharged_mwh");
        }
        if (contract) {
            values("Delivered under the contract, kg", "contract_kg");
            values("Shortfall, kg", "shortfall_kg");
        }
        if (years.valueStream().anyMatch(year -> year.path("non_renewable_kg").asDouble() != 0)) {
            values("Non-renewable hydrogen, kg", "non_renewable_kg");
        }
        values("CO2 avoided, t", "co2_avoided_t");
        if (result.path("paths").asInt() > 1 && years.path(0).has("cash_flow_percentiles")) {
            sheet.heading("Percentiles over paths");
            percentiles("Cash flow", "cash_flow_percentiles");
            percentiles("Output, MWh", "output_mwh_percentiles");
            percentiles("Hydrogen, kg", "hydrogen_kg_percentiles");
            sheet.row(LeftOut.of(result));
        }
        if (!years.at("/0/shape").isEmpty()) {
            sheet.heading("The expected shape of prices, over their mean");
            years.at("/0/shape").fieldNames().forEachRemaining(figure -> {
                sheet.row(figure.replace('_', ' ')).skip();
                years.forEach(year -> sheet.value(year.path("shape").path(figure), FINE));
            });
        }
    }

    private int investment(JsonNode result, int rate) {
        JsonNode parts = result.path("investment");
        sheet.heading("Investment");
        int first = sheet.row("Wind farm").value(parts.path("wind"), MONEY).line();
        if (result.path("project").has("solar")) {
            sheet.row("Solar park").value(parts.path("solar"), MONEY);
        }
        if (result.path("project").has("battery")) {
            sheet.row("Battery").value(parts.path("battery"), MONEY);
        }
        sheet.row("Electrolyser").value(parts.path("electrolyser"), MONEY);
        sheet.row("Storage").value(parts.path("storage"), MONEY);
        sheet.row("Other").value(parts.path("other"), MONEY);
        int grant = sheet.row("Grant").value(parts.path("grant"), MONEY).line();
        int net = sheet.row("Net investment")
                .formula("SUM(B%d:B%d)-B%d".formatted(first, grant - 1, grant), MONEY)
                .line();
        int building = sheet.row("Years of construction")
                .value(result.at("/project/finance/construction_years"), "0")
                .line();
        int carry = sheet.row("Carried to time 0")
                .formula(
                        "IF(B%1$d*B%2$d=0,0,B%3$d*((1+B%2$d)*((1+B%2$d)^B%1$d-1)/(B%2$d*B%1$d)-1))"
                                .formatted(building, rate, net),
                        MONEY)
                .line();
        int loan = sheet.row("Loan").value(parts.path("debt"), MONEY).line();
        return sheet.row("Equity at time 0")
                .bold()
                .formula("B%d+B%d-B%d".formatted(net, carry, loan), MONEY)
                .line();
    }

    /** Percentiles of years do not add up, so these rows have no total. */
    private void percentiles(String label, String key) {
        years.path(0).path(key).fieldNames().forEachRemaining(percent -> {
            sheet.row(label + ", " + percent + "th").skip();
            years.forEach(year -> sheet.value(year.path(key).path(percent), MONEY));
        });
    }

    private int values(String label, String key) {
        total(label);
        years.forEach(year -> sheet.value(year.path(key), MONEY));
        return sheet.line();
    }

    private int formulas(String label, UnaryOperator<String> byColumn) {
        total(label).bold();
        for (int year = 0; year < years.size(); year++) {
            sheet.formula(byColumn.apply(letters(2 + year)), MONEY).bold();
        }
        return sheet.line();
    }

    private Sheet total(String label) {
        return sheet.row(label).formula("SUM(C%1$d:%2$s%1$d)".formatted(sheet.line(), last), MONEY);
    }
}
