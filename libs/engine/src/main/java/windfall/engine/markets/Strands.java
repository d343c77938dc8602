package windfall.engine.markets;

import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;

/**
 * The ways in which history can be laid over one calendar year. A strand is a year of history, moved by whole weeks
 * to within 24 days of the date, so that season and weekday both match. Where a strand has no day, another's stands in.
 *
 * @param days by day of the year and strand: the day of history
 */
record Strands(int count, int[][] days) {
    private static final int WEEKS_EITHER_WAY = 3;

    static final int PER_YEAR = 2 * WEEKS_EITHER_WAY + 1;

    static Strands of(HistoryDays history, int calendarYear) {

        int count = PER_YEAR * history.years.size();
        int[][] days = new int[Year.of(calendarYear).length()][count];
        for (int day = 0; day < days.length; day++) {
            int[] row = days[day];
            for (int strand = 0; strand < count; strand++) {
                int year = history.years.get(strand / PER_YEAR).year();
                int toWeekday =
                        Math.floorMod(Calendar.firstWeekday(calendarYear) - Calendar.firstWeekday(year) + 3, 7) - 3;
                int shift = toWeekday + 7 * (strand % PER_YEAR - WEEKS_EITHER_WAY);
                int source = history.firstDay(year) + day + shift;
                // Past either end of the history it repeats the last weeks, which the strand moved the other way leaves
                // out.
                int weeks = 7 * Math.floorDiv(Math.abs(shift) + 6, 7);
                row[strand] = source < 0
                        ? source + weeks
                        : source >= history.usable.length
                                ? Math.min(history.usable.length - 1, source - weeks)
                                : source;
            }
            int[] present =
                    Arrays.stream(row).filter(source -> history.usable[source]).toArray();
            if (present.length == 0) {
                throw new InvalidInput(
                        "market.method",
                        "There is no usable day of history within three weeks of "
                                + LocalDate.ofYearDay(calendarYear, day + 1)
                                        .toString()
                                        .substring(5) + " (month and day). Fill the gaps, or use jump_diffusion.");
            }
            for (int strand = 0, missing = 0; strand < count; strand++) {
                row[strand] = history.usable[row[strand]] ? row[strand] : present[missing++ % present.length];
            }
        }
        return new Strands(count, days);
    }
}
