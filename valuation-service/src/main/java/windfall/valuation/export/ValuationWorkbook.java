package windfall.valuation.export;

import static windfall.valuation.export.Sheet.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.dhatim.fastexcel.Workbook;
import windfall.contracts.events.LeftOut;
import windfall.engine.checks.Words;

/** A valuation as a workbook. It works from the stored document, so a result of any release can be exported. */
public final class ValuationWorkbook {

    /** The CSV has all paths. */
    private static final int MOST_PATHS = 10_000;

    private final Formulas formulas = new Formulas();
    private final Workbook workbook;
    private final JsonNode result;

    private ValuationWorkbook(Workbook workbook, JsonNode result) {
        this.workbook = workbook;
        this.result = result;
    }

    public static byte[] of(JsonNode result, Optional<PathTable> paths) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Windfall", "1.0")) {
            new ValuationWorkbook(workbook, result).write(paths);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void write(Optional<PathTable> paths) {
        Sheet summary = new Sheet(workbook, "Summary", 46);
        entries(new Sheet(workbook, "Inputs", 56).heading("Key", "Value"), "", ValuedDesign.of(result));
        boolean live = result.has("debt");
        new CashFlowSheet(yearSheet("Cash flows"), result, live).write();
        if (live) {
            new LenderSheets(new FinanceView(result, ValuedDesign.model(result)), this::yearSheet).write();
        }
        summary(summary);
        distribution(new Sheet(workbook, "Distribution", 30));
        if (result.path("operation").hasNonNull("dispatch_method")) {
            entries(new Sheet(workbook, "Operation", 56).heading("Key", "Value"), "", result.path("operation"));
        }
        if (result.hasNonNull("sweep")) {
            sweep(new Sheet(workbook, "Sweep", 44), result.path("sweep"));
        }
        if (!result.path("scenarios").isEmpty()) {
            scenarios(new Sheet(workbook, "Scenarios", 36));
        }
        if (!result.path("sensitivity").isEmpty()) {
            sensitivities(new Sheet(workbook, "Sensitivities", 44));
        }
        paths.ifPresent(table -> paths(new Sheet(workbook, "Paths", 10), table));
        formulas.finish();
    }

    private YearSheet yearSheet(String name) {
        return new YearSheet(new Sheet(workbook, name, 50), formulas, result);
    }

    private static void paths(Sheet sheet, PathTable table) {
        sheet.heading(table.header().toArray(String[]::new)).freeze();
        for (int path = 0; path < Math.min(MOST_PATHS, table.size()); path++) {
            sheet.plainRow(table.row(path));
        }
        if (table.size() > MOST_PATHS) {
            sheet.row("These are the first paths. The export paths.csv has all " + table.size() + ".");
        }
    }

    private void summary(Sheet sheet) {
        sheet.heading(result.path("name").asText()).row(result.path("verdict").asText());
        sheet.heading("Figure", result.path("currency").asText());
        int live = formulas.add(sheet.row("NPV"), "{$npv}", MONEY).line();
        sheet.row("NPV as simulated").value(result.at("/npv/mean"), MONEY);
        sheet.row("Difference").formula("B%d-B%d".formatted(live, live + 1), MONEY);
        figure(sheet, "Standard error", "/npv/standard_error", MONEY);
        figure(sheet, "NPV without hydrogen", "/npv_wind_alone/mean", MONEY);
        figure(sheet, "NPV added by the hydrogen plant", "/npv_added/mean", MONEY);
        figure(sheet, "Project IRR", "/project_irr", PERCENT);
        figure(sheet, "Equity IRR", "/equity_irr", PERCENT);
        figure(sheet, "Payback, years", "/payback_years", CENTS);
        figure(sheet, "Minimum DSCR, mean", "/minimum_dscr/mean", CENTS);
        if (result.hasNonNull("debt")) {
            formulas.add(sheet.row("Loan"), "{$loan.amount}", MONEY);
            formulas.add(sheet.row("Lowest DSCR of the mean flows"), "{$mean.lowest}", CENTS);
            figure(sheet, "Chance of a year's cover below 1", "/debt/probability_of_cover_below_1", PERCENT);
        }
        if (result.hasNonNull("solved")) {
            figure(sheet, "Solved: " + result.at("/solved/key").asText(), "/solved/value", PLAIN);
        }
        figure(sheet, "LCOE per MWh", "/lcoe_per_mwh", CENTS);
        result.path("lcoh_per_kg")
                .properties()
                .forEach(cost -> sheet.row("LCOH per kg, " + cost.getKey().replace('_', ' '))
                        .value(cost.getValue(), CENTS));
        figure(sheet, "Break-even hydrogen price per kg", "/break_even_hydrogen_price_per_kg", CENTS);
        figure(sheet, "Required premium per kg", "/required_premium_per_kg", CENTS);
        figure(sheet, "Paths", "/paths", MONEY);
        figure(sheet, "Run", "/id", PLAIN);
        figure(sheet, "Engine version", "/engine_version", PLAIN);
        sheet.heading(result.path("warnings").isEmpty() ? "No warnings" : "Warnings");
        result.path("warnings").forEach(warning -> sheet.row(warning.asText()));
    }

    private void figure(Sheet sheet, String label, String pointer, String format) {
        sheet.row(label).value(result.at(pointer), format);
    }

    private static void entries(Sheet sheet, String path, JsonNode node) {
        if (node.isObject()) {
            node.properties()
                    .forEach(entry ->
                            entries(sheet, path + (path.isEmpty() ? "" : ".") + entry.getKey(), entry.getValue()));
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                entries(sheet, path + "[" + i + "]", node.get(i));
            }
        } else {
            sheet.row(path).value(node, PLAIN);
        }
    }

    private void distribution(Sheet sheet) {
        List<String> npvs = new ArrayList<>(List.of("npv", "npv_wind_alone", "npv_added"));
        if (result.hasNonNull("npv_with_scenarios")) {
            npvs.add(0, "npv_with_scenarios");
            sheet.heading("Over paths", "All scenarios", "NPV", "Without hydrogen", "Added");
        } else {
            sheet.heading("Over paths", "NPV", "Without hydrogen", "Added");
        }
        BiConsumer<String, String> row = (label, pointer) -> {
            sheet.row(label);
            npvs.forEach(key ->
                    sheet.value(result.path(key).at(pointer), pointer.contains("probability") ? PERCENT : MONEY));
        };
        row.accept("Mean", "/mean");
        row.accept("Standard error", "/standard_error");
        row.accept("Standard deviation", "/sd");
        result.at("/npv/percentiles")
                .fieldNames()
                .forEachRemaining(percent -> row.accept(percent + "th percentile", "/percentiles/" + percent));
        row.accept("P90 (exceeded 9 times in 10)", "/exceedance/p90");
        row.accept("P99", "/exceedance/p99");
        row.accept("Probability of loss", "/probability_of_loss");
        row.accept("Mean of the worst 5 %", "/expected_shortfall_5");
        sheet.row(LeftOut.of(result));
        sheet.heading("Shares of the NPV's variance");
        result.path("npv_variance_shares")
                .properties()
                .forEach(share -> sheet.row(share.getKey()).value(share.getValue(), PERCENT));
        sheet.heading("NPV histogram", "From", "To", "Paths");
        JsonNode histogram = result.at("/npv/histogram");
        for (int bin = 0; bin < histogram.path("counts").size(); bin++) {
            sheet.row("")
                    .value(histogram.path("edges").path(bin), MONEY)
                    .value(histogram.path("edges").path(bin + 1), MONEY)
                    .value(histogram.path("counts").path(bin), MONEY);
        }
    }

    private static void sweep(Sheet sheet, JsonNode sweep) {
        grid(sheet, sweep, "Mean NPV", "npv_mean", MONEY);
        sheet.row("Best size, MW").bold();
        sweep.path("best_electrolyser_mw")
                .forEach(size -> sheet.value(size, PLAIN).bold());
        grid(sheet, sweep, "Standard error", "npv_standard_error", MONEY);
        grid(sheet, sweep, "LCOH per kg", "lcoh_per_kg", CENTS);
        grid(sheet, sweep, "Kg a year", "hydrogen_kg_per_year", MONEY);
    }

    private static void grid(Sheet sheet, JsonNode sweep, String title, String key, String format) {
        sheet.heading(title + ": MW down, price per kg across");
        sweep.path("hydrogen_price_per_kg")
                .forEach(price -> sheet.value(price, CENTS).bold());
        for (int size = 0; size < sweep.path(key).size(); size++) {
            sheet.row(Words.number(sweep.path("electrolyser_mw").path(size).asDouble()) + " MW");
            sweep.path(key).path(size).forEach(value -> sheet.value(value, format));
        }
    }

    private void scenarios(Sheet sheet) {
        sheet.heading("Scenario", "Probability", "NPV", "NPV added", "LCOH per kg", "Break-even");
        result.path("scenarios")
                .forEach(scenario -> sheet.row(scenario.path("name").asText())
                        .value(scenario.path("probability"), PERCENT)
                        .value(scenario.at("/npv/mean"), MONEY)
                        .value(scenario.at("/npv_added/mean"), MONEY)
                        .value(
                                scenario.at(
                                        scenario.path("lcoh_per_kg").has("full_cost")
                                                ? "/lcoh_per_kg/full_cost"
                                                : "/lcoh_per_kg/opportunity_cost"),
                                CENTS)
                        .value(scenario.path("break_even_hydrogen_price_per_kg"), CENTS));
        if (result.hasNonNull("expected_npv")) {
            int last = sheet.line();
            sheet.row("Expected NPV")
                    .bold()
                    .formula("SUM(B2:B" + last + ")", PERCENT)
                    .formula(
                            "IF(0.999>B%2$d,SUMPRODUCT(B2:B%1$d,C2:C%1$d)+(1-B%2$d)*Summary!B6,SUMPRODUCT(B2:B%1$d,C2:C%1$d)/B%2$d)"
                                    .formatted(last, last + 1),
                            MONEY);
        }
    }

    private void sensitivities(Sheet sheet) {
        sheet.heading(
                "Key",
                "Low factor",
                "High factor",
                "NPV, low",
                "NPV, high",
                "Elasticity: NPV",
                "LCOH",
                "LCOH after tax",
                "Variable cost");
        result.path("sensitivity").forEach(swing -> {
            sheet.row(swing.path("key").asText())
                    .value(swing.path("low_factor"), FINE)
                    .value(swing.path("high_factor"), FINE)
                    .value(swing.at("/low/npv/mean"), MONEY)
                    .value(swing.at("/high/npv/mean"), MONEY);
            swing.path("elasticity").forEach(value -> sheet.value(value, FINE));
        });
    }
}
