package windfall.engine.dispatch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Uptime;
import windfall.engine.series.ByPath;
import windfall.engine.series.Calendar;
import windfall.engine.series.Draws;
import windfall.engine.series.Stepwise;

/** The hours of one year in which a machine cannot run, on each slot. They follow from the seed, the path and the year alone. */
public final class Outages {
    public static final Outages NONE = new Outages(List.of());
    private static final BitSet NO_HOURS = new BitSet();

    private final List<BitSet> bySlot;

    private Outages(List<BitSet> bySlot) {
        this.bySlot = bySlot;
    }

    /** There are none for a plant without an electrolyser. */
    public static Outages ofElectrolyser(Conditions conditions, ByPath<Plant> plants) {
        return of(conditions, uptimes(plants), Draws.Purpose.ELECTROLYSER_OUTAGES);
    }

    /** Plants for which these are equal have the same outages. */
    public static ByPath<Uptime> uptimes(ByPath<Plant> plants) {
        return plants.map(
                plant -> plant.electrolyser().map(own -> own.running().uptime()).orElse(Uptime.ALWAYS));
    }

    private static Outages of(Conditions conditions, ByPath<Uptime> uptimes, Draws.Purpose purpose) {
        return uptimes.written().isAlways() && uptimes.drawn().stream().allMatch(Uptime::isAlways)
                ? NONE
                : new Outages(IntStream.range(0, conditions.slots())
                        .mapToObj(slot -> of(conditions, slot, uptimes.in(slot), purpose))
                        .toList());
    }

    /** Hours up and down alternate, each of a geometric length. The year starts in the state that any hour has, and so needs nothing of the last. */
    private static BitSet of(Conditions conditions, int slot, Uptime uptime, Draws.Purpose purpose) {
        int hours = conditions.hours().hours[slot];
        BitSet out = new BitSet(hours);
        double share = uptime.availability();
        if (share < 1) {
            Draws draws = Draws.of(conditions.group(), slot, purpose).inYear(conditions.year());
            double down = Math.max(uptime.outageHours(), (1 - share) / share);
            double perHourDown = StrictMath.log1p(-1 / down);
            double perHourUp = StrictMath.log1p(-Math.min(1, (1 - share) / (share * down)));
            boolean isOut = draws.uniform() > share;
            for (int hour = 0; hour < hours; isOut = !isOut) {
                double length = 1 + Math.floor(StrictMath.log(draws.uniform()) / (isOut ? perHourDown : perHourUp));
                int end = (int) Math.min(hours, hour + length);
                out.set(hour, end, isOut);
                hour = end;
            }
        }
        uptime.maintenance().ifPresent(stop -> {
            int first = 24 * (stop.month().firstDayOfYear(hours == Calendar.LEAP_YEAR_HOURS) - 1);
            int end = first + 24 * stop.days();
            out.set(Math.min(hours, first), Math.min(hours, end));
            out.set(0, Math.min(hours, Math.max(0, end - Math.max(hours, Calendar.COMMON_YEAR_HOURS))));
        });
        return out;
    }

    /** For each hour of one slot, 1 where the machine can run and 0 where it cannot. */
    public static Stepwise availability(Conditions conditions, int slot, Uptime uptime, Draws.Purpose purpose) {
        if (uptime.isAlways()) {
            return Stepwise.ONE;
        }
        float[] up = new float[conditions.hours().hours[slot]];
        Arrays.fill(up, 1);
        of(conditions, slot, uptime, purpose).stream().forEach(hour -> up[hour] = 0);
        return Stepwise.of(up);
    }

    public boolean areNone() {
        return bySlot.isEmpty();
    }

    /** The set must not be changed. */
    public BitSet in(int slot) {
        return areNone() ? NO_HOURS : bySlot.get(slot);
    }
}
