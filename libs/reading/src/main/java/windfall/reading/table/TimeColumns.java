package windfall.reading.table;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import windfall.reading.Doubts;

/**
 * The columns that give a row's time.
 *
 * @param texts each row's date, perhaps with its time
 * @param header the names of the columns that the time comes from
 * @param clocks each row's time of day or its period's number, where that is not in the date's cell
 * @param used every column that is about time, chosen or not
 */
record TimeColumns(IntFunction<String> texts, String header, Optional<IntFunction<String>> clocks, Set<Integer> used) {
    static final Pattern ENDING = Pattern.compile(
            "(?<![a-z])(end|ending|ended|ende|bis|to|until|fin|he|slut|til)(?![a-z])|hourending|endtime|enddate|settlementdate$");
    static final Pattern STARTING =
            Pattern.compile("start|begin|anfang|(?<![a-z])(von|from|inicio|debut|fra|hb)(?![a-z])");
    static final Pattern PERIOD = Pattern.compile(
            "(?i)(?:h|he|hb|hr|hour(?: ending)?|hora|ora|heure|stunde|uur|q|p|sp|tp|period|slot|block|interval)?[ .-]?(\\d{1,3}) ?(?:[abhx*時시]|dst)?");

    private static final Pattern PREFIXED =
            Pattern.compile("(?i).+[ _.]((?:hour|hora|heure|stunde|hr|he|h)[ _]?\\d\\d?)");

    /** A table with this many columns that are named as hours has a day in each row. */
    static final int HOURS_OF_A_DAY = 23;

    static String words(String header) {
        return Doubts.plain(header.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ")
                .replace('_', ' '));
    }

    static boolean isEnding(String header) {
        return ENDING.matcher(words(header)).find()
                && !STARTING.matcher(words(header)).find();
    }

    /** Such as 13:00, 2B:00, 1 PM or 13 - 14. */
    static boolean isClock(String cell) {
        return cell.matches(
                "(?i)\\d{1,2}([ab]?:\\d\\d.*| ?[ap]\\.?m\\.?|h\\d\\d|(\\.\\d\\d)? ?- ?\\d{1,2}(\\.\\d\\d)? ?h?)");
    }

    /** Whether a header names an hour or another part of the day. */
    static boolean isHour(String header) {
        return isClock(hour(header)) || PERIOD.matcher(hour(header)).matches();
    }

    static String hour(String header) {
        return header.replaceFirst(" column \\d+$", "")
                .substring(prefix(header))
                .replace('_', ' ');
    }

    /** What a header says before its hour, as in Price_Hour01. */
    static String beforeHour(String header) {
        return header.substring(0, Math.max(0, prefix(header) - 1));
    }

    private static int prefix(String header) {
        Matcher found = PREFIXED.matcher(header);
        return found.matches() ? found.start(1) : 0;
    }
}
