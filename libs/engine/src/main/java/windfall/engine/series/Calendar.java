package windfall.engine.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneId;

/** Calendar years, counted in hours of a market's standard time. */
public final class Calendar {
    public static final int COMMON_YEAR_HOURS = 8760;
    public static final int LEAP_YEAR_HOURS = 8784;

    private Calendar() {}

    public static int hoursIn(int year) {
        return 24 * Year.of(year).length();
    }

    /** The weekday of 1 January, where Monday is 0. */
    public static int firstWeekday(int year) {
        return LocalDate.of(year, 1, 1).getDayOfWeek().getValue() - 1;
    }

    /** The offset of a zone's standard time: the lower of its winter and summer offsets in the year of {@code hour}. */
    public static int standardOffset(ZoneId zone, long hour) {
        int year = LocalDate.ofEpochDay(Math.floorDiv(hour, 24)).getYear();
        int seconds = Math.min(
                zone.getRules().getOffset(LocalDateTime.of(year, 1, 15, 12, 0)).getTotalSeconds(),
                zone.getRules().getOffset(LocalDateTime.of(year, 7, 15, 12, 0)).getTotalSeconds());
        return (int) Math.floor(seconds / 3600.0 + 0.25);
    }
}
