package windfall.markets.reading.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import windfall.markets.reading.Doubts;

/**
 * The columns that give a row's time.
 *
 * @param texts each row's date, perhaps with its time
 * @param header the names of the columns that the time comes from
 * @param hourColumn a time of day or a period's number beside the date; -1 if there is none
 * @param minuteColumn likewise, for minutes in a column of their own
 * @param used every column that is about time, chosen or not
 */
record TimeColumns(IntFunction<String> texts, String header, int hourColumn, int minuteColumn, Set<Integer> used) {
    static final Pattern ENDING = Pattern.compile(
            "(?<![a-z])(end|ending|ended|ende|bis|to|until|fin|he|slut|til)(?![a-z])|hourending|endtime|enddate|settlementdate$");
    static final Pattern STARTING =
            Pattern.compile("start|begin|anfang|(?<![a-z])(von|from|inicio|debut|fra|hb)(?![a-z])");
    static final Pattern PERIOD =
            Pattern.compile("(?i)(?:h|he|hb|hour|hora|ora|stunde|uur|q|p)? ?(\\d{1,3}) ?(?:[abh*]|dst)?");

    private static final Pattern HOUR_WORD = Pattern.compile(
            "hour|\\bh[re]?\\b|\\bhb\\b|hora|heure|stunde|\\bora\\b|\\buur\\b|time|zeit|timme|period|interval|quarter|\\bsp\\b|\\bmtu\\b|godzina");

    static TimeColumns of(Layout layout) {
        Set<Integer> used = new HashSet<>(layout.dateColumns());
        List<Integer> stamps = new ArrayList<>();
        List<Integer> clocks = new ArrayList<>();
        int minutes = -1;
        for (int column = 0; column < layout.headers().size(); column++) {
            List<String> sample = layout.sample(column);
            String name = words(layout.header(column));
            if (sample.isEmpty()) {
                continue;
            }
            if (mostly(
                            sample,
                            cell -> Stamp.parse(cell) != null
                                    && (!Numerals.isNumber(cell)
                                            || Layout.TIME_WORD.matcher(name).find()))
                    || layout.dateColumns().contains(column)) {
                used.add(column);
                if (sample.stream().map(Stamp::parse).anyMatch(stamp -> stamp != null && stamp.minute() > 0)
                        && sample.stream().distinct().count() > 1) {
                    stamps.add(column);
                }
            } else if (name.matches("min(ute[sn]?|uto)?")) {
                minutes = column;
                used.add(column);
            } else if (mostly(sample, TimeColumns::isClock)
                    || (HOUR_WORD.matcher(name).find()
                            && mostly(sample, cell -> PERIOD.matcher(cell).matches())
                            && !name.matches(".*(price|wind|solar|mw).*"))) {
                clocks.add(column);
                used.add(column);
            }
        }
        Comparator<Integer> better = Comparator.comparing((Integer column) -> isEnding(layout.header(column)))
                .thenComparing(column -> !words(layout.header(column)).matches(".*(utc|gmt).*")
                        && layout.sample(column).stream()
                                .map(Stamp::parse)
                                .noneMatch(stamp -> stamp != null && stamp.offset() != null));
        Optional<Integer> stamp = stamps.stream().min(better);
        if (stamp.isPresent()) {
            return new TimeColumns(
                    row -> layout.grid().cell(row, stamp.get()), layout.header(stamp.get()), -1, -1, used);
        }
        // A time of day says more than a period's number does.
        int clock = clocks.stream()
                .min(Comparator.comparing((Integer column) -> !mostly(layout.sample(column), TimeColumns::isClock))
                        .thenComparing(better))
                .orElse(-1);
        return new TimeColumns(
                layout.dates(),
                layout.header(layout.dateColumns().get(0)) + (clock < 0 ? "" : " " + layout.header(clock)),
                clock,
                minutes,
                used);
    }

    static String words(String header) {
        return Doubts.plain(header.replaceAll("(?<=[a-z])(?=[A-Z])", " ").replace('_', ' '));
    }

    static boolean isEnding(String header) {
        return ENDING.matcher(words(header)).find()
                && !STARTING.matcher(words(header)).find();
    }

    /** Such as 13:00, 1 PM or 13 - 14. */
    static boolean isClock(String cell) {
        return cell.matches(
                "(?i)\\d{1,2}(:\\d\\d.*| ?[ap]\\.?m\\.?|h\\d\\d|(\\.\\d\\d)? ?- ?\\d{1,2}(\\.\\d\\d)? ?h?)");
    }

    private static boolean mostly(List<String> sample, Predicate<String> test) {
        return sample.stream().filter(test).count() >= 0.9 * sample.size();
    }
}
