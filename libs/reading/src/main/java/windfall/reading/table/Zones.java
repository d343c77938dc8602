package windfall.reading.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The zone that a file states. */
final class Zones {
    private static final Pattern FIXED =
            Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT) ?(?:([+-]) ?(\\d\\d?)(?::?([03]0|45))?)?(?![a-z\\d])");
    private static final Pattern NAMED =
            Pattern.compile("(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)/[A-Za-z_]+");
    private static final Pattern EUROPEAN =
            Pattern.compile("(?i)(?<![a-z])(CET|MEZ|EET|WET|GMT(?=/BST))(/[A-Z]+)?(?![a-z])");

    /** A line of the preamble that gives the offset of the data, and not that of the site. */
    private static final Pattern OFFSET = Pattern.compile(
            "(?im)(?:^[#\\s]*(?:data[ _]?)?|(?<=\\d )(?=\\w+=))(?:time[ _]?zone|(?:utc|gmt)[ _]?offset|offset from utc)[ _]?\\(?(?:(seconds)|(min(?:utes)?)|h|hours?)?\\)? ?[:=]+ ?([+-]?\\d{1,5}(?:\\.\\d\\d?)?)(?:e0)?(?:$| (?=\\w+[- ]?\\w*[=(]| ))");

    /** A line about the times, which is not about when or where the file was made. */
    private static final Pattern ABOUT_TIMES = Pattern.compile(
            "(?i)(?!.*(creat|generat|publish|updat|download|print|as of|site |local time ?zone|\\d:\\d\\d)).*(time|hour|interval|stamp).*");

    /** The words that say when the file was made, or which zone its times are not in. */
    private static final Pattern BESIDE_THE_POINT = Pattern.compile(
            "(?i)\\b(?:time of (?:export|creation|download|printing)|(?:export|creation|download|print) time|not(?: in)? (?=[\\w ]{0,25}time\\b|[a-z]{2,3}t\\b|utc\\b))[^,;.\\n]*");

    /** The offsets that a column of zones names. CST is also China's, so it counts only beside CDT. */
    private static final Map<String, Integer> ABBREVIATIONS = Map.ofEntries(
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("MEZ", 1),
            Map.entry("CEST", 2),
            Map.entry("MESZ", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CST", -6),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    private Zones() {}

    /**
     * The zones to try, best guess first, or none if the file states none. "CET" and "GMT+1" are written both with and
     * without summer time in mind.
     *
     * @param hint the text after a time
     * @param standard gives a zone's standard offset
     */
    static List<ZoneId> stated(
            String hint, String header, String around, @Nullable ZoneId given, Function<ZoneId, ZoneOffset> standard) {
        String notes = BESIDE_THE_POINT.matcher(around).replaceAll("");
        Matcher note = Pattern.compile(
                        "(?i)(?:\\b" + Pattern.quote(header)
                                + "|(?<!site |local )time ?zone|time.standard|times?|timestamps?|hours)(?: is| are)?(?: in |[:=] ?| )(?=([^,;\\n]{3,30}))")
                .matcher(notes);
        Stream<List<ZoneId>> inOrder = Stream.of(
                        Stream.of(hint, apart(header)).map(text -> in(text, given, standard)),
                        offsetIn(notes).stream().map(List::<ZoneId>of),
                        note.results()
                                .limit(20)
                                .map(found -> in(found.group(1).replaceFirst(" \\S+ in .*", ""), given, standard)),
                        notes.lines()
                                .filter(line -> ABOUT_TIMES.matcher(line).matches())
                                .map(line -> NamedZones.in(line, given, standard)),
                        // PVGIS gives its hours in UTC, and does not say so.
                        Stream.of(notes.contains("PVGIS") ? List.<ZoneId>of(ZoneOffset.UTC) : List.<ZoneId>of()))
                .flatMap(Function.identity());
        return inOrder.filter(zones -> !zones.isEmpty()).findFirst().orElse(List.of());
    }

    /** Whether the times or their header give the zone in a form that can mean nothing else. */
    static boolean isBeyondDoubt(String hint, String header) {
        return !hint.isBlank()
                || Stream.of(FIXED, NAMED, EUROPEAN)
                        .anyMatch(form -> form.matcher(apart(header)).find());
    }

    private static String apart(String header) {
        return header.replaceAll("(?<=[a-z])(?=UTC|CET|GMT)|(?<=UTC|GMT)(?=[A-Z][a-z])", " ");
    }

    /** Whether these cells each name an offset. */
    static boolean areOffsets(List<String> cells) {
        return ABBREVIATIONS.keySet().containsAll(cells) && (!cells.contains("CST") || cells.contains("CDT"));
    }

    /** Such a cell as it would stand after a time. */
    static String suffix(String cell) {
        Integer hours = ABBREVIATIONS.get(cell);
        return hours == null ? "" : String.format(Locale.ROOT, " UTC%+03d", hours);
    }

    private static Optional<ZoneOffset> offsetIn(String notes) {
        return OFFSET.matcher(notes)
                .results()
                .map(found -> Double.parseDouble(found.group(3))
                        * (found.group(1) != null ? 1 : found.group(2) != null ? 60 : 3600))
                .filter(seconds -> Math.abs(seconds) <= 14 * 3600 && seconds % 900 == 0)
                .map(seconds -> ZoneOffset.ofTotalSeconds(seconds.intValue()))
                .findFirst();
    }

    private static List<ZoneId> in(String text, @Nullable ZoneId given, Function<ZoneId, ZoneOffset> standard) {
        Matcher named = NAMED.matcher(text);
        if (named.find() && ZoneId.getAvailableZoneIds().contains(named.group())) {
            return List.of(ZoneId.of(named.group()));
        }
        Matcher european = EUROPEAN.matcher(text);
        if (european.find()) {
            ZoneId zone = ZoneId.of(european.group(1)
                    .toUpperCase(Locale.ROOT)
                    .replace("MEZ", "CET")
                    .replace("GMT", "WET"));
            if (european.group(2) != null) {
                return List.of(zone);
            }
            return List.of(
                    given != null && standard.apply(given).equals(standard.apply(zone)) ? given : zone,
                    zone,
                    standard.apply(zone));
        }
        Matcher fixed = FIXED.matcher(text);
        if (!fixed.find() || (fixed.group(1) != null && Integer.parseInt(fixed.group(2)) > 14)) {
            return NamedZones.in(text, given, standard);
        }
        if (fixed.group(1) == null) {
            return List.of(ZoneOffset.UTC);
        }
        ZoneOffset zone = ZoneOffset.of(String.format(
                Locale.ROOT,
                "%s%02d:%s",
                fixed.group(1),
                Integer.parseInt(fixed.group(2)),
                Objects.requireNonNullElse(fixed.group(3), "00")));
        return given != null && standard.apply(given).equals(zone) ? List.of(zone, given) : List.of(zone);
    }
}
