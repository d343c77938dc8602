package windfall.engine.markets.fit;

import java.util.Map;
import java.util.Objects;
import windfall.engine.series.Series;

/** All hours of one path, in plain doubles. */
public record PathHours(Map<Series, double[]> values) {

    public double[] of(Series series) {
        return Objects.requireNonNull(values.get(series));
    }
}
