package windfall.cli.report;

import static windfall.cli.report.Report.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.BiConsumer;
import windfall.contracts.Json;
import windfall.contracts.events.LeftOut;

/** A valuation for an investor: the decision first. */
public final class ValuationReport {
    private ValuationReport() {}

    public static String of(JsonNode result) {
        String currency = result.path("currency").asText();
        Report report = new Report()
                .say(result.path("name").asText())
                .say(result.path("verdict").asText());
        if (result.hasNonNull("sizing")) {
            report.section("Best design", design(result.at("/sizing/capacities")));
        }
        report.section("Net present value, " + currency, values(result)).say(LeftOut.of(result));
        JsonNode risks = result.path("npv_variance_shares");
        if (risks.path("weather").asDouble(1) < 1) {
            Columns shares = new Columns();
            risks.properties().stream()
                    .filter(risk -> risk.getValue().asDouble() > 0)
                    .sorted(Comparator.comparingDouble(risk -> -risk.getValue().asDouble()))
                    .forEach(risk -> shares.row(
                            risk.getKey().contains(".")
                                    ? risk.getKey()
                                    : risk.getKey().replace('_', ' '),
                            percent(risk.getValue())));
            report.section("Where the NPV's variance comes from", shares);
        }
        JsonNode years = result.path("years");
        if (!years.at("/0/shape").isEmpty()) {
            report.section(
                    "The expected shape of prices, over their mean",
                    MarketReport.shapes(Arrays.stream(spread(years.size(), 4))
                            .mapToObj(year -> Map.entry(
                                    years.path(year).path("year").asText(),
                                    years.path(year).path("shape")))
                            .toList()));
        }
        report.section("Returns and costs", figures(result, currency));
        if (result.hasNonNull("debt")) {
            report.section("The loan", loan(result, currency));
        }
        OperationReport.add(report, result, currency);
        if (result.hasNonNull("sweep")) {
            report.section("Best size at each first-year hydrogen price", sweep(result.path("sweep"), currency));
            JsonNode lowest = result.at("/sweep/lowest_viable_hydrogen_price_per_kg");
            report.say(
                    lowest.isNumber()
                            ? "The lowest of these prices at which some size is viable is " + fixed(lowest, 2) + "."
                            : "No size is viable at any of these prices.");
        }
        if (!result.path("scenarios").isEmpty()) {
            report.section("Scenarios", scenarios(result));
        }
        if (!result.path("sensitivity").isEmpty()) {
            report.section("Sensitivities (an elasticity is the % change for 1 % more)", sensitivities(result));
        }
        String market = result.hasNonNull("market_model")
                ? ", market " + result.at("/market_model/id").asText() + " version "
                        + result.at("/market_model/version")
                : "";
        int paths = result.path("paths").asInt();
        return report.warnings(result)
                .say(fixed(result.path("paths"), 0)
                        + (paths == 1 ? " path" : " paths, seed " + result.at("/project/simulation/seed")) + market
                        + ". Run " + result.path("id").asText() + ".")
                .toString();
    }

    private static Columns design(JsonNode capacities) {
        Columns table = new Columns();
        capacities.properties().forEach(capacity -> table.row(capacity.getKey(), plain(capacity.getValue())));
        return table;
    }

    private static Columns values(JsonNode result) {
        boolean random = result.path("paths").asInt() > 1 || result.hasNonNull("npv_with_scenarios");
        Columns table = random
                ? new Columns().row("", "Mean", "Std error", "5 %", "Median", "95 %", "Chance of loss")
                : new Columns();
        BiConsumer<String, JsonNode> row = (label, npv) -> table.row(
                !random
                        ? new String[] {label, money(npv.path("mean"))}
                        : new String[] {
                            label,
                            money(npv.path("mean")),
                            money(npv.path("standard_error")),
                            money(npv.at("/percentiles/5")),
                            money(npv.at("/percentiles/50")),
                            money(npv.at("/percentiles/95")),
                            percent(npv.path("probability_of_loss"))
                        });
        if (result.hasNonNull("npv_with_scenarios")) {
            row.accept("Over all scenarios", result.path("npv_with_scenarios"));
        }
        row.accept("Project", result.path("npv"));
        JsonNode project = result.path("project");
        if (project.has("electrolyser") && (project.has("wind") || project.has("solar"))) {
            row.accept("Without hydrogen", result.path("npv_wind_alone"));
            row.accept("Added by hydrogen", result.path("npv_added"));
        }
        return table;
    }

    private static void hydrogen(JsonNode result, String currency, Columns table) {
        String perKg = currency + " per kg";
        boolean inflates = result.at("/project/finance/inflation").asDouble() != 0;
        table.row(
                "Break-even hydrogen price",
                fixed(result.path("break_even_hydrogen_price_per_kg"), 2),
                perKg + ", in the first year"
                        + (result.at("/project/hydrogen").has("contract") || hasDeliveries(result)
                                ? ", of open sales alone"
                                : ""));
        if (result.path("break_even_sampling_error_per_kg").asDouble() >= 0.005) {
            table.row(
                    "  its error from a sample of the paths",
                    fixed(result.path("break_even_sampling_error_per_kg"), 2),
                    perKg);
        }
        if (!result.path("viable").asBoolean()) {
            boolean indexed = inflates
                    && result.at("/project/finance/not_indexed")
                            .valueStream()
                            .noneMatch(key -> key.asText().equals("hydrogen.support.premium"));
            table.row(
                    "Premium needed",
                    fixed(result.path("required_premium_per_kg"), 2),
                    perKg + ", for the whole life" + (indexed ? ", rising with inflation" : ""));
        }
        table.row(
                "Levelised cost of hydrogen",
                fixed(fullCost(result), 2),
                perKg + ", all costs before tax; the break-even also counts tax, debt and other income");
        if (fullCost(result).asDouble()
                > result.at("/lcoh_per_kg/opportunity_cost").asDouble() + 0.005) {
            table.row(
                    "  without the loss on the generators",
                    fixed(result.at("/lcoh_per_kg/opportunity_cost"), 2),
                    perKg + ", with power at what it could have earned");
        }
        if (inflates) {
            table.row("  at first-year prices", fixed(fullCost(result.path("real")), 2), perKg);
        }

        table.row(
                "Hydrogen in the first year",
                fixed(Json.MAPPER.valueToTree(result.at("/years/0/hydrogen_kg").asDouble() / 1000), 1),
                "tonnes");
    }

    private static boolean hasDeliveries(JsonNode result) {
        return result.at("/project/storage")
                .valueStream()
                .anyMatch(chain -> !chain.path("deliveries").isEmpty());
    }

    /** A result that an earlier release stored has no full cost. */
    private static JsonNode fullCost(JsonNode figures) {
        JsonNode costs = figures.path("lcoh_per_kg");
        return costs.path(costs.has("full_cost") ? "full_cost" : "opportunity_cost");
    }

    private static Columns figures(JsonNode result, String currency) {
        Columns table = new Columns();
        boolean borrows = result.hasNonNull("minimum_dscr");
        String hurdle = "discount rate " + percent(result.path("discount_rate"));
        if (result.path("project").has("electrolyser")) {
            hydrogen(result, currency, table);
        }
        if (result.hasNonNull("lcoe_per_mwh")) {
            table.row("Levelised cost of power", fixed(result.path("lcoe_per_mwh"), 2), currency + " per MWh");
        }
        table.row("Project IRR", percent(result.path("project_irr")), borrows ? "without the loan" : hurdle);
        if (borrows) {
            table.row("Equity IRR", percent(result.path("equity_irr")), hurdle);
        }
        if (result.path("paths").asInt() > 1 && result.has("equity_irr_distribution")) {
            table.row(
                    "  its P90",
                    percent(result.at("/equity_irr_distribution/exceedance/p90")),
                    "exceeded nine times in ten");
        }
        if (borrows) {
            table.row("Lowest debt service cover", fixed(result.at("/minimum_dscr/mean"), 2), "times, mean over paths");
        }
        if (result.path("credits_value").asDouble() != 0) {
            table.row("Tax credits", money(result.path("credits_value")), currency + ", present value");
        }
        if (result.path("support_cost").asDouble() != 0) {
            table.row("Cost of the support", money(result.path("support_cost")), currency + ", present value");
        }
        return table.row(
                borrows ? "Payback of the equity" : "Payback",
                fixed(result.path("payback_years"), 1),
                result.hasNonNull("payback_years") ? "years" : "never");
    }

    private static Columns loan(JsonNode result, String currency) {
        JsonNode debt = result.path("debt");
        Columns table = new Columns()
                .row(
                        "Amount",
                        money(debt.path("amount")),
                        currency + ", set by " + debt.path("binding_test").asText())
                .row("Gearing", percent(debt.path("gearing")), "of the first investment")
                .row(
                        "Equity",
                        money(result.at("/investment/equity")),
                        currency + " in cash once the loan is drawn, with fee, reserves and overruns")
                .row("Loan life cover", fixed(debt.path("loan_life_cover_ratio"), 2), "times");
        if (result.at("/investment/peak_equity").asDouble()
                > result.at("/investment/equity").asDouble()) {
            table.row(
                    "Equity while building",
                    money(result.at("/investment/peak_equity")),
                    currency + " at most, since the loan comes only with operation");
        }
        return result.path("paths").asInt() == 1
                ? table
                : table.row(
                        "Chance of a cover below 1",
                        percent(debt.path("probability_of_cover_below_1")),
                        "in at least one year");
    }

    private static Columns sweep(JsonNode sweep, String currency) {
        Columns table = new Columns().row(currency + " per kg", "Best MW", "Its NPV", "MW with the lowest cost per kg");
        for (int price : spread(sweep.path("hydrogen_price_per_kg").size(), 31)) {
            table.row(
                    fixed(sweep.path("hydrogen_price_per_kg").path(price), 2),
                    plain(sweep.path("best_electrolyser_mw").path(price)),
                    money(sweep.path("best_npv").path(price)),
                    plain(sweep.path("lowest_cost_electrolyser_mw").path(price)));
        }
        return table;
    }

    private static Columns scenarios(JsonNode result) {
        Columns table = new Columns().row("", "Probability", "NPV", "Added", "Cost per kg", "Break-even", "Viable");
        result.path("scenarios")
                .forEach(scenario -> table.row(
                        scenario.path("name").asText(),
                        percent(scenario.path("probability")),
                        money(scenario.at("/npv/mean")),
                        money(scenario.at("/npv_added/mean")),
                        fixed(fullCost(scenario), 2),
                        fixed(scenario.path("break_even_hydrogen_price_per_kg"), 2),
                        scenario.path("viable").asBoolean() ? "yes" : "no"));
        return result.hasNonNull("expected_npv")
                ? table.row("Expected", "", money(result.path("expected_npv")))
                : table;
    }

    private static Columns sensitivities(JsonNode result) {
        Columns table = new Columns().row("", "NPV, down", "NPV, up", "Elasticity: NPV", "LCOH", "Variable cost");
        result.path("sensitivity")
                .forEach(swing -> table.row(
                        swing.path("key").asText(),
                        money(swing.at("/low/npv/mean")),
                        money(swing.at("/high/npv/mean")),
                        fixed(swing.at("/elasticity/npv"), 2),
                        fixed(swing.at("/elasticity/lcoh"), 2),
                        fixed(swing.at("/elasticity/variable_cost"), 2)));
        return table;
    }
}
