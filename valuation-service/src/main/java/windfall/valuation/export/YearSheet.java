package windfall.valuation.export;

import static windfall.valuation.export.Sheet.MONEY;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sheet with a column for each year, whose rows have the names by which {@link Formulas} find them. */
final class YearSheet {
    final Sheet sheet;

    private final Formulas formulas;
    private final JsonNode years;

    YearSheet(Sheet sheet, Formulas formulas, JsonNode result) {
        this.sheet = sheet;
        this.formulas = formulas;
        years = result.path("years");
    }

    /** Starts the sheet with a row of the years, which stays in view. */
    YearSheet titled(String title, String secondColumn) {
        sheet.heading(title, secondColumn);
        years.forEach(year -> sheet.value(year.path("year"), "0").bold());
        sheet.freeze();
        return this;
    }

    private Sheet row(String name, String label) {
        formulas.name(name, sheet.row(label));
        return sheet;
    }

    private Sheet withTotal(String name, String label) {
        return formulas.add(row(name, label), "SUM({" + name + "@0:" + (years.size() - 1) + "})", MONEY);
    }

    /** A single number, which a reader may change. */
    void setting(String name, String label, double value, String format) {
        row(name, label).number(value, format);
    }

    /** A single formula. */
    Sheet figure(String name, String label, String formula, String format) {
        return formulas.add(row(name, label), formula, format);
    }

    /** A key of the result's years, which also names the row. */
    void values(String label, String key) {
        withTotal(key, label);
        years.forEach(year -> sheet.value(year.path(key), MONEY));
    }

    void values(String name, String label, IntToDoubleFunction inYear) {
        withTotal(name, label);
        IntStream.range(0, years.size()).forEach(year -> sheet.number(inYear.applyAsDouble(year), MONEY));
    }

    /** Values that have no total. */
    void series(String name, String label, double[] byYear, String format) {
        row(name, label).skip();
        Arrays.stream(byYear).forEach(value -> sheet.number(value, format));
    }

    /** The same formula in each year, with a total. */
    void flow(String name, String label, String formula) {
        flow(name, label, year -> formula);
    }

    void flow(String name, String label, IntFunction<String> inYear) {
        withTotal(name, label);
        IntStream.range(0, years.size()).forEach(year -> formulas.add(sheet, inYear.apply(year), MONEY));
    }

    /** A flow in bold. */
    void subtotal(String name, String label, String formula) {
        withTotal(name, label).bold();
        years.forEach(year -> formulas.add(sheet, formula, MONEY).bold());
    }

    /** A balance at time 0, and at the end of each year. */
    void balance(String name, String label, String opening, String formula) {
        figure(name, label, opening, MONEY);
        years.forEach(year -> formulas.add(sheet, formula, MONEY));
    }

    /** A formula in each of the first years, with no total. */
    void line(String name, String label, int count, String formula, String format) {
        row(name, label).skip();
        IntStream.range(0, count).forEach(year -> formulas.add(sheet, formula, format));
    }
}
