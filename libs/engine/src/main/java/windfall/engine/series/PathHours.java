package windfall.engine.series;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some hours of one path, in plain doubles. Two are equal if all their values are. */
public final class PathHours {
    private final Map<Series, double[]> values;

    public PathHours(Map<Series, double[]> values) {
        this.values = new EnumMap<>(values);
    }

    public double[] of(Series series) {
        return Objects.requireNonNull(values.get(series));
    }

    public int size() {
        return of(Series.PRICE).length;
    }

    /** These hours over and over, which spells out a year that is stored as one hour. */
    public PathHours repeated(int times) {
        Map<Series, double[]> longer = new EnumMap<>(Series.class);
        values.forEach((series, own) -> longer.put(
                series,
                IntStream.range(0, times * own.length)
                        .mapToDouble(hour -> own[hour % own.length])
                        .toArray()));
        return new PathHours(longer);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathHours hours
                && values.keySet().equals(hours.values.keySet())
                && Arrays.deepEquals(
                        values.values().toArray(), hours.values.values().toArray());
    }

    @Override
    public int hashCode() {
        // Some hours tell years apart well enough.
        double[] price = of(Series.PRICE);
        return IntStream.range(0, 16)
                .map(i -> Double.hashCode(price[i * price.length / 16]))
                .reduce(price.length, (hash, own) -> 31 * hash + own);
    }
}
