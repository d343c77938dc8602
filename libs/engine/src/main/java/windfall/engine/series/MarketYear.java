package windfall.engine.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * One year of one path, in steps of equal length.
 *
 * @param stepsPerHour which turns a step's MW into MWh
 */
public record MarketYear(Map<SeriesKey, Stepwise> series, int steps, int stepsPerHour) {

    public Stepwise get(SeriesKey name) {
        return Objects.requireNonNull(series.get(name));
    }

    public double[] of(SeriesKey name) {
        double[] values = new double[steps];
        Arrays.setAll(values, get(name)::at);
        return values;
    }

    public double stepHours() {
        return 1.0 / stepsPerHour;
    }

    /** The first step after the period that holds a step. */
    public int end(Period period, int step) {
        return stepsPerHour * period.end(step / stepsPerHour, steps / stepsPerHour);
    }

    /** The first step of the period that holds a step. */
    public int start(Period period, int step) {
        return stepsPerHour * period.start(step / stepsPerHour, steps / stepsPerHour);
    }

    /** These steps over and over, which spells out a year that is stored as one hour. */
    public MarketYear repeated(int times) {
        Map<SeriesKey, Stepwise> longer = new HashMap<>(series);
        longer.replaceAll((name, values) -> times == 1 ? values : values.repeated(times));
        return new MarketYear(longer, times * steps, stepsPerHour);
    }
}
