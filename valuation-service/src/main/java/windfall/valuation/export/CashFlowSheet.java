package windfall.valuation.export;

import static windfall.valuation.export.Sheet.FINE;
import static windfall.valuation.export.Sheet.MONEY;
import static windfall.valuation.export.Sheet.PERCENT;

import com.fasterxml.jackson.databind.JsonNode;
import windfall.contracts.events.LeftOut;

/**
 * The mean cash flows and their NPV. Simulated lines are values, and the rest are formulas. The loan, the tax and the
 * accounts come from the {@link LenderSheets}, but are values in a result from before those.
 */
final class CashFlowSheet {
    private final YearSheet rows;
    private final JsonNode result;
    private final JsonNode years;
    private final JsonNode project;
    private final boolean live;

    CashFlowSheet(YearSheet rows, JsonNode result, boolean live) {
        this.rows = rows;
        this.result = result;
        this.live = live;
        years = result.path("years");
        project = ValuedDesign.of(result);
    }

    void write() {
        rows.titled("Means over paths, in " + result.path("currency").asText() + " of the day", "Total");
        rows.values("Power revenue", "power_revenue");
        rows.values("Hydrogen revenue", "hydrogen_revenue");
        rows.values("Other revenue", "other_revenue");
        rows.values("Power bought", "power_cost");
        rows.values("Variable cost", "variable_cost");
        if (hasContract()) {
            rows.values("Cost of the contract's shortfall", "shortfall_cost");
        }
        rows.subtotal(
                "margin",
                "Margin",
                "{power_revenue}+{hydrogen_revenue}+{other_revenue}-{power_cost}-{variable_cost}-{shortfall_cost}");
        rows.values("Fixed opex", "fixed_opex");
        rows.values(project.has("battery") ? "Replacement of stacks and cells" : "Stack replacement", "replacement");
        if (has("overhaul")) {
            rows.values("Overhauls", "overhaul");
        }
        rows.values("Decommissioning", "decommissioning");
        if (has("capex")) {
            rows.values("Assets that start in the next year", "capex");
        }
        financed("Interest", "interest", "{mean.interest}");
        financed("Loan repayment", "principal", "{mean.principal}");
        financed("Tax (worked out on each path)", "tax", "{mean.tax_paid}");
        if (has("reserves") || result.at("/investment/reserves").asDouble() > 0) {
            rows.flow("held", "Into the accounts, less their interest", "{deposits}-{reserve_interest}");
        }
        if (!project.at("/finance/credits").isEmpty()) {
            rows.flow("credits", "Credits, which are added", "{mean.credits}");
        }
        rows.subtotal(
                "flow",
                "Cash flow",
                "{margin}-{fixed_opex}-{replacement}-{overhaul}-{decommissioning}-{capex}-{interest}-{principal}-{tax}-{held}+{credits}");
        discounting();
        investment();
        rows.sheet.gap();
        rows.figure("npv", "NPV", "{$present}-{$equity}-{$carry}", MONEY).bold();
        information();
    }

    private boolean hasSolar() {
        return project.has("solar")
                || project.path("generators")
                        .valueStream()
                        .anyMatch(own -> own.path("kind").asText().equals("solar"));
    }

    private boolean hasContract() {
        return project.path("hydrogen").has("contract");
    }

    private boolean has(String key) {
        return years.valueStream().anyMatch(year -> year.path(key).asDouble() != 0);
    }

    private void financed(String label, String key, String formula) {
        if (live) {
            rows.flow(key, label, formula);
        } else {
            rows.values(label, key);
        }
    }

    private void discounting() {
        rows.sheet.heading("Discounting");
        if (live && project.at("/finance/discount_rate").asText().equals("wacc")) {
            rows.setting(
                    "equity_return",
                    "Return on equity",
                    project.at("/finance/equity_return").asDouble(),
                    PERCENT);
            rows.figure(
                    "rate", "Discount rate", "{$loan.share}*{$loan.rate}+(1-{$loan.share})*{$equity_return}", PERCENT);
        } else {
            rows.setting("rate", "Discount rate", result.path("discount_rate").asDouble(), PERCENT);
        }
        rows.line("factor", "Discount factor", years.size(), "1/(1+{$rate})^(COLUMN()-2)", FINE);
        rows.subtotal("present", "Present value", "{flow}*{factor}");
    }

    private void investment() {
        rows.sheet.heading("Investment");
        capex("Wind farm", "wind");
        if (hasSolar()) {
            capex("Solar park", "solar");
        }
        if (project.has("battery")) {
            capex("Battery", "battery");
        }
        capex("Electrolyser", "electrolyser");
        capex("Storage", "storage");
        capex("Other", "other");
        rows.setting("grant", "Grant", result.at("/investment/grant").asDouble(), MONEY);
        rows.figure(
                "net",
                "Net investment",
                "{$capex.wind}+{$capex.solar}+{$capex.battery}+{$capex.electrolyser}+{$capex.storage}+{$capex.other}-{$grant}",
                MONEY);
        rows.setting(
                "building",
                "Years of construction",
                project.at("/finance/construction_years").asInt(),
                "0");
        rows.figure(
                "carry",
                "Return on it while building, which is no cash",
                "IF({$building}*{$rate}=0,0,{$net}*((1+{$rate})*((1+{$rate})^{$building}-1)/({$rate}*{$building})-1))",
                MONEY);
        if (live) {
            rows.figure("fee", "The loan's fee", "{$loan.fee_share}*{$loan.amount}", MONEY);
            rows.figure("opening", "Opening balance of the accounts", "{$reserves}", MONEY);
            rows.figure("borrowed", "Loan", "{$loan.amount}", MONEY);
        } else {
            rows.setting("borrowed", "Loan", result.at("/investment/debt").asDouble(), MONEY);
        }
        rows.figure("equity", "Equity at time 0", "{$net}+{$fee}+{$opening}-{$borrowed}", MONEY)
                .bold();
    }

    private void capex(String label, String key) {
        rows.setting("capex." + key, label, result.path("investment").path(key).asDouble(), MONEY);
    }

    private void information() {
        Sheet sheet = rows.sheet;
        sheet.heading("For information");
        rows.values("Depreciation", "depreciation");
        rows.values("Cash flow without hydrogen", "wind_alone_cash_flow");
        rows.values("Support received", "support_cost");
        if (has("purchased_power_cost")) {
            rows.values("Purchased power, within power bought", "purchased_power_cost");
            rows.values("Gain on its resale, within power revenue", "resale_gain");
        }
        rows.values("Wind, MWh", "wind_mwh");
        if (hasSolar()) {
            rows.values("Solar, MWh", "solar_mwh");
        }
        rows.values("Exported, MWh", "exported_mwh");
        rows.values("Imported, MWh", "imported_mwh");
        rows.values("Spilled, MWh", "spilled_mwh");
        rows.values("Electrolyser, MWh", "electrolyser_mwh");
        rows.values("Fuel cell, MWh", "fuel_cell_mwh");
        rows.values("Hydrogen, kg", "hydrogen_kg");
        if (project.has("battery")) {
            rows.values("Battery discharged, MWh", "battery_discharged_mwh");
        }
        if (hasContract()) {
            rows.values("Delivered under the contract, kg", "contract_kg");
            rows.values("Shortfall, kg", "shortfall_kg");
        }
        if (has("outage_hours")) {
            rows.values("Hours in which the electrolyser is out", "outage_hours");
        }
        if (has("battery_outage_hours")) {
            rows.values("Hours in which the battery is out", "battery_outage_hours");
        }
        if (has("starts")) {
            rows.values("Starts", "starts");
        }
        if (has("non_renewable_kg")) {
            rows.values("Non-renewable hydrogen, kg", "non_renewable_kg");
        }
        rows.values("CO2 avoided, t", "co2_avoided_t");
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

    /** Percentiles of years do not add up, so these rows have no total. */
    private void percentiles(String label, String key) {
        years.path(0).path(key).fieldNames().forEachRemaining(percent -> {
            rows.sheet.row(label + ", " + percent + "th").skip();
            years.forEach(year -> rows.sheet.value(year.path(key).path(percent), MONEY));
        });
    }
}
