package windfall.cli.report;

import static windfall.cli.report.Report.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import windfall.contracts.events.LeftOut;

/** An option for an investor: the advice first. */
public final class OptionReport {
    private OptionReport() {}

    public static String of(JsonNode result) {
        boolean project = result.has("best_electrolyser_mw");
        String currency = result.path("currency").asText();
        Function<JsonNode, String> amount = value -> project ? money(value) : fixed(value, 2);
        Columns values = new Columns();
        if (!project) {
            values.row("Output, once built", amount.apply(result.path("project_value")))
                    .row("  of which during the support", amount.apply(result.path("value_during_support")));
        }
        BiConsumer<String, String> row =
                (label, key) -> values.row(label, amount.apply(result.path(key)), error(result, key, amount));
        row.accept("NPV of investing now", "npv_now");
        row.accept("The option", "option_value");
        row.accept("What waiting adds", "value_of_waiting");
        row.accept("The support's cost, if built now", "support_cost");
        Columns timing = new Columns()
                .row(
                        "Trigger price",
                        fixed(result.path("trigger_price"), 2),
                        currency + " per kg; today " + fixed(result.path("spot"), 2),
                        error(result, "trigger_price", value -> fixed(value, 2)))
                .row(
                        "Chance of investing",
                        percent(result.path("probability_of_investing")),
                        "under the risk-neutral drift",
                        error(result, "probability_of_investing", value -> percent(value)))
                .row(
                        "  before the last day",
                        percent(result.path("probability_of_investing_before_end")),
                        "the rest invests only because the right ends",
                        "")
                .row(
                        "Expected wait, if so",
                        fixed(result.path("expected_wait_years"), 1),
                        "years",
                        error(result, "expected_wait_years", value -> fixed(value, 1)));
        if (project) {
            timing.row("Size to build", plain(result.path("electrolyser_mw")), "MW");
        } else {
            timing.row(
                    "Floor that would trigger it today",
                    fixed(result.path("floor_to_invest_now"), 2),
                    currency + " per kg");
        }
        Report report = new Report()
                .say(result.path("name").asText())
                .say(result.path("verdict").asText())
                .section("Value, " + currency + (project ? "" : " per kg of yearly output"), values)
                .say(LeftOut.of(result))
                .section("When to invest", timing);
        if (project) {
            report.section("Best size at each first-year hydrogen price", sizes(result, currency));
        }
        if (result.hasNonNull("sweep")) {
            String keys = result.at("/sweep/keys/0").asText()
                    + (result.at("/sweep/keys").size() > 1
                            ? " (down) and " + result.at("/sweep/keys/1").asText() + " (across)"
                            : "");
            report.section("Project value by " + keys, grid(result.path("sweep"), "project_value", amount))
                    .section("Option value by " + keys, grid(result.path("sweep"), "option_value", amount));
        }
        return report.warnings(result)
                .say("Run " + result.path("id").asText() + ".")
                .toString();
    }

    private static String error(JsonNode result, String key, Function<JsonNode, String> format) {
        JsonNode error = result.path(key + "_standard_error");
        // Release 1.0.0 gave only the option value an error, and only for a risk in the capex.
        JsonNode shown = error.isMissingNode() && key.equals("option_value") ? result.path("standard_error") : error;
        return shown.asDouble() > 0 ? "standard error " + format.apply(shown) : "";
    }

    private static Columns sizes(JsonNode result, String currency) {
        Columns table = new Columns().row(currency + " per kg", "Best MW");
        for (int price : spread(result.path("hydrogen_price_per_kg").size(), 9)) {
            table.row(
                    fixed(result.path("hydrogen_price_per_kg").path(price), 2),
                    plain(result.path("best_electrolyser_mw").path(price)));
        }
        return table;
    }

    private static Columns grid(JsonNode sweep, String key, Function<JsonNode, String> amount) {
        int[] columns = spread(sweep.path(key).path(0).size(), 9);
        BiFunction<String, IntFunction<String>, String[]> row = (label, cell) -> Stream.concat(
                        Stream.of(label), Arrays.stream(columns).mapToObj(cell))
                .toArray(String[]::new);
        Columns table = new Columns();
        if (sweep.path("keys").size() > 1) {
            table.row(row.apply("", column -> plain(sweep.at("/values/1").path(column))));
        }
        for (int line : spread(sweep.path(key).size(), 21)) {
            table.row(row.apply(
                    plain(sweep.at("/values/0").path(line)),
                    column -> amount.apply(sweep.path(key).path(line).path(column))));
        }
        return table;
    }
}
