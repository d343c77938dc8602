package windfall.engine.series;

import java.util.stream.LongStream;

/**
 * One site's own capacity factors of one kind, in which NaN is a gap.
 *
 * @param firstHour hours since 1970 in UTC
 */
public record SiteHistory(long firstHour, double[] values) {
    public double at(long hour) {
        return hour < firstHour || hour >= firstHour + values.length ? Double.NaN : values[(int) (hour - firstHour)];
    }

    /** The hours that have a value. */
    public LongStream hours() {
        return LongStream.range(firstHour, firstHour + values.length).filter(hour -> !Double.isNaN(at(hour)));
    }
}
