package windfall.reading.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.reading.Doubts;

/** The zone that a file states, and those that its signs suggest where it states none. */
final class Zones {
    private static final Pattern FIXED =
            Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT) ?(?:([+-]) ?(\\d\\d?)(?::?([03]0|45))?)?(?![a-z\\d])");
    private static final Pattern NAMED =
            Pattern.compile("(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)/[A-Za-z_]+");
    private static final Pattern EUROPEAN =
            Pattern.compile("(?i)(?<![a-z])(CET|MEZ|EET|WET|GMT(?=/BST))(/[A-Z]+)?(?![a-z])");

    /** A line of the preamble that gives the offset of the data, and not that of the site. */
    private static final Pattern OFFSET = Pattern.compile(
            "(?im)^[#\\s]*(?:data[ _]?)?(?:time[ _]?zone|(?:utc|gmt)[ _]?offset)([ _]?seconds)?(?: ?\\((?:h|hours?)\\))?:+ ?([+-]?\\d{1,5}(?:\\.\\d\\d?)?)(?:e0)?$");

    private static final Pattern LONGITUDE =
            Pattern.compile("(?i)\\blon(?:gitude)?(?: \\(decimal degrees\\))?[: ]+(-?\\d{1,3}(?:\\.\\d+)?)");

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

    /** The zones that a currency or a script points to. */
    private static final Map<String, List<String>> BY_SIGN = Map.of(
            "€|eur|dkk|nok|sek|pln|czk|chf|huf", List.of("Europe/Berlin", "Europe/Helsinki", "Europe/Lisbon"),
            "£|gbp", List.of("Europe/London"),
            "\\$|usd|cad", List.of("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles"),
            "\\$|aud|rrp", List.of("Australia/Brisbane", "Australia/Sydney"),
            "nzd", List.of("Pacific/Auckland"),
            "円|jpy|\\p{IsKatakana}|\\p{IsHiragana}", List.of("Asia/Tokyo"),
            "元|cny", List.of("Asia/Shanghai"),
            "krw|\\p{IsHangul}", List.of("Asia/Seoul"),
            "₹|inr", List.of("Asia/Kolkata"),
            "tl|try", List.of("Europe/Istanbul"));

    private static final List<String> USUAL = List.of(
            "Europe/Berlin",
            "Europe/London",
            "Europe/Helsinki",
            "America/New_York",
            "America/Chicago",
            "America/Denver",
            "America/Los_Angeles",
            "Australia/Sydney",
            "Pacific/Auckland");

    private Zones() {}

    /**
     * The zones to try, best guess first, or none if the file states none. "CET" and "GMT+1" are written both with and
     * without summer time in mind.
     *
     * @param hint the text after a time
     * @param standard gives a zone's standard offset
     */
    static List<ZoneId> stated(
            String hint, String header, String notes, @Nullable ZoneId given, Function<ZoneId, ZoneOffset> standard) {
        Matcher note = Pattern.compile(
                        "(?i)(?:\\b" + Pattern.quote(header)
                                + "|(?<!site |local )time ?zone|time.standard|times?|timestamps?|hours)(?: is| are)?(?: in|:|=)? ([^,;\\n]{3,30})")
                .matcher(notes);
        Stream<List<ZoneId>> inOrder = Stream.of(
                        Stream.of(hint, header.replaceAll("(?<=[a-z])(?=UTC|CET|GMT)|(?<=UTC|GMT)(?=[A-Z][a-z])", " "))
                                .map(text -> in(text, given, standard)),
                        offsetIn(notes).stream().map(List::<ZoneId>of),
                        note.results()
                                .limit(20)
                                .map(found -> in(found.group(1).replaceFirst(" \\S+ in .*", ""), given, standard)),
                        // PVGIS gives its hours in UTC, and does not say so.
                        Stream.of(notes.contains("PVGIS") ? List.<ZoneId>of(ZoneOffset.UTC) : List.<ZoneId>of()))
                .flatMap(Function.identity());
        return inOrder.filter(zones -> !zones.isEmpty()).findFirst().orElse(List.of());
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
                .map(found -> Double.parseDouble(found.group(2)) * (found.group(1) == null ? 3600 : 1))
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
            return List.of();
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

    /**
     * The zones that the file's words point to and whose changes of the clock its times fit. Where no zone with summer
     * time fits, their standard times are offered.
     */
    static List<String> suggested(String words, ToLongFunction<ZoneId> misfits, Function<ZoneId, ZoneOffset> standard) {
        String plain = Doubts.plain(words);
        Matcher longitude = LONGITUDE.matcher(words);
        List<ZoneId> signed = Stream.concat(
                        longitude.find()
                                ? Stream.of(ZoneOffset.ofHours((int) Math.round(
                                        Math.IEEEremainder(Double.parseDouble(longitude.group(1)), 360) / 15)))
                                : Stream.empty(),
                        new TreeMap<>(BY_SIGN)
                                .entrySet().stream()
                                        .filter(sign -> Pattern.compile("(?<![a-z])(" + sign.getKey() + ")(?![a-z])")
                                                .matcher(plain)
                                                .find())
                                        .flatMap(sign -> sign.getValue().stream())
                                        .map(ZoneId::of))
                .toList();
        List<ZoneId> usual = USUAL.stream().map(ZoneId::of).toList();
        Map<ZoneId, Long> fits = new LinkedHashMap<>();
        Stream.of(signed, List.<ZoneId>of(ZoneOffset.UTC), usual)
                .flatMap(List::stream)
                .distinct()
                .forEach(zone -> fits.put(zone, misfits.applyAsLong(zone)));
        long least = Collections.min(fits.values());
        Predicate<ZoneId> fitting = zone -> fits.getOrDefault(zone, least) == least;
        boolean changes = !fitting.test(ZoneOffset.UTC);
        List<ZoneId> likely = signed.isEmpty() || (changes && signed.stream().noneMatch(fitting)) ? usual : signed;
        return Stream.concat(
                        likely.stream()
                                .filter(zone -> !changes || fitting.test(zone))
                                .map(zone -> fitting.test(zone) ? zone : standard.apply(zone)),
                        Stream.of(ZoneOffset.UTC).filter(utc -> !changes))
                .map(zone -> zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
                .toList();
    }
}
