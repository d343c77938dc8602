package windfall.reading.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.reading.Allowance;

/** The rows of a sheet that are not empty. Each is kept as one array of bytes, since a string for each cell takes ten times the file. */
final class Grid {
    static final int MAX_ROWS = 3_000_000;
    static final int MAX_COLUMNS = 500;

    static final int MAX_CELL = 300;

    private static final int MAX_COMMENT = 1000;
    private static final char BETWEEN = 0x1f;

    final String sheet;

    /** A file that parts its cells by commas does not write decimal commas unless it shows so. */
    boolean commaSeparated;

    /** What the file says of the table outside its rows, where it is not a text with lines above the header. */
    final List<String> remarks = new ArrayList<>();

    private final Allowance allowance;

    private List<byte[]> rows = new ArrayList<>();
    private int[] lines = new int[64];
    private int firstRow;

    Grid(String sheet, Allowance allowance) {
        this.sheet = sheet;
        this.allowance = allowance;
    }

    /** Its rows from one on, to be read but not added to. */
    Grid from(int row) {
        Grid rest = new Grid(sheet, allowance);
        rest.commaSeparated = commaSeparated;
        rest.remarks.addAll(remarks);
        rest.rows = rows.subList(row, rows.size());
        rest.lines = lines;
        rest.firstRow = firstRow + row;
        return rest;
    }

    /** Whether it begins with its sheet's first row. */
    boolean isWhole() {
        return firstRow == 0;
    }

    void add(int line, List<String> cells) {
        StringBuilder row = new StringBuilder();
        int used = 0;
        for (int i = 0; i < cells.size(); i++) {
            String cell = clean(cells.get(i), i == 0 && cells.get(i).startsWith("#") ? MAX_COMMENT : MAX_CELL);
            if (!cell.isEmpty() && i >= MAX_COLUMNS) {
                throw new InvalidInput("line " + line, "has over the limit of " + MAX_COLUMNS + " columns.");
            }
            used = cell.isEmpty() ? used : row.length() + cell.length();
            row.append(cell).append(BETWEEN);
        }
        if (used > 0) {
            byte[] packed = row.substring(0, used).getBytes(StandardCharsets.UTF_8);
            allowance.keep(packed.length + 24);
            if (rows.size() == MAX_ROWS) {
                throw new InvalidInput("", "The table is over the limit of " + MAX_ROWS + " rows. Split it.");
            }
            lines = rows.size() == lines.length ? Arrays.copyOf(lines, 2 * lines.length) : lines;
            lines[rows.size()] = line;
            rows.add(packed);
        }
    }

    /** Every kind of space becomes a plain one, and every kind of dash a hyphen. */
    private static String clean(String cell, int longest) {
        char[] chars = cell.substring(0, Math.min(cell.length(), longest)).toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c < ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'))) {
                chars[i] = ' ';
            } else if (c == '\u2212' || (c >= '\u2010' && c <= '\u2015')) {
                chars[i] = '-';
            }
        }
        return new String(chars).strip();
    }

    int size() {
        return rows.size();
    }

    int line(int row) {
        return lines[firstRow + row];
    }

    String where(int row) {
        return (sheet.isEmpty() ? "line " : "sheet " + Words.quote(sheet) + ", row ") + line(row);
    }

    List<String> cells(int row) {
        return List.of(new String(rows.get(row), StandardCharsets.UTF_8).split(String.valueOf(BETWEEN), -1));
    }

    /** Empty beyond the row's end. */
    String cell(int row, int column) {
        byte[] packed = rows.get(row);
        int from = 0;
        for (int skipped = 0; skipped < column && from <= packed.length; from++) {
            skipped += from == packed.length || packed[from] == BETWEEN ? 1 : 0;
        }
        int to = from;
        while (to < packed.length && packed[to] != BETWEEN) {
            to++;
        }
        return from >= packed.length ? "" : new String(packed, from, to - from, StandardCharsets.UTF_8);
    }

    /** Up to 400 of these rows: the first hundred, and the rest spread evenly by a step that no cycle of rows shares. */
    static int[] sample(int[] rows) {
        return rows.length <= 400
                ? rows
                : IntStream.range(0, 400)
                        .map(i -> i < 100 ? rows[i] : rows[(int) ((i * 0.6180339887 % 1) * rows.length)])
                        .toArray();
    }
}
