package windfall.reading.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import windfall.reading.Doubts;

/**
 * The rows below a header, up to the next table.
 *
 * @param rows those that hold a date, and are no summary
 * @param strays rows with numbers but no date, and no word such as "total"
 * @param end the first row of whatever follows: another table with its notes, or footnotes
 */
record Body(int[] rows, List<Integer> strays, int end) {

    private static final Pattern SUMMARY = Pattern.compile(
            "^(#|\\W*(grand |sub)?(total|sum|gesamt|summe|mean|average|avg|mittel|durchschnitt|media|moyenne|min|max|count|source|quelle|note))");

    /** The body begins at the row {@code first}. A header that comes again, as in files that were joined, does not end it. */
    static Body of(Grid grid, Header header, int first, IntFunction<String> dates, int dateColumn) {
        IntStream.Builder rows = IntStream.builder();
        List<Integer> strays = new ArrayList<>();
        List<String> model = List.of();
        // The first row of words since the last row with a date, and the last one that could name columns.
        int words = -1;
        int names = -1;
        for (int row = first; row < grid.size(); row++) {
            List<String> cells = grid.cells(row);
            Stamp stamp = Stamp.parse(dates.apply(row));
            if (stamp != null && (cells.size() > 1 || words < 0)) {
                if (names >= 0 && beginsTable(grid, header, row, dateColumn)) {
                    break;
                }
                words = -1;
                names = -1;
                model = model.isEmpty() ? cells : model;
                if (stamp.minute() > 0 || !sumsUp(cells, model)) {
                    rows.add(row);
                }
            } else if (cells.stream().noneMatch(Numerals::isNumber)) {
                boolean repeated = header.top() >= 0 && cells.equals(grid.cells(header.top()));
                words = repeated ? -1 : words < 0 && !model.isEmpty() ? row : words;
                names = repeated || words < 0 ? -1 : Header.filled(cells) > 1 ? row : names;
            } else if (!isSummary(grid, row) && (first == 0 || !cells.equals(grid.cells(first - 1)))) {
                strays.add(row);
            }
        }
        int end = words < 0 ? grid.size() : words;
        strays.removeIf(row -> row >= end);
        return new Body(rows.build().toArray(), strays, end);
    }

    /** A line of words among the rows, such as an error's message, is no header unless it names the time. */
    private static boolean beginsTable(Grid grid, Header header, int row, int dateColumn) {
        List<String> names = Header.of(grid, row - 1, dateColumn).names();
        return !names.equals(header.names())
                && names.size() > 1
                && grid.cells(row - 1).stream().noneMatch(Numerals::isNumber)
                && names.stream()
                        .anyMatch(name ->
                                Layout.TIME_WORD.matcher(Doubts.plain(name)).find());
    }

    /** A day's total has a date too, but its word stands where the first row has a time or a number. A word after a row's time of day, or after all its numbers, is a comment. */
    private static boolean sumsUp(List<String> cells, List<String> model) {
        return IntStream.range(0, Math.min(cells.size(), model.size()))
                .anyMatch(column -> !cells.get(column).isEmpty()
                        && Character.isLetter(cells.get(column).charAt(0))
                        && !model.get(column).isEmpty()
                        && Character.isDigit(model.get(column).charAt(0))
                        && SUMMARY.matcher(Doubts.plain(cells.get(column))).find()
                        && cells.subList(0, column).stream().noneMatch(TimeColumns::isClock)
                        && (cells.stream().skip(column).anyMatch(Numerals::isNumber)
                                || cells.stream().noneMatch(Numerals::isNumber)));
    }

    static boolean isSummary(Grid grid, int row) {
        return grid.cells(row).stream()
                .anyMatch(cell -> SUMMARY.matcher(Doubts.plain(cell)).find());
    }
}
