package windfall.markets.reading.table;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;
import windfall.markets.reading.Doubts;
import windfall.markets.reading.Samples;

/** Turns a series' written times into intervals in UTC. What the file says of its zone comes before the setting. */
final class Timeline {
    private static final Pattern FIXED =
            Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT) ?(?:([+-]) ?(\\d\\d?)(?::?([03]0|45))?)?(?![a-z\\d])");
    private static final Pattern NAMED =
            Pattern.compile("(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)/[A-Za-z_]+");
    private static final Pattern EUROPEAN =
            Pattern.compile("(?i)(?<![a-z])(CET|MEZ|EET|WET|GMT(?=/BST))(/[A-Z]+)?(?![a-z])");

    private final WallTimes wall;
    private final boolean[] valued;
    private final IntFunction<String> where;
    private final Findings findings;

    /** A way to read the times, and how well it fits. */
    private record Attempt(ZoneId zone, Clock clock, int[] lengths) {}

    Timeline(WallTimes wall, boolean[] valued, IntFunction<String> where, Findings findings) {
        this.wall = wall;
        this.valued = valued;
        this.where = where;
        this.findings = findings;
    }

    Samples samples(double[] values, String header, String notes, @Nullable String setting) {
        ZoneId given = setting == null ? null : ZoneId.of(setting);
        boolean absolute = wall.period() == 0
                && IntStream.range(0, values.length).allMatch(i -> wall.offsets()[i] != WallTimes.NONE);
        List<ZoneId> zones = absolute ? List.of(checkOffsets(given)) : zones(header, notes, given);
        Attempt best = zones.stream()
                .flatMap(this::attempts)
                .min(Comparator.comparingLong(attempt -> attempt.clock().misfits(valued)))
                .orElseThrow();
        long[] instants = best.clock().instants();
        List<String> skipped = IntStream.range(0, values.length)
                .filter(i -> valued[i] && instants[i] == Clock.NEVER)
                .mapToObj(where)
                .toList();
        if (!skipped.isEmpty() && best.clock().repeats() == 0) {
            throw Doubts.choose(
                    skipped.get(0) + " has a value in an hour that " + best.zone()
                            + " does not have, so the file is on another clock: perhaps standard time all year, or UTC.",
                    List.of("time_zone=" + standard(best.zone()), "time_zone=UTC"));
        }
        findings.warnIf(
                !skipped.isEmpty(),
                "Values in an hour that " + best.zone() + " does not have are left out: " + Doubts.some(skipped) + ".");
        findings.warnIf(
                best.clock().unordered(),
                "The rows are in no order, so the two hours that share a time when the clocks go back may be swapped.");
        warnIfSummerTimeIsMissed(best, absolute);
        Samples samples = new Samples(
                absolute
                        ? "the offsets in the file"
                        : best.zone().equals(ZoneOffset.UTC)
                                ? "UTC"
                                : best.zone().getId());
        for (int i = 0; i < values.length; i++) {
            if (valued[i] && instants[i] != Clock.NEVER) {
                samples.add(instants[i], best.lengths()[i], values[i]);
            }
        }
        return samples;
    }

    /** An end time is either the clock at the end of its interval, or the clock at its start plus its length. */
    private Stream<Attempt> attempts(ZoneId zone) {
        if (wall.period() > 0) {
            return Stream.of(new Attempt(
                    zone,
                    Clock.ofPeriods(wall.minutes(), wall.offsets(), wall.period(), valued, zone),
                    IntStream.range(0, valued.length).map(i -> wall.period()).toArray()));
        }
        Clock clock = Clock.of(wall.minutes(), wall.offsets(), zone);
        int[] lengths = Clock.lengths(clock.instants(), wall.ending());
        if (!wall.ending()) {
            return Stream.of(new Attempt(zone, clock, lengths));
        }
        int[] wallLengths = Clock.lengths(wall.minutes(), true);
        return Stream.of(
                new Attempt(
                        zone,
                        new Clock(earlier(clock.instants(), lengths), clock.repeats(), clock.unordered()),
                        lengths),
                new Attempt(zone, Clock.of(earlier(wall.minutes(), wallLengths), wall.offsets(), zone), wallLengths));
    }

    private static long[] earlier(long[] ends, int[] lengths) {
        return IntStream.range(0, ends.length)
                .mapToLong(i -> ends[i] == Clock.NEVER ? ends[i] : ends[i] - lengths[i])
                .toArray();
    }

    /** The zones to try, best guess first. "CET" and "GMT+1" are written both with and without summer time in mind. */
    private List<ZoneId> zones(String header, String notes, @Nullable ZoneId given) {
        Matcher note = Pattern.compile("(?i)(?:\\b" + Pattern.quote(header)
                        + "|time ?zone|times?|timestamps?|hours)(?: is| are)?(?: in|:|=)? ([^,;\\n]{3,30})")
                .matcher(notes);
        for (String text : List.of(
                wall.zoneHint(),
                header.replaceAll("(?<=[a-z])(?=UTC|CET|GMT)", " "),
                note.find() ? note.group(1) : "")) {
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
                boolean pinned = given != null
                        && european.group(2) == null
                        && standard(given).equals(standard(zone));
                return european.group(2) != null
                        ? List.of(zone)
                        : Stream.of(pinned ? given : zone, zone, standard(zone)).toList();
            }
            Matcher fixed = FIXED.matcher(text);
            if (fixed.find() && (fixed.group(1) == null || Integer.parseInt(fixed.group(2)) <= 14)) {
                ZoneOffset zone = fixed.group(1) == null
                        ? ZoneOffset.UTC
                        : ZoneOffset.of(String.format(
                                Locale.ROOT,
                                "%s%02d:%s",
                                fixed.group(1),
                                Integer.parseInt(fixed.group(2)),
                                Objects.requireNonNullElse(fixed.group(3), "00")));
                return fixed.group(1) != null
                                && given != null
                                && standard(given).equals(zone)
                        ? List.of(zone, given)
                        : List.of(zone);
            }
        }
        if (given == null) {
            throw Doubts.choose(
                    "The times do not say their zone. Give it, as UTC or by name.",
                    List.of(
                            "time_zone=UTC",
                            "time_zone=Europe/Berlin",
                            "time_zone=Europe/Madrid",
                            "time_zone=Europe/London"));
        }
        return List.of(given);
    }

    private ZoneOffset standard(ZoneId zone) {
        return ZoneOffset.ofHours(Calendar.standardOffset(zone, wall.minutes()[0] / 60));
    }

    /** Where nearly all offsets are the zone's, a stray one is a fault and its wall clock is right. */
    private ZoneId checkOffsets(@Nullable ZoneId given) {
        int[] offsets = wall.offsets();
        IntPredicate fits = i -> given != null
                && given.getRules().getValidOffsets(Clock.local(wall.minutes()[i])).stream()
                        .anyMatch(offset -> offset.getTotalSeconds() == 60 * offsets[i]);
        Set<Integer> own = IntStream.range(0, offsets.length)
                .filter(fits)
                .mapToObj(i -> offsets[i])
                .collect(Collectors.toSet());
        if (given != null && IntStream.range(0, offsets.length).filter(fits).count() > 0.9 * offsets.length) {
            int[] stray = IntStream.range(0, offsets.length)
                    .filter(i -> !own.contains(offsets[i]))
                    .toArray();
            findings.warnIf(
                    stray.length > 0,
                    "These rows have an offset that " + given + " never has, and are read by their wall clock: "
                            + Doubts.some(Arrays.stream(stray).mapToObj(where).toList()) + ".");
            Arrays.stream(stray).forEach(i -> offsets[i] = WallTimes.NONE);
            return given;
        }
        Map<Integer, Long> counts =
                Arrays.stream(offsets).boxed().collect(Collectors.groupingBy(offset -> offset, Collectors.counting()));
        List<String> rare = IntStream.range(0, offsets.length)
                .filter(i -> counts.size() > 2 && counts.getOrDefault(offsets[i], 0L) < 0.01 * offsets.length)
                .mapToObj(where)
                .toList();
        findings.warnIf(
                !rare.isEmpty(),
                "These rows have an offset that the rest do not; with --time-zone their wall clock is read: "
                        + Doubts.some(rare) + ".");
        return ZoneOffset.UTC;
    }

    /** A repeated hour in the small hours of an autumn Sunday means a clock with summer time. */
    private void warnIfSummerTimeIsMissed(Attempt best, boolean absolute) {
        if (absolute || !best.zone().getRules().isFixedOffset()) {
            return;
        }
        long[] sorted = Arrays.stream(wall.minutes()).sorted().toArray();
        int[] repeated = IntStream.range(1, sorted.length)
                .filter(i -> sorted[i] == sorted[i - 1])
                .toArray();
        if (repeated.length > 0
                && Arrays.stream(repeated)
                        .mapToObj(i -> Clock.local(sorted[i]))
                        .allMatch(time -> time.getDayOfWeek() == DayOfWeek.SUNDAY
                                && time.getHour() <= 4
                                && time.getMonthValue() >= 10)) {
            throw new InvalidInput(
                    "time_zone",
                    Clock.local(sorted[repeated[0]]) + " is there twice, as on a clock with summer time, which "
                            + best.zone() + " is not. Give the zone by name, such as --time-zone Europe/Berlin.");
        }
    }
}
