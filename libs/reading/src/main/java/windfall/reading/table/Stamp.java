package windfall.reading.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Quantity;
import windfall.engine.project.HistoryFile.DateOrder;
import windfall.reading.Doubts;

/**
 * A date as it is written, perhaps with a time, a zone and the end of an interval.
 *
 * @param order null where only the whole file can tell day from month
 * @param minute of the day, up to 24:00; -1 if there is no time
 * @param offset minutes ahead of UTC, where the cell says
 * @param rest the text after it
 */
record Stamp(
        int first,
        int second,
        int third,
        @Nullable DateOrder order,
        boolean dotted,
        int minute,
        @Nullable Integer offset,
        String rest) {
    private static final List<String> MONTHS = List.of(
            "jan|ene|gen",
            "feb|fev",
            "mar|mrz|maa|mrt",
            "apr|abr|avr",
            "may|mai|mei|maj|mag",
            "jun|juin|giu",
            "jul|juil|lug",
            "aug|ago|aou",
            "sep|set",
            "oct|okt|ott|out",
            "nov",
            "dec|dez|dic|des");
    private static final List<Pattern> MONTH_NAMES =
            MONTHS.stream().map(Pattern::compile).toList();
    private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? )??";
    private static final Pattern YEAR_FIRST = Pattern.compile("'?" + WEEKDAY
            + "(\\d{4})(?:[-/.年] ?| (?=\\d\\d? \\d))(\\d{1,2}|\\p{L}{3,10})[-/.月 ] ?(\\d{1,2})(?!\\d)日?");
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[T :_]?([0-2]\\d)([0-5]\\d)?(?:00)?)?(?![\\d.,:])");
    private static final Pattern DAY_FIRST = Pattern.compile(
            "'?" + WEEKDAY
                    + "(\\d{1,2})(?:st|nd|rd|th)?(?:([-/.]| (?=\\d\\d? (?:19|20)\\d\\d)) ?(\\d{1,2})\\2 ?|[-/. ]{0,2}(?:de )?(\\p{L}{3,10})[-/., ]{0,2}(?:de )?)(\\d{4}|\\d\\d)(?![\\d])");
    private static final Pattern MONTH_FIRST =
            Pattern.compile(WEEKDAY + "(\\p{L}{3,10})[-. ]{1,2}(\\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\\d{4})");
    private static final Pattern TIME = Pattern.compile(
            "(?i)\\.?(?:[T_, ]+|:)(?:at |um |kl\\.? )?(\\d{1,2})(?:[ab]?[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,]\\d+)?)?)?(?!\\d) ?(?:([ap])\\.? ?m\\b\\.?|uhr|h\\b)?");
    private static final Pattern OFFSET = Pattern.compile(
            "(?i) ?\\(?(?:(?:UTC|GMT)?([+-])(\\d\\d?)(?::?(\\d\\d))?(?![\\d./-])|(Z|[A-Z]{3,4})\\b(?!/))\\)?");
    private static final Pattern UNTIL = Pattern.compile("(?i)(?: ?\\(?[A-Z]{3,4}\\)?)? ?(?:-|/|to|bis) ?(?=\\d)");
    private static final Map<String, Integer> ABBREVIATIONS =
            Map.of("Z", 0, "UTC", 0, "GMT", 0, "WET", 0, "WEST", 60, "BST", 60, "CEST", 120, "MESZ", 120, "EEST", 180);

    /** Null if the text does not start with a date. */
    static @Nullable Stamp parse(String text) {
        if (text.length() < 6) {
            return null;
        }
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.lookingAt()) {
            return withTime(
                    number(date, 1),
                    month(date.group(2)),
                    number(date, 3),
                    DateOrder.YMD,
                    false,
                    text.substring(date.end()));
        }
        if (date.usePattern(DAY_FIRST).reset().lookingAt()) {
            boolean named = date.group(4) != null;
            return withTime(
                    number(date, 1),
                    month(date.group(named ? 4 : 3)),
                    number(date, 5),
                    named ? DateOrder.DMY : null,
                    ".".equals(date.group(2)),
                    text.substring(date.end()));
        }
        if (date.usePattern(COMPACT).reset().lookingAt()) {
            String time = date.group(4) == null
                    ? ""
                    : " " + date.group(4) + ":" + Objects.requireNonNullElse(date.group(5), "00");
            return withTime(
                    number(date, 1),
                    number(date, 2),
                    number(date, 3),
                    DateOrder.YMD,
                    false,
                    time + text.substring(date.end()));
        }
        return date.usePattern(MONTH_FIRST).reset().lookingAt()
                ? withTime(
                        month(date.group(1)),
                        number(date, 2),
                        number(date, 3),
                        DateOrder.MDY,
                        false,
                        text.substring(date.end()))
                : null;
    }

    private static @Nullable Stamp withTime(
            int first, int second, int third, @Nullable DateOrder order, boolean dotted, String after) {
        if (first < 0 || second < 0) {
            return null;
        }
        Matcher time = TIME.matcher(after);
        if (!time.lookingAt()) {
            return new Stamp(first, second, third, order, dotted, -1, null, after);
        }
        int hour = time.group(4) == null
                ? number(time, 1)
                : number(time, 1) % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        // A spreadsheet's 00:59:59.997 is 01:00.
        int minute = 60 * hour + number(time, 2) + (number(time, 3) >= 30 ? 1 : 0);
        Matcher zone = OFFSET.matcher(after).region(time.end(), after.length());
        Integer offset = null;
        if (zone.lookingAt()) {
            offset = zone.group(4) != null
                    ? ABBREVIATIONS.get(zone.group(4).toUpperCase(Locale.ROOT))
                    : Integer.valueOf((zone.group(1).equals("-") ? -1 : 1) * (60 * number(zone, 2) + number(zone, 3)));
        }
        return new Stamp(
                first,
                second,
                third,
                order,
                dotted,
                minute,
                offset,
                after.substring(offset == null ? time.end() : zone.end()));
    }

    /** A time of day on its own, as in a column beside the date. */
    static @Nullable Stamp parseTime(String text) {
        return withTime(1, 1, 2000, DateOrder.DMY, false, " " + text);
    }

    private static int number(Matcher found, int group) {
        return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        String name = Doubts.plain(text);
        return IntStream.range(0, 12)
                .filter(month -> MONTH_NAMES.get(month).matcher(name).lookingAt())
                .map(month -> month + 1)
                .findFirst()
                .orElse(-1);
    }

    /** Days since 1970 if it is read in that order; null if there is no such date. */
    @Nullable
    Long day(DateOrder fileOrder) {
        DateOrder used = order == null ? fileOrder : order;
        int written = used == DateOrder.YMD ? first : third;
        int year = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
        int month = used == DateOrder.MDY ? first : second;
        int day = used == DateOrder.DMY ? first : used == DateOrder.MDY ? second : third;
        boolean valid = Quantity.YEAR.allows(year)
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return valid ? LocalDate.of(year, month, day).toEpochDay() : null;
    }

    /** The end, if the cell is an interval such as "01.01.2019 00:00 - 01.01.2019 01:00" or "00:00 - 00:15". */
    @Nullable
    Stamp end() {
        Matcher dash = UNTIL.matcher(rest);
        if (rest.isEmpty() || !dash.lookingAt()) {
            return null;
        }
        String text = rest.substring(dash.end());
        Stamp whole = parse(text);
        return whole != null ? whole : withTime(first, second, third, order, dotted, " " + text);
    }

    /** A spreadsheet's count of days, as ISO text to the nearest minute; midnight is a bare date. */
    static String ofSerial(double days) {
        LocalDateTime time = LocalDateTime.of(1899, 12, 30, 0, 0).plusMinutes(Math.round(Math.min(days, 1e6) * 1440));
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
