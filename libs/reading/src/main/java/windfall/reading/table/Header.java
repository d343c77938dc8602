package windfall.reading.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.reading.Doubts;

/**
 * The names of a table's columns. Below the row of names there may be rows of units, of types, and of a logger's statistics.
 *
 * @param top the header's first row, which is -1 where the table has none
 */
record Header(int top, List<String> names) {

    private static final int MOST_ROWS = 5;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[\\[(]?(|-|%|[kmg]?wh?|\\S{1,8} ?/ ?\\S{1,7}|utc|cet|°\\w?|deg\\w*|[ckv]|h?pa|atm|m(illi)?bars?|mm?|kn|knots|mph|p\\.?u\\.?"
                    + "|celsius|volts?|percent|\\w+ per \\w+)[\\])]?");

    /** What says nothing of a column: a type, a rule, or that its values are means or samples. */
    private static final Pattern SILENT =
            Pattern.compile("(?i)string|number|integer|float|double|avg|average|mean|smp|sample|wvc|[-=]{2,}");

    private static final Pattern STATISTIC = Pattern.compile("(?i)std|sd|max|min|tot|tmx|tmn");

    /** The header that ends in the row {@code last}. */
    static Header of(Grid grid, int last, int dateColumn) {
        int top = top(grid, last, dateColumn);
        int width = last < 0
                ? grid.cells(0).size()
                : Math.max(grid.cells(top).size(), grid.cells(last).size());
        List<String> names = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int own = column;
            String name = IntStream.rangeClosed(Math.max(0, top), last)
                    .filter(row -> row == top
                            || !(isTypes(grid, row)
                                    || SILENT.matcher(grid.cell(row, own)).matches()))
                    .mapToObj(row -> grid.cell(row, own))
                    .filter(cell -> !cell.isEmpty())
                    .collect(Collectors.joining(" "));
            names.add(name.isEmpty() || names.contains(name) ? (name + " column " + (column + 1)).strip() : name);
        }
        return new Header(top, names);
    }

    private static int top(Grid grid, int last, int dateColumn) {
        for (int row = last; row > Math.max(0, last + 1 - MOST_ROWS) && describes(grid, row, dateColumn); row--) {
            if (namesTime(grid.cell(row, dateColumn))) {
                break;
            }
            List<String> above = grid.cells(row - 1);
            if (namesTime(grid.cell(row - 1, dateColumn))
                    && !above.get(0).startsWith("#")
                    && above.stream().noneMatch(Numerals::isNumber)
                    && filled(above) >= Math.max(2, filled(grid.cells(row)))) {
                return row - 1;
            }
        }
        return last > 0 && (isTypes(grid, last) || isUnits(grid.cells(last), grid.cells(last - 1), dateColumn))
                ? last - 1
                : last;
    }

    /** A logger heads the units of its times TS, which is no name. */
    private static boolean namesTime(String cell) {
        return cell.length() > 3 && Layout.TIME_WORD.matcher(Doubts.plain(cell)).find();
    }

    /** Whether a row has nothing above the times, or mostly units and statistics above the values. */
    private static boolean describes(Grid grid, int row, int dateColumn) {
        List<String> cells = grid.cells(row).stream()
                .skip(dateColumn + 1L)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long known = cells.stream()
                .filter(cell -> Stream.of(UNIT, SILENT, STATISTIC)
                        .anyMatch(kind -> kind.matcher(cell).matches()))
                .count();
        return known > 0 && (grid.cell(row, dateColumn).isEmpty() || 2 * known >= cells.size());
    }

    private static boolean isTypes(Grid grid, int row) {
        return grid.cells(row).stream()
                        .filter(cell -> cell.matches("(?i)string|number|integer|float"))
                        .count()
                > 1;
    }

    /** The row above names as many columns, and this one has no name for the time, or only units. */
    private static boolean isUnits(List<String> cells, List<String> above, int dateColumn) {
        boolean bare = dateColumn >= cells.size()
                || cells.get(dateColumn).isEmpty()
                || cells.stream().skip(1).allMatch(Header::isUnit);
        return bare && !above.get(0).startsWith("#") && filled(above) >= Math.max(2, filled(cells));
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
