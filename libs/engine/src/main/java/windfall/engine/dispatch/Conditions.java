package windfall.engine.dispatch;

import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;

/**
 * All that a group of paths meets in one operating year, which is counted from 0.
 *
 * @param hydrogenFactor each slot's hydrogen price over the expected one
 */
public record Conditions(int year, int calendarYear, PathGroup group, PathYear hours, double[] hydrogenFactor) {

    public int slots() {
        return hours.slots();
    }
}
