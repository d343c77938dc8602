package windfall.engine.markets;

import java.util.List;
import java.util.Set;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/**
 * What a method that draws days need not do again, where several markets fill the same year one after another.
 *
 * @param days the days that they all draw
 * @param kept the series that the market before has left as this one would fill them
 */
public record Reuse(DrawnDays days, Set<SeriesKey> kept) {
    static Reuse nothing() {
        return new Reuse(new DrawnDays(), Set.of());
    }

    boolean fills(SeriesKey series) {
        return !kept.contains(series);
    }

    /** Copies the drawn days of each output that is not kept. The year's hours must be set. */
    void fillOutputs(List<Series> outputs, List<float[]> capacityFactors, int[][] drawn, PathYear into) {
        for (int i = 0; i < outputs.size(); i++) {
            if (fills(outputs.get(i))) {
                for (int day = 0; day < into.hours[0] / 24; day++) {
                    into.copyDay(outputs.get(i), day, capacityFactors.get(i), drawn[day]);
                }
            }
        }
    }
}
