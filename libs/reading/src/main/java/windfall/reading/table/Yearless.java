package windfall.reading.table;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;

/** Gives a year to the stamps of a typical year, such as Jan 1, 12:00 am. */
final class Yearless {
    private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("[MMM d][d MMM][,] [h:mm a][H:mm]")
            .toFormatter(Locale.US);

    private record Time(MonthDay day, LocalTime clock) {}

    private Yearless() {}

    /** Fills an empty grid with the same table, in the year of its start. It is empty if the first column has no such stamps. */
    static Optional<Grid> withYear(Grid grid, @Nullable String given, Grid dated) {
        int first = IntStream.range(0, Math.min(grid.size(), Layout.SEARCHED_ROWS))
                .filter(row -> parse(grid.cell(row, 0)).isPresent())
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return Optional.empty();
        }
        MonthDay firstDay = parse(grid.cell(first, 0)).orElseThrow().day;
        int year = Undated.start(given, Preamble.of(grid, Math.max(0, first - 1), List.of()))
                .orElseThrow(() -> Undated.noYear(
                        DateTimeFormatter.ofPattern("MM-dd", Locale.ROOT).format(firstDay), grid.size() - first))
                .getYear();
        dated.commaSeparated = grid.commaSeparated;
        dated.remarks.addAll(grid.remarks);
        MonthDay last = firstDay;
        for (int row = 0; row < grid.size(); row++) {
            List<String> cells = new ArrayList<>(grid.cells(row));
            Time time = parse(cells.get(0)).orElse(null);
            if (time != null) {
                year += last.getMonthValue() == 12 && time.day.getMonthValue() == 1 ? 1 : 0;
                last = time.day;
                if (!time.day.isValidYear(year)) {
                    throw new InvalidInput(
                            grid.where(row),
                            "is on 29 February, which " + year + " does not have. Give --start in a leap year.");
                }
                cells.set(0, time.day.atYear(year).atTime(time.clock).toString());
            }
            dated.add(grid.line(row), cells);
        }
        return Optional.of(dated);
    }

    private static Optional<Time> parse(String cell) {
        try {
            TemporalAccessor parsed = FORM.parse(cell);
            return Optional.of(new Time(MonthDay.from(parsed), LocalTime.from(parsed)));
        } catch (DateTimeException other) {
            return Optional.empty();
        }
    }
}
