package windfall.reading.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.DateOrder;
import windfall.reading.Doubts;

/**
 * The times of one series' rows as the file writes them, before any zone is applied.
 *
 * @param minutes since 1970 on the file's own clock
 * @param offsets ahead of UTC; {@link #NONE} where the cell has none. For numbered periods, their minutes since midnight
 * @param period the length of a numbered period, whose start is then counted from midnight; else 0
 * @param ending whether each time marks the end of its interval
 * @param namesEnds whether that is so, or the periods are numbered by their ends
 * @param zoneHint the text after a time, such as "(CET/CEST)"
 */
record WallTimes(long[] minutes, int[] offsets, int period, boolean ending, boolean namesEnds, String zoneHint) {
    static final int NONE = Integer.MIN_VALUE;

    /** @param clocks each row's time of day, where that is not in the date's cell */
    static WallTimes read(
            IntFunction<String> dates,
            @Nullable IntFunction<String> clocks,
            int count,
            String header,
            IntFunction<String> where,
            HistoryFile settings,
            Findings findings) {
        DateOrder order =
                settings.dateOrder() != null ? settings.dateOrder() : DateOrders.of(distinctDates(dates, count));
        long[] minutes = new long[count];
        int[] offsets = new int[count];
        int[] ofDay = new int[count];
        boolean numbered = clocks != null
                && IntStream.range(0, Math.min(count, 50)).noneMatch(i -> TimeColumns.isClock(clocks.apply(i)));
        boolean intervals = false;
        String hint = "";
        for (int i = 0; i < count; i++) {
            Stamp date = Stamp.parse(dates.apply(i));
            Long day = date == null ? null : date.day(order);
            Stamp time = clocks == null
                    ? date
                    : numbered ? null : Stamp.parseTime(clocks.apply(i).replaceFirst("^(\\d\\d?)-", "$1 - "));
            ofDay[i] = clocks != null && numbered
                    ? number(clocks.apply(i))
                    : time == null || (clocks != null && time.minute() < 0) ? -1 : Math.max(0, time.minute());
            if (day == null
                    || ofDay[i] < 0
                    || ofDay[i] > 1440
                    || (time != null && time.offset() != null && Math.abs(time.offset()) > 1440)) {
                throw new InvalidInput(
                        where.apply(i),
                        Words.quote((dates.apply(i) + " " + (clocks == null ? "" : clocks.apply(i))).strip())
                                + " is not a date and time from 1950 to 2200.");
            }
            minutes[i] = 1440 * day;
            offsets[i] = time == null || time.offset() == null ? NONE : time.offset();
            if (time != null && !time.rest().isEmpty() && hint.isEmpty()) {
                intervals = time.end() != null;
                hint = time.rest();
            }
        }
        if (isIntervalNotOffset(ofDay, offsets)) {
            Arrays.fill(offsets, NONE);
            intervals = true;
        }
        int period = numbered ? periodLength(ofDay) : 0;
        int firstNumber = numbered ? firstNumber(ofDay, header, settings) : 0;
        Arrays.setAll(minutes, i -> minutes[i] + (numbered ? (long) (ofDay[i] - firstNumber) * period : ofDay[i]));
        boolean ending = !numbered
                && !intervals
                && isEnding(
                        minutes,
                        ofDay,
                        offsets[0] != NONE || TimeColumns.words(header).contains("utc"),
                        header,
                        settings,
                        findings);
        // A period's number can run past midnight on the day that the clocks go back, so its day is kept beside it.
        return new WallTimes(
                minutes,
                numbered
                        ? Arrays.stream(ofDay)
                                .map(number -> (number - firstNumber) * period)
                                .toArray()
                        : offsets,
                period,
                ending,
                ending || (numbered && TimeColumns.isEnding(header)),
                hint);
    }

    private static Collection<Stamp> distinctDates(IntFunction<String> dates, int count) {
        Set<Stamp> distinct = new LinkedHashSet<>();

        for (int i = 0; i < count; i++) {
            Stamp stamp = Stamp.parse(dates.apply(i));
            if (stamp != null && stamp.order() == null) {
                Stream.of(stamp, stamp.minute() >= 23 * 60 ? stamp.end() : null)
                        .filter(Objects::nonNull)
                        .forEach(date -> distinct.add(new Stamp(
                                date.first(), date.second(), date.third(), null, date.dotted(), -1, null, "")));
            }
        }
        return distinct;
    }

    private static int number(String cell) {
        Matcher period = TimeColumns.PERIOD.matcher(cell);
        return period.matches() && Integer.parseInt(period.group(1)) <= 300 ? Integer.parseInt(period.group(1)) : -1;
    }

    /** "13:00-14:00" parses as a time 14 hours behind UTC; no real offset moves with the clock. */
    private static boolean isIntervalNotOffset(int[] ofDay, int[] offsets) {
        return Arrays.stream(offsets).distinct().count() > 1
                && IntStream.range(0, ofDay.length)
                                .filter(i -> offsets[i] != NONE
                                        && offsets[i] <= 0
                                        && Math.floorMod(-offsets[i] - ofDay[i] - 1, 1440) < 60)
                                .count()
                        > 0.9 * ofDay.length;
    }

    private static int periodLength(int[] numbers) {
        int most = Arrays.stream(numbers).max().orElse(0);
        return most <= 25 ? 60 : most <= 50 ? 30 : most <= 100 ? 15 : most <= 150 ? 10 : 5;
    }

    private static int firstNumber(int[] numbers, String header, HistoryFile settings) {
        if (Arrays.stream(numbers).anyMatch(number -> number == 0)
                && !Boolean.TRUE.equals(settings.hourEnding())
                && !TimeColumns.isEnding(header)) {
            return 0;
        }
        if (settings.hourEnding() != null) {
            return settings.hourEnding() ? 1 : 0;
        }
        if (Arrays.stream(numbers).max().orElse(0) >= 23 || TimeColumns.isEnding(header)) {
            return 1;
        }
        throw Doubts.choose(
                "The hours' numbers do not show whether 1 is the day's first hour.",
                List.of("hour_ending=true", "hour_ending=false"));
    }

    private static boolean isEnding(
            long[] minutes, int[] ofDay, boolean absolute, String header, HistoryFile settings, Findings findings) {
        if (settings.hourEnding() != null) {
            return settings.hourEnding();
        }
        if (TimeColumns.isEnding(header) || Arrays.stream(ofDay).anyMatch(minute -> minute == 1440)) {
            return true;
        }
        long[] sorted = Arrays.stream(minutes).sorted().distinct().toArray();
        boolean suspect = sorted.length >= 23
                && !TimeColumns.STARTING.matcher(TimeColumns.words(header)).find()
                && Math.floorMod(sorted[sorted.length - 1], 1440) == 0
                && Math.floorMod(sorted[0], 1440) == sorted[1] - sorted[0];
        String cause =
                "The times run from just after one midnight to another, so each may mark the end of its interval.";
        if (suspect && !absolute) {
            throw Doubts.choose(cause, List.of("hour_ending=true", "hour_ending=false"));
        }
        findings.warnIf(suspect, cause + " They are read as starts; if they are ends, give --hour-ending.");
        return false;
    }
}
