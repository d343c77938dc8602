package windfall.reading.table;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.reading.Doubts;

/** Gives dates to a series that has none, from its start: the setting, a line above the table, or a year there. */
final class Undated {
    private static final Pattern START =
            Pattern.compile("(?im)^\\W*(?:start|begin|first)[\\w ]{0,12}[:=]? +(.{6,40})$");
    private static final Pattern STEP =
            Pattern.compile("(?im)(?:step|interval|resolution|frequency)\\D{0,12}?(\\d{1,4}) ?(min|h|s)");

    /** The minutes of a row, by the rows of a year of 365 days. */
    private static final Map<Integer, Integer> STEPS = Map.of(8760, 60, 17_520, 30, 35_040, 15, 52_560, 10, 105_120, 5);

    private Undated() {}

    /** Fills an empty grid with the same table after a column of times. It is empty if there is no such table, or no start. */
    static Optional<Grid> withDates(Grid grid, @Nullable String given, Grid dated) {
        int first = IntStream.range(0, Math.min(grid.size(), Layout.SEARCHED_ROWS))
                .filter(row -> IntStream.range(row, Math.min(grid.size(), row + 3))
                        .allMatch(next -> isNumbers(grid.cells(next))))
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return Optional.empty();
        }
        boolean hasUnits = first > 1 && grid.cells(first - 1).stream().allMatch(Header::isUnit);
        int top = Math.max(0, first - (hasUnits ? 2 : 1));
        // Resource files name each column by a single word, and give the heights in a row below the units.
        boolean hasHeights = hasUnits
                && grid.cells(top).stream().allMatch(name -> name.matches("(?i)temperature|pressure|speed|direction"));
        int firstValues = first + (hasHeights ? 1 : 0);
        Preamble above = Preamble.of(grid, top, List.of());
        int end = IntStream.iterate(grid.size(), row -> row - 1)
                .filter(row -> row <= firstValues || !Body.isSummary(grid, row - 1))
                .findFirst()
                .orElseThrow();
        int rows = end - firstValues;
        Optional<LocalDateTime> start = start(given, above);
        if (start.isEmpty() && first > 0) {
            askForYear(grid.cells(top), grid.cells(first), rows);
        }
        if (start.isEmpty() || rows == 0) {
            return Optional.empty();
        }
        int minutes = minutes(above, rows);
        boolean skipsLeapDay = rows * (long) minutes % (8760 * 60) == 0;
        dated.commaSeparated = grid.commaSeparated;
        dated.remarks.addAll(above.text().lines().toList());
        dated.add(
                grid.line(top),
                withFirst(
                        "start time",
                        IntStream.range(0, grid.cells(first).size())
                                .mapToObj(column -> (first == 0 ? "" : grid.cell(top, column))
                                        + (hasHeights ? " at " + grid.cell(first, column) + " m" : "")
                                        + (hasUnits ? " (" + grid.cell(first - 1, column) + ")" : ""))
                                .toList()));
        LocalDateTime time = start.get();
        for (int row = firstValues; row < end; row++, time = time.plusMinutes(minutes)) {
            if (skipsLeapDay && time.getMonthValue() == 2 && time.getDayOfMonth() == 29) {
                time = time.plusDays(1);
            }
            if (row > firstValues && grid.line(row) > grid.line(row - 1) + 1) {
                throw new InvalidInput(
                        grid.where(row),
                        "comes after an empty line, which may be a missing value or none. Remove that line, or write NaN in it.");
            }
            dated.add(grid.line(row), withFirst(time.toString(), grid.cells(row)));
        }
        return Optional.of(dated);
    }

    /** A typical year has months and days, but no year. Any will do that has as many days. */
    private static void askForYear(List<String> names, List<String> first, int rows) {
        List<String> parts = Layout.DATE_PARTS.stream()
                .skip(1)
                .flatMap(word -> IntStream.range(0, Math.min(names.size(), first.size()))
                        .filter(column -> Doubts.plain(names.get(column)).matches(word)
                                && first.get(column).matches("\\d\\d?"))
                        .mapToObj(column -> first.get(column).replaceFirst("^\\d$", "0$0"))
                        .limit(1))
                .toList();
        if (parts.size() == 2) {
            throw noYear(String.join("-", parts), rows);
        }
    }

    /** The first day is of the form 01-31. */
    static InvalidInput noYear(String firstDay, int rows) {
        return Doubts.choose(
                "The dates have no year. Give the start of the first row, in any year.",
                List.of("start=" + (rows % 366 == 0 ? 2024 : 2023) + "-" + firstDay + "T00:00"));
    }

    /** Fills an empty grid with the table of one day, whose hours are its rows or columns and whose date stands above it. */
    static Optional<Grid> ofOneDay(Grid grid, Grid dated) {
        int header = IntStream.range(0, Math.min(grid.size() - 1, Layout.SEARCHED_ROWS))
                .filter(row ->
                        grid.cells(row).stream().filter(TimeColumns::isHour).count() >= TimeColumns.HOURS_OF_A_DAY
                                || (TimeChooser.isHourWord(grid.cell(row, 0))
                                        && grid.cell(row + 1, 0).matches("0*[01](:00.*)?")))
                .findFirst()
                .orElse(0);
        String above = Preamble.of(grid, header, List.of()).text();
        Optional<String> date = onlyDate(above);
        if (date.isEmpty()) {
            return Optional.empty();
        }
        dated.commaSeparated = grid.commaSeparated;
        dated.remarks.addAll(above.lines().toList());
        for (int row = header; row < grid.size(); row++) {
            List<String> cells = grid.cells(row);
            // Several days' reports may have been joined, and a report may have several tables.
            Optional<String> next = row == header ? Optional.empty() : onlyDate(String.join(" ", cells));
            boolean words = cells.stream().noneMatch(Numerals::isNumber) || cells.equals(grid.cells(header));
            if (next.isPresent()) {
                date = next;
            } else if (words || !Body.isSummary(grid, row)) {
                dated.add(
                        grid.line(row),
                        words && Header.filled(cells) == 1 ? cells : withFirst(words ? "date" : date.get(), cells));
            }
        }
        return Optional.of(dated);
    }

    private static Optional<String> onlyDate(String text) {
        List<String> dates = Stream.of(text.split("[\\s,;]+", -1))
                .filter(word -> !Numerals.isNumber(word)
                        || word.chars().filter(c -> c == '.').count() == 2)
                .map(word -> word.replaceFirst(":$", ""))
                .filter(word -> Stamp.parse(word) != null)
                .distinct()
                .toList();
        return dates.stream().filter(date -> dates.size() == 1).findFirst();
    }

    private static boolean isNumbers(List<String> cells) {
        return cells.stream().anyMatch(Numerals::isNumber)
                && cells.stream().allMatch(cell -> Numerals.isNumber(cell) || Numerals.isMissing(cell));
    }

    private static List<String> withFirst(String cell, List<String> cells) {
        return Stream.concat(Stream.of(cell), cells.stream()).toList();
    }

    static Optional<LocalDateTime> start(@Nullable String given, Preamble above) {
        if (given != null) {
            return Optional.of(
                    parse(given)
                            .orElseThrow(
                                    () -> new InvalidInput(
                                            "start",
                                            Words.quote(given)
                                                    + " is no date and time such as 2024-01-01T00:00. Give the zone with --time-zone.")));
        }
        return START.matcher(above.text())
                .results()
                .flatMap(found -> parse(found.group(1)).stream())
                .findFirst()
                .or(() -> above.year().map(year -> LocalDateTime.of(year, 1, 1, 0, 0)));
    }

    /** Only a date that begins with its year is beyond doubt. */
    private static Optional<LocalDateTime> parse(String text) {
        Stamp stamp = Stamp.parse(text.strip());
        Long day = stamp == null || stamp.order() == null || stamp.offset() != null ? null : stamp.day(stamp.order());
        return stamp == null || day == null
                ? Optional.empty()
                : Optional.of(Clock.local(1440 * day + Math.max(0, stamp.minute())));
    }

    /** A step that the file states, or else the one at which the rows make a year, or else an hour. */
    private static int minutes(Preamble above, int rows) {
        Matcher stated = STEP.matcher(above.text());
        if (!stated.find()) {
            return STEPS.getOrDefault(rows, rows % 366 == 0 ? STEPS.getOrDefault(rows / 366 * 365, 60) : 60);
        }
        int count = Integer.parseInt(stated.group(1));
        return Math.max(
                1,
                switch (stated.group(2).toLowerCase(Locale.ROOT)) {
                    case "h" -> 60 * count;
                    case "s" -> count / 60;
                    default -> count;
                });
    }
}
