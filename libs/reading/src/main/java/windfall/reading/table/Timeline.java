package windfall.reading.table;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;
import windfall.reading.Doubts;
import windfall.reading.Samples;

/** Turns a series' written times into intervals in UTC. What the file says of its zone comes before the setting. */
final class Timeline {
    /** In a longer series, trying every zone would keep an error waiting. */
    private static final int MOST_ROWS_FOR_SUGGESTIONS = 120_000;

    private final WallTimes wall;
    private final double[] values;
    private final boolean[] valued;
    private final IntFunction<String> where;
    private final Findings findings;

    /** A way to read the times, with the rows that it takes for a spring hour which the publisher has made up. */
    private record Attempt(ZoneId zone, Clock clock, int[] lengths, List<Integer> madeUp) {

        Attempt(ZoneId zone, Clock clock, int[] lengths) {
            this(zone, clock, lengths, List.of());
        }
    }

    /** A value is NaN where its cell has none. */
    Timeline(WallTimes wall, double[] values, IntFunction<String> where, Findings findings) {
        this.wall = wall;
        this.values = values;
        valued = new boolean[values.length];
        IntStream.range(0, values.length).forEach(i -> valued[i] = !Double.isNaN(values[i]));
        this.where = where;
        this.findings = findings;
    }

    /** The header is that of the time's columns, and the signs are all the words around the values. */
    Samples samples(String header, String notes, String signs, @Nullable String setting) {
        ZoneId given = setting == null ? null : ZoneId.of(setting);
        boolean absolute = wall.period() == 0
                && IntStream.range(0, values.length).allMatch(i -> wall.offsets()[i] != WallTimes.NONE);
        List<ZoneId> zones = absolute ? List.of(checkOffsets(given)) : zones(header, notes, signs, given);
        Attempt best = orUnmended(best(zones), zones, given);
        if (given != null && isOnAnotherClock(best)) {
            // The zone that the file states may be that of its site alone.
            best = best(List.of(best.zone(), given));
        }
        long[] instants = best.clock().instants();
        List<String> skipped = skipped(best);
        if (isOnAnotherClock(best)) {
            throw Doubts.choose(
                    skipped.get(0) + " has a value in an hour that " + best.zone()
                            + " does not have. If that value is made up, remove it. Otherwise the file is on another clock: perhaps standard time all year, or UTC.",
                    List.of("time_zone=" + standard(best.zone()), "time_zone=UTC"));
        }
        findings.warnIf(
                !skipped.isEmpty(),
                "Values in an hour that " + best.zone() + " does not have are left out: " + Doubts.some(skipped) + ".");
        findings.warnIf(
                best.clock().unordered(),
                "The rows are in no order, so the two hours that share a time when the clocks go back may be swapped.");
        warnIfSummerTimeIsMissed(best, absolute);
        if (given != null && !absolute && !Zones.isBeyondDoubt(wall.zoneHint(), header)) {
            warnIfOverruled(best, given);
        }
        Samples samples = new Samples(
                absolute
                        ? "the offsets in the file"
                        : best.zone().equals(ZoneOffset.UTC)
                                ? "UTC"
                                : best.zone().getId());
        int early = intoTheHour(best);
        for (int i = 0; i < values.length; i++) {
            if (valued[i] && instants[i] != Clock.NEVER) {
                samples.add(instants[i] - early, best.lengths()[i], values[i]);
            }
        }
        return samples;
    }

    private Attempt best(List<ZoneId> zones) {
        return zones.stream()
                .flatMap(this::attempts)
                .min(Comparator.comparingLong(this::misfits))
                .orElseThrow();
    }

    /** One flat hour in spring does not put a file on summer time, if a zone that it states fits with every value kept. */
    private Attempt orUnmended(Attempt best, List<ZoneId> zones, @Nullable ZoneId given) {
        if (best.madeUp().isEmpty() || best.zone().equals(given)) {
            return best;
        }
        Attempt whole = zones.stream()
                .filter(zone -> zone.getRules().isFixedOffset())
                .flatMap(this::attempts)
                .filter(attempt -> misfits(attempt) <= misfits(best))
                .findFirst()
                .orElse(best);
        findings.warnIf(
                whole.madeUp().isEmpty(),
                "The times are read at " + whole.zone()
                        + " all year, since no hour is skipped in spring. If the value in "
                        + where.apply(best.madeUp().get(0))
                        + " is made up and the file keeps summer time, give --time-zone " + best.zone() + ".");
        return whole;
    }

    /** Words can be misread, so it is said when they put any row at another time than the setting would. */
    private void warnIfOverruled(Attempt best, ZoneId given) {
        findings.warnIf(
                Arrays.stream(best.clock().instants())
                        .filter(minute -> minute != Clock.NEVER)
                        .mapToObj(Samples::instant)
                        .anyMatch(time -> !given.getRules()
                                .getOffset(time)
                                .equals(best.zone().getRules().getOffset(time))),
                "The times are read in " + (best.zone().equals(ZoneOffset.UTC) ? "UTC" : best.zone())
                        + ", as the file's own words say, and not in the zone of --time-zone. If those words are not about its times, remove them.");
    }

    /** A publisher that makes up a spring hour also drops an autumn hour, and neither speaks against the zone. */
    private long misfits(Attempt attempt) {
        return Math.max(
                0, attempt.clock().misfits(valued) - 2L * attempt.madeUp().size());
    }

    private List<String> skipped(Attempt attempt) {
        return IntStream.range(0, values.length)
                .filter(i -> valued[i] && attempt.clock().instants()[i] == Clock.NEVER)
                .mapToObj(where)
                .toList();
    }

    private boolean isOnAnotherClock(Attempt attempt) {
        return attempt.clock().repeats() == 0
                && skipped(attempt).size() > attempt.madeUp().size();
    }

    /** The attempt, and the same without the spring hours that look made up. */
    private Stream<Attempt> orMended(Attempt attempt, long[] starts) {
        return Stream.concat(
                Stream.of(attempt),
                new SpringHour(starts, values, wall.namesEnds())
                        .mend(attempt.clock()).stream()
                                .map(mended -> new Attempt(
                                        attempt.zone(), mended.clock(), attempt.lengths(), mended.madeUp())));
    }

    /**
     * Hourly stamps at :30 or :10 name the hour in which they fall, unless the zone's offset explains their minutes. The
     * result is how long after that hour's start each interval would otherwise begin.
     */
    private int intoTheHour(Attempt best) {
        int minute = Math.floorMod(wall.minutes()[0], 60);
        boolean within = minute != 0
                && IntStream.range(0, valued.length)
                        .filter(i -> valued[i] && best.clock().instants()[i] != Clock.NEVER)
                        .allMatch(i -> best.lengths()[i] == 60
                                && Math.floorMod(wall.minutes()[i], 60) == minute
                                && best.clock().instants()[i] % 60 != 0);
        return !within || !wall.zoneHint().isBlank() ? 0 : wall.ending() ? minute - 60 : minute;
    }

    /** An end time is either the clock at the end of its interval, or the clock at its start plus its length. */
    private Stream<Attempt> attempts(ZoneId zone) {
        if (wall.period() > 0) {
            int[] lengths =
                    IntStream.range(0, valued.length).map(i -> wall.period()).toArray();
            Clock clock = Clock.ofPeriods(wall.minutes(), wall.offsets(), wall.period(), valued, zone);
            return Stream.concat(
                    orMended(new Attempt(zone, clock, lengths), wall.minutes()),
                    Stream.of(new Attempt(zone, clock.closingTheSpringGap(wall.minutes(), zone), lengths)));
        }
        Clock clock = Clock.of(wall.minutes(), wall.offsets(), zone);
        int[] lengths = Clock.lengths(clock.instants(), wall.ending());
        if (!wall.ending()) {
            return orMended(new Attempt(zone, clock, lengths), wall.minutes());
        }
        int[] wallLengths = Clock.lengths(wall.minutes(), true);
        long[] starts = earlier(wall.minutes(), wallLengths);
        Clock byStarts = Clock.of(starts, wall.offsets(), zone);
        return Stream.of(
                        Stream.of(new Attempt(
                                zone,
                                new Clock(earlier(clock.instants(), lengths), clock.repeats(), clock.unordered()),
                                lengths)),
                        orMended(new Attempt(zone, byStarts, wallLengths), starts),
                        Stream.of(new Attempt(zone, byStarts.closingTheSpringGap(starts, zone), wallLengths)))
                .flatMap(Function.identity());
    }

    private static long[] earlier(long[] ends, int[] lengths) {
        return IntStream.range(0, ends.length)
                .mapToLong(i -> ends[i] == Clock.NEVER ? ends[i] : ends[i] - lengths[i])
                .toArray();
    }

    private List<ZoneId> zones(String header, String notes, String signs, @Nullable ZoneId given) {
        List<ZoneId> stated = Zones.stated(wall.zoneHint(), header, notes, given, this::standard);
        if (stated.isEmpty() && given == null) {
            ToLongFunction<ZoneId> misfits =
                    zone -> valued.length > MOST_ROWS_FOR_SUGGESTIONS ? 0 : misfits(best(List.of(zone)));
            throw Doubts.choose(
                    "The times do not say their zone. Give it, as UTC, as an offset or by name. These fit the file.",
                    LikelyZones.of(signs, misfits, this::standard).stream()
                            .map(zone -> "time_zone=" + zone)
                            .toList());
        }
        return stated.isEmpty() ? Stream.ofNullable(given).toList() : stated;
    }

    private ZoneOffset standard(ZoneId zone) {
        ZoneOffset exact = zone.getRules().getStandardOffset(Samples.instant(wall.minutes()[0]));
        return exact.getTotalSeconds() % 3600 == 0
                ? ZoneOffset.ofHours(Calendar.standardOffset(zone, wall.minutes()[0] / 60))
                : exact;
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
