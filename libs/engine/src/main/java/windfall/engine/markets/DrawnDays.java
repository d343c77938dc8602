package windfall.engine.markets;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import windfall.engine.series.Calendar;
import windfall.engine.series.PathGroup;

/** One group's days of history, which are drawn once for all markets that {@link PathRequest#drawsDaysLike draw alike}. */
public final class DrawnDays {
    private DayWalk.@Nullable Walkers walkers;
    private int[][] days = new int[0][];
    private int drawnYear = -1;

    /** The result is by day and slot, and holds until the next year is asked for. The years must come in order. */
    int[][] in(int year, DayWalk walk, PathGroup group) {
        if (walkers == null) {
            walkers = walk.new Walkers(group);
            days = new int[Calendar.LEAP_YEAR_HOURS / 24][group.slots()];
        }
        if (year != drawnYear) {
            for (int day = 0; day < walk.days(year); day++) {
                walkers.next(year, day, days[day]);
            }
            drawnYear = year;
        }
        return days;
    }

    /** The days of the year that was filled last, by day and slot. */
    int[][] latest() {
        return days;
    }

    /** A method that takes whole years says which days those have. */
    void take(int slots, IntBinaryOperator byDayAndSlot) {
        days = days.length == 0 ? new int[Calendar.LEAP_YEAR_HOURS / 24][slots] : days;
        for (int day = 0; day < days.length; day++) {
            for (int slot = 0; slot < slots; slot++) {
                days[day][slot] = byDayAndSlot.applyAsInt(day, slot);
            }
        }
    }
}
