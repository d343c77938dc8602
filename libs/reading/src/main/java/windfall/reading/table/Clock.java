package windfall.reading.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;

/**
 * Wall-clock times placed in one zone.
 *
 * @param instants minutes since 1970 UTC; {@link #NEVER} for a time that the zone skips
 * @param repeats how many times of the hour that the zone repeats were given a second time
 * @param unordered whether such times were told apart by the order of rows that are in no order
 */
record Clock(long[] instants, int repeats, boolean unordered) {
    static final long NEVER = Long.MIN_VALUE;

    /** The first of two equal times in the order of time is summer time; a file may run backwards. */
    static Clock of(long[] wall, int[] offsets, ZoneId zone) {
        int count = wall.length;
        long rising =
                IntStream.range(1, count).filter(i -> wall[i] > wall[i - 1]).count();
        long falling =
                IntStream.range(1, count).filter(i -> wall[i] < wall[i - 1]).count();
        ZoneRules rules = zone.getRules();
        Map<Long, Integer> seen = new HashMap<>();
        long[] instants = new long[count];
        int repeats = 0;
        for (int n = 0; n < count; n++) {
            int i = falling > rising ? count - 1 - n : n;
            List<ZoneOffset> valid = rules.getValidOffsets(local(wall[i]));
            int turn = valid.size() == 2 ? seen.merge(wall[i], 1, Integer::sum) - 1 : 0;
            repeats += turn % 2;
            instants[i] = offsets[i] != WallTimes.NONE
                    ? wall[i] - offsets[i]
                    : valid.isEmpty() ? NEVER : wall[i] - valid.get(turn % 2).getTotalSeconds() / 60;
        }
        return new Clock(
                instants,
                repeats,
                repeats > 0
                        && Math.min(rising, falling) > 0.1 * count
                        && Arrays.stream(offsets).anyMatch(offset -> offset == WallTimes.NONE));
    }

    /**
     * Numbered periods. On a day when the clocks change, a file either numbers the periods through, to 23 or 25 hours,
     * or keeps to the wall clock and skips or repeats a number.
     *
     * @param sinceMidnight each period's start, were the day 24 hours long
     */
    static Clock ofPeriods(long[] wall, int[] sinceMidnight, int period, boolean[] valued, ZoneId zone) {
        int[] none = new int[wall.length];
        Arrays.fill(none, WallTimes.NONE);
        Map<Long, Integer> dayEnds = new HashMap<>();
        IntStream.range(0, wall.length)
                .filter(i -> valued[i])
                .forEach(i -> dayEnds.merge(wall[i] - sinceMidnight[i], sinceMidnight[i] + period, Math::max));
        Clock clock = of(wall, none, zone);
        int repeats = clock.repeats;
        for (int i = 0; i < wall.length; i++) {
            long day = wall[i] - sinceMidnight[i];
            long midnight = local(day).atZone(zone).toEpochSecond() / 60;
            long length = local(day + 1440).atZone(zone).toEpochSecond() / 60 - midnight;
            if (length != 1440 && dayEnds.getOrDefault(day, 0) == length) {
                clock.instants[i] = sinceMidnight[i] < length ? midnight + sinceMidnight[i] : NEVER;
                repeats += length > 1440 ? 1 : 0;
            } else if (sinceMidnight[i] >= 1440) {
                clock.instants[i] = NEVER;
            }
        }
        return new Clock(clock.instants, repeats, clock.unordered);
    }

    /**
     * Some files name spring's last hour before the change by the clock at its end, which has already jumped. Its start
     * then seems to lie in the hour that does not exist, while the hour before that is missing.
     */
    Clock closingTheSpringGap(long[] starts, ZoneId zone) {
        long[] sorted = Arrays.stream(starts).sorted().toArray();
        long[] closed = instants.clone();
        for (int i = 0; i < closed.length; i++) {
            if (closed[i] == NEVER
                    && zone.getRules().getValidOffsets(local(starts[i])).isEmpty()
                    && Arrays.binarySearch(sorted, starts[i] - 60) < 0) {
                closed[i] = local(starts[i] - 60).atZone(zone).toEpochSecond() / 60;
            }
        }
        return new Clock(closed, repeats, unordered);
    }

    static LocalDateTime local(long minute) {
        return LocalDateTime.ofEpochSecond(60 * minute, 0, ZoneOffset.UTC);
    }

    /** Values in an hour that does not exist, times given twice, and gaps: the fewer, the better the zone fits. */
    long misfits(boolean[] valued) {
        long[] sorted = IntStream.range(0, instants.length)
                .filter(i -> valued[i])
                .mapToLong(i -> instants[i])
                .sorted()
                .toArray();
        return IntStream.range(0, sorted.length)
                .filter(i -> sorted[i] == NEVER
                        || (i > 0
                                && sorted[i - 1] != NEVER
                                && (sorted[i] == sorted[i - 1] || sorted[i] - sorted[i - 1] > 60)))
                .count();
    }

    /** Each interval's length, from the distance to its neighbours; a file may change from hours to quarters on the way. */
    static int[] lengths(long[] times, boolean ending) {
        long[] sorted = Arrays.stream(times)
                .filter(time -> time != NEVER)
                .map(time -> ending ? -time : time)
                .sorted()
                .distinct()
                .toArray();
        IntUnaryOperator gap = at -> at < 0 || at + 1 >= sorted.length
                ? Integer.MAX_VALUE
                : (int) Math.min(1_000_000, sorted[at + 1] - sorted[at]);
        if (sorted.length > 2 && IntStream.range(0, sorted.length).map(gap).allMatch(minutes -> minutes > 60)) {
            throw new InvalidInput(
                    "",
                    "The rows are more than an hour apart. Windfall needs hourly or finer data, with the time of day.");
        }
        return Arrays.stream(times)
                .mapToInt(time -> {
                    int at = time == NEVER ? -2 : Arrays.binarySearch(sorted, ending ? -time : time);
                    boolean hourly = time % 60 == 0 && gap.applyAsInt(at) == 60 && gap.applyAsInt(at + 1) >= 60;
                    return hourly ? 60 : Math.min(60, Math.min(gap.applyAsInt(at - 1), gap.applyAsInt(at)));
                })
                .toArray();
    }
}
