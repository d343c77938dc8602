package windfall.cli.report;

import static windfall.cli.report.Report.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.Money;

/** The part of a valuation's report that says how the plant is used. */
final class OperationReport {
    private OperationReport() {}

    static void add(Report report, JsonNode result, String currency) {
        JsonNode project = result.path("project");
        JsonNode operation = result.path("operation");
        boolean battery = operation.hasNonNull("battery");
        if (project.has("solar")
                || !project.path("generators").isEmpty()
                || project.path("wind").has("purchase_price_per_mwh")
                || (battery && project.has("wind"))) {
            report.section("Generators, MWh a year", generators(operation.path("generators"), battery, currency));
        }
        SiteReport.add(report, operation.path("generators"));
        machines(report, result.path("years"));
        double resale = result.path("years")
                .valueStream()
                .mapToDouble(year -> year.path("resale_gain").asDouble()
                        * year.path("discount_factor").asDouble())
                .sum();
        if (resale > 0) {
            report.say("Reselling purchased power gains " + Money.of(resale, currency)
                    + " before tax. That is in the NPV, and not in the cost of hydrogen.");
        }
        if (operation.hasNonNull("dispatch_method")) {
            report.section("Markets, a year", markets(operation, currency));
        }
        if (!operation.path("chains").isEmpty()) {
            report.section("Storage, " + method(operation), chains(operation));
        } else if (operation.hasNonNull("dispatch_method")) {
            report.say("The plant is run " + method(operation) + ".");
        }
        if (battery) {
            report.section("The battery, a year", battery(operation.path("battery"), currency));
        }
        if (operation.hasNonNull("contract")) {
            report.section(
                    "The contract, a year of its term",
                    contract(operation.path("contract"), result.path("paths").asInt() > 1, currency));
        }
        if (project.path("hydrogen").has("matching")) {
            report.section("Matching", matching(result.path("years")));
        }
        if (!operation.path("npv_added_by_asset").isEmpty()) {
            report.section(
                    "What the NPV would lose without each part, " + currency,
                    added(operation.path("npv_added_by_asset")));
        }
        JsonNode bound = operation.path("dispatch_bound");
        if (bound.path("share").asDouble() >= 0.0005) {
            report.say((operation.hasNonNull("foresight_hours")
                            ? "In the first year of the first path, no plan with perfect foresight"
                            : "No plan")
                    + " could earn over " + money(bound.path("margin_per_year")) + " " + currency
                    + " a year more, which is "
                    + percent(bound.path("share")) + " of what the stores and contracts add.");
        }
        JsonNode gap = operation.path("dispatch_gap");
        if (gap.isObject()) {
            report.say("In " + gap.path("year") + " of the first path, the fast dispatcher's margin is "
                    + fixed(gap.path("fast_margin"), 0)
                    + " and the linear programme's " + fixed(gap.path("programme_margin"), 0) + "."
                    + (gap.hasNonNull("gap")
                            ? " The gap is " + percent(gap.path("gap")) + " of what the stores and contracts add."
                            : ""));
        }
    }

    /** Each figure is a mean over the years that have any of it. */
    private static void machines(Report report, JsonNode years) {
        List<String> figures = new ArrayList<>();
        Stream.of(
                        Map.entry("outage_hours", "the electrolyser is out for %.0f hours"),
                        Map.entry("starts", "it starts %.0f times"),
                        Map.entry("standby_mwh", "it takes %.0f MWh on standby"),
                        Map.entry("battery_outage_hours", "the battery is out for %.0f hours"))
                .forEach(figure -> years.valueStream()
                        .mapToDouble(year -> year.path(figure.getKey()).asDouble())
                        .filter(value -> value > 0)
                        .average()
                        .ifPresent(mean -> figures.add(String.format(Locale.ROOT, figure.getValue(), mean))));
        if (!figures.isEmpty()) {
            report.say("In a year, " + String.join(", and ", figures) + ".");
        }
    }

    private static Columns battery(JsonNode battery, String currency) {
        return new Columns()
                .row("Charged", fixed(battery.path("charged_mwh_per_year"), 0), "MWh")
                .row("Exported", fixed(battery.path("exported_mwh_per_year"), 0), "MWh")
                .row("To the electrolyser", fixed(battery.path("electrolyser_mwh_per_year"), 0), "MWh")
                .row("Cycles", fixed(battery.path("cycles_per_year"), 0))
                .row("Capture price", fixed(battery.path("capture_price_per_mwh"), 2), currency + " per MWh");
    }

    private static Columns contract(JsonNode contract, boolean random, String currency) {
        Columns table = new Columns()
                .row("Delivered", fixed(contract.path("delivered_kg_per_year"), 0), "kg")
                .row("Short", fixed(contract.path("shortfall_kg_per_year"), 0), "kg")
                .row("Cost of the shortfall", money(contract.path("shortfall_cost_per_year")), currency)
                .row("Share met", percent(contract.path("mean_share_met")), "over the whole term");
        return random
                ? table.row("  on the worst path in 20", percent(contract.at("/share_met_percentiles/5")))
                : table;
    }

    private static Columns matching(JsonNode years) {
        Columns table = new Columns().row("", "Hydrogen, kg", "Non-renewable, kg", "Imported, MWh");
        IntStream.concat(IntStream.range(0, Math.min(4, years.size())), IntStream.of(years.size() - 1))
                .distinct()
                .mapToObj(years::path)
                .forEach(year -> table.row(
                        year.path("year").asText(),
                        fixed(year.path("hydrogen_kg"), 0),
                        fixed(year.path("non_renewable_kg"), 0),
                        fixed(year.path("imported_mwh"), 0)));
        return table;
    }

    private static Columns added(JsonNode byAsset) {
        Columns table = new Columns().row("", "Mean", "Std error");
        byAsset.properties()
                .forEach(asset -> table.row(
                        asset.getKey(),
                        money(asset.getValue().path("mean")),
                        money(asset.getValue().path("standard_error"))));
        return table;
    }

    private static Columns generators(JsonNode generators, boolean battery, String currency) {
        Columns table = new Columns()
                .row(
                        "",
                        "Exported",
                        "Electrolyser",
                        "Spilled",
                        "Capture price, " + currency,
                        battery ? "To the battery" : "");
        generators.forEach(generator -> table.row(
                generator.path("name").asText() + (generator.path("purchased").asBoolean() ? ", purchased" : ""),
                fixed(generator.path("exported_mwh_per_year"), 0),
                fixed(generator.path("electrolyser_mwh_per_year"), 0),
                fixed(generator.path("spilled_mwh_per_year"), 0),
                fixed(generator.path("capture_price_per_mwh"), 2),
                battery ? fixed(generator.path("battery_mwh_per_year"), 0) : ""));
        return table;
    }

    private static Columns markets(JsonNode operation, String currency) {
        Columns table = new Columns().row("", "Volume", currency);
        operation
                .path("markets")
                .forEach(market -> table.row(
                        market.path("name").asText().replace('_', ' ') + ", "
                                + market.path("unit").asText()
                                + (market.path("name").asText().equals("hydrogen_contract") && market.has("years")
                                        ? ", in its " + market.path("years") + " years"
                                        : ""),
                        fixed(market.path("volume_per_year"), 0),
                        money(market.path("revenue_per_year"))));
        return table.row("curtailment avoided, MWh", fixed(operation.path("curtailment_avoided_mwh_per_year"), 0));
    }

    private static String method(JsonNode operation) {
        if (operation.path("dispatch_method").asText().equals("hourly")) {
            return "hour by hour, on the cheapest power first";
        }
        return "by the "
                + (operation.path("dispatch_method").asText().equals("fast") ? "fast dispatcher" : "linear programme")
                + " with "
                + (operation.hasNonNull("foresight_hours")
                        ? operation.path("foresight_hours") + " hours of"
                        : "perfect")
                + " foresight";
    }

    private static Columns chains(JsonNode operation) {
        Columns table = new Columns().row("", "Compressor load", "Tank cycles", "Mean level", "Fuel cell load");
        operation
                .path("chains")
                .forEach(chain -> table.row(
                        chain.path("name").asText(),
                        percent(chain.path("compressor_load_factor")),
                        fixed(chain.path("tank_cycles_per_year"), 0),
                        percent(chain.path("mean_tank_level")),
                        percent(chain.path("fuel_cell_load_factor"))));
        return table;
    }
}
