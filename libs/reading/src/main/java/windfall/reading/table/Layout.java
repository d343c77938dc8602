package windfall.reading.table;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.InvalidInput;
import windfall.reading.Doubts;

/**
 * Where a sheet's table is.
 *
 * @param notes the lines above the header
 * @param preamble the lines above the sheet's first table, where this is a later one
 * @param footnotes the last lines, where they are no rows of the table
 * @param number its place among several tables on the sheet, and otherwise 0
 * @param dates the date of a row as text: a cell, or several put together
 * @param dateColumns the columns that it comes from
 *
 */
record Layout(
        Grid grid,
        List<String> headers,
        String notes,
        String preamble,
        String footnotes,
        Body body,
        int number,
        IntFunction<String> dates,
        List<Integer> dateColumns) {
    static final Pattern TIME_WORD = Pattern.compile(
            "time|date|datum|zeit|fecha|hora|heure|hour|dato|\\bdata\\b|\\btid|mtu|utc|epoch|unix|period|start|\\bts\\b|\\bdt\\b");

    static final int SEARCHED_ROWS = 200;
    private static final int SHORT_RUN = 3;
    private static final int LONG_RUN = 8;
    private static final int MOST_FOOTNOTES = 40;
    static final List<String> DATE_PARTS = List.of(
            "year|yr|jahr|ano|annee|anno|ar|yyyy",
            "month|mo|monat|mes|mois|mese|maned|mm",
            "day|dy|tag|dia|jour|giorno|dag|dd");

    /** Empty if the sheet has no table with dates. A few dated lines above a table are not taken for it. */
    static Optional<Layout> find(Grid grid) {
        return find(grid, LONG_RUN).or(() -> find(grid, SHORT_RUN));
    }

    /** The next table on the sheet. */
    Optional<Layout> below() {
        String top = grid.isWhole() ? notes : preamble;
        return find(grid.from(body.end()))
                .map(next -> new Layout(
                        next.grid,
                        next.headers,
                        next.notes,
                        top,
                        next.footnotes,
                        next.body,
                        0,
                        next.dates,
                        next.dateColumns));
    }

    /** The lines that say what the values are. A later table with lines of its own may hold something else than the first. */
    String title() {
        return notes.isBlank() ? preamble : notes;
    }

    Layout numbered(int place) {
        return new Layout(grid, headers, notes, preamble, footnotes, body, place, dates, dateColumns);
    }

    int[] rows() {
        return body.rows();
    }

    private static Optional<Layout> find(Grid grid, int run) {
        for (int row = 0; row < Math.min(grid.size(), SEARCHED_ROWS); row++) {
            List<String> cells = grid.cells(row);
            List<String> above = row == 0 ? List.of() : grid.cells(row - 1);
            for (int column = 0; column < cells.size() && cells.size() > 1; column++) {
                boolean timeHeader = column < above.size()
                        && TIME_WORD.matcher(Doubts.plain(above.get(column))).find();
                IntFunction<String> dates = dates(grid, column, timeHeader && isCount(cells.get(column)));
                if (startsTable(grid, row, dates, run)) {
                    return Optional.of(at(grid, row, dates, List.of(column)));
                }
            }
            List<Integer> parts = DATE_PARTS.stream()
                    .map(word -> IntStream.range(0, above.size())
                            .filter(i -> Doubts.plain(above.get(i)).matches(word))
                            .findFirst()
                            .orElse(-1))
                    .toList();
            if (parts.get(1) >= 0 && parts.get(2) >= 0) {
                // Without a column of years, the year may stand above the table.
                String year = parts.get(0) >= 0
                        ? ""
                        : Preamble.of(grid, row - 1, List.of())
                                .year()
                                .map(own -> own + "-")
                                .orElse("");
                List<Integer> present =
                        parts.stream().filter(column -> column >= 0).toList();
                IntFunction<String> joined = at -> present.stream()
                        .map(column -> grid.cell(at, column))
                        .collect(Collectors.joining("-", year, ""));
                if (startsTable(grid, row, joined, run)) {
                    return Optional.of(at(grid, row, joined, present));
                }
            }
        }
        return Optional.empty();
    }

    /** Unix seconds or milliseconds, or a spreadsheet's days. */
    static boolean isCount(String cell) {
        return cell.matches("1\\d{9}(\\d{3})?|[3-6]\\d{4}([.,]\\d+(e0)?)?");
    }

    static IntFunction<String> dates(Grid grid, int column, boolean counted) {
        return row -> {
            String cell = grid.cell(row, column);
            if (!counted || !isCount(cell)) {
                return cell;
            }
            return cell.matches("\\d{10,}")
                    ? Instant.ofEpochSecond(Long.parseLong(cell.substring(0, 10)))
                            .toString()
                    : Stamp.ofSerial(Double.parseDouble(cell.replace(',', '.')));
        };
    }

    /** A note may hold a date too, but the rows after it do not. */
    private static boolean startsTable(Grid grid, int row, IntFunction<String> dates, int run) {
        return !grid.cell(row, 0).startsWith("#")
                && (run == SHORT_RUN || row + run <= grid.size())
                && IntStream.range(row, Math.min(grid.size(), row + run))
                        .allMatch(next ->
                                Stamp.parse(dates.apply(next)) != null || (next > row && Body.isSummary(grid, next)));
    }

    private static Layout at(Grid grid, int first, IntFunction<String> dates, List<Integer> dateColumns) {
        int headerRow = first - 1;
        while (headerRow > 0 && isData(grid, headerRow, dates)) {
            headerRow--;
        }
        Header header = Header.of(grid, headerRow, dateColumns.get(0));
        Body body = Body.of(grid, header, headerRow + 1, dates, dateColumns.get(0));
        int[] data = body.rows();
        for (int row : data) {
            if (grid.commaSeparated && grid.cells(row).size() > header.names().size()) {
                throw new InvalidInput(
                        grid.where(row),
                        "has more cells than the header. If its numbers have decimal commas, save the file with semicolons.");
            }
        }
        String footnotes = IntStream.range(data[data.length - 1] + 1, grid.size())
                .limit(MOST_FOOTNOTES)
                .mapToObj(row -> String.join(" ", grid.cells(row)))
                .collect(Collectors.joining("\n"));
        String notes =
                Preamble.of(grid, Math.max(0, header.top()), grid.remarks).text();
        return new Layout(grid, header.names(), notes, "", footnotes, body, 0, dates, dateColumns);
    }

    /** What a line of the form header: text below the table, or header = text or # header - text above it, says of a column. */
    String legend(int column) {
        String name = Pattern.quote(header(column));
        Pattern below = Pattern.compile(name + ": (.*)");
        Pattern above = Pattern.compile("(?:[#\\s]*" + name + " +=|#[#\\s]*" + name + " +-) (.*)");
        return Stream.concat(
                        Stream.concat(preamble.lines(), notes.lines()).map(above::matcher),
                        Stream.concat(grid.remarks.stream(), footnotes.lines()).map(below::matcher))
                .filter(Matcher::matches)
                .map(line -> line.group(1))
                .reduce((first, last) -> last)
                .orElse("");
    }

    /** A damaged row near the top is still a row of the table, and not its header. */
    private static boolean isData(Grid grid, int row, IntFunction<String> dates) {
        List<String> cells = grid.cells(row);
        return Stamp.parse(dates.apply(row)) != null
                || (cells.size() < 20
                        && cells.size() > 1
                        && cells.stream().skip(1).allMatch(cell -> cell.isEmpty() || Numerals.isNumber(cell)));
    }

    String header(int column) {
        return column < headers.size() ? headers.get(column) : "";
    }

    /** The cells of a column that are not empty, in a sample of the rows. */
    List<String> sample(int column) {
        return Arrays.stream(Grid.sample(rows()))
                .mapToObj(row -> grid.cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
