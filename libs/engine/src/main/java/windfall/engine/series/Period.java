package windfall.engine.series;

import java.time.Month;

/** A span over which something is settled. Days are blocks of 24 hours from the year's first, and months are made of those. */
public enum Period {
    HOUR,
    DAY,
    MONTH,
    YEAR;

    /** The first hour after the period that holds an hour, in a year of so many hours. */
    public int end(int hour, int hours) {
        return Math.min(
                hours,
                switch (this) {
                    case HOUR -> hour + 1;
                    case DAY -> 24 * (hour / 24 + 1);
                    case MONTH -> endOfMonth(hour, hours == Calendar.LEAP_YEAR_HOURS);
                    case YEAR -> hours;
                });
    }

    /** The first hour of the period that holds an hour. */
    public int start(int hour, int hours) {
        if (this == HOUR || this == DAY) {
            return this == HOUR ? hour : hour - hour % 24;
        }
        int start = 0;
        for (int end = end(0, hours); end <= hour; end = end(end, hours)) {
            start = end;
        }
        return start;
    }

    private static int endOfMonth(int hour, boolean leap) {
        int end = 0;
        for (Month month = Month.JANUARY; end <= hour; month = month.plus(1)) {
            end += 24 * month.length(leap);
        }
        return end;
    }
}
