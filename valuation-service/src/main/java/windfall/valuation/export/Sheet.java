package windfall.valuation.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A worksheet that is written row by row. Text is always stored as text, so a name that begins with = is no formula. */
final class Sheet {
    static final String MONEY = "#,##0";
    static final String CENTS = "#,##0.00";
    static final String PERCENT = "0.00%";
    static final String FINE = "0.0000";
    static final String PLAIN = "General";

    final String name;

    private final Worksheet sheet;
    private int row = -1;
    private int column;

    Sheet(Workbook workbook, String name, double firstWidth) {
        this.name = name;
        sheet = workbook.newWorksheet(name);
        sheet.width(0, firstWidth);
        for (int other = 1; other < 64; other++) {
            sheet.width(other, 16);
        }
    }

    Sheet row(String label) {
        row++;
        column = 0;
        return text(label);
    }

    Sheet heading(String... labels) {
        row += row < 0 ? 1 : 2;
        column = 0;
        for (String label : labels) {
            text(label).bold();
        }
        return this;
    }

    /** A row of numbers with no format, in which one that is not finite leaves its cell empty. */
    void plainRow(double[] values) {
        row++;
        for (column = 0; column < values.length; column++) {
            if (Double.isFinite(values[column])) {
                sheet.value(row, column, values[column]);
            }
        }
    }

    /** Leaves a row empty. */
    void gap() {
        row++;
    }

    Sheet bold() {
        sheet.style(row, column - 1).bold().set();
        return this;
    }

    Sheet text(String text) {
        sheet.value(row, column++, text.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]", " "));
        return this;
    }

    Sheet number(double value, String format) {
        sheet.value(row, column, value);
        sheet.style(row, column++).format(format).set();
        return this;
    }

    /** A missing or null value leaves the cell empty. */
    Sheet value(JsonNode value, String format) {
        if (value.isNumber()) {
            return number(value.asDouble(), format);
        }
        return value.isNull() || value.isMissingNode() ? skip() : text(value.asText());
    }

    Sheet skip() {
        column++;
        return this;
    }

    /** The library writes a formula into the XML as it is, so it must have no less-than sign and no ampersand. */
    Sheet formula(String formula, String format) {
        sheet.formula(row, column, formula);
        sheet.style(row, column++).format(format).set();
        return this;
    }

    /** Keeps the next cell for a formula that can be written only once all rows have their places. */
    Consumer<String> formulaLater(String format) {
        int ownRow = row;
        int ownColumn = column++;
        sheet.style(ownRow, ownColumn).format(format).set();
        return formula -> sheet.formula(ownRow, ownColumn, formula);
    }

    /** The column of the next cell, counted from 0. */
    int column() {
        return column;
    }

    /** The current row, as formulas count them. */
    int line() {
        return row + 1;
    }

    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    void freeze() {
        sheet.freezePane(1, 1);
    }
}
