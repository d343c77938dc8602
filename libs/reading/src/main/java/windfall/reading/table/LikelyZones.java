package windfall.reading.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import windfall.reading.Doubts;

/** The zones to offer for a file that states none. */
final class LikelyZones {

    private static final Pattern LONGITUDE = Pattern.compile(
            "(?i)\\blong?(?:itude)?(?: ?\\(([^)]{0,20})\\))?[:= ]+([EW] )?(-?\\d{1,3}(?:\\.\\d+)?)(?:°? ?([EW])\\b)?");

    /** No country's standard time is further from its sun than this. */
    private static final double MOST_HOURS_OFF = 2.6;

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
            "₹|inr|rs", List.of("Asia/Kolkata"),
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

    private LikelyZones() {}

    /**
     * The zones that the file's words point to and whose changes of the clock its times fit. Where no zone with summer
     * time fits, their standard times are offered.
     */
    static List<String> of(String words, ToLongFunction<ZoneId> misfits, Function<ZoneId, ZoneOffset> standard) {
        String plain = Doubts.plain(words);
        Optional<Double> sun = hoursAhead(words);
        Predicate<ZoneId> near = zone ->
                sun.isEmpty() || Math.abs(standard.apply(zone).getTotalSeconds() / 3600.0 - sun.get()) < MOST_HOURS_OFF;
        List<ZoneId> signed = Stream.concat(
                        sun.map(hours -> ZoneOffset.ofHours((int) Math.round(hours))).stream(),
                        new TreeMap<>(BY_SIGN)
                                .entrySet().stream()
                                        .filter(sign -> Pattern.compile("(?<![a-z])(" + sign.getKey() + ")(?![a-z])")
                                                .matcher(plain)
                                                .find())
                                        .flatMap(sign -> sign.getValue().stream())
                                        .map(ZoneId::of))
                .filter(near)
                .toList();
        List<ZoneId> usual = USUAL.stream().map(ZoneId::of).filter(near).toList();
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

    /** How far the sun's time is ahead of UTC at the longitude that the file gives. A logger that knows none writes 0. */
    private static Optional<Double> hoursAhead(String words) {
        return LONGITUDE
                .matcher(words)
                .results()
                // A list of latitude and longitude begins with the latitude.
                .filter(found -> !words.substring(0, found.start()).matches("(?is).*\\blat\\w*, ?"))
                .map(found -> Double.parseDouble(found.group(3))
                        * (Stream.of(1, 2, 4)
                                        .map(found::group)
                                        .anyMatch(side -> side != null && side.matches("(?i)(.* )?w(est)? ?"))
                                ? -1
                                : 1))
                .filter(degrees -> degrees != 0)
                .map(degrees -> Math.IEEEremainder(degrees, 360) / 15)
                .findFirst();
    }
}
