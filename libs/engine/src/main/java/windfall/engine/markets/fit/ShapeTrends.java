package windfall.engine.markets.fit;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import windfall.engine.checks.Words;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.Shape;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The shape of each year of a history, and the trends in it. */
public final class ShapeTrends {
    /** A trend must be significant at this level, and move its figure by this share of its mean. */
    private static final double SIGNIFICANCE = 0.05;

    private static final double LEAST_CHANGE = 0.1;

    private ShapeTrends() {}

    /** A warning for each figure that has a trend. Three years can show one only by all moving the same way. */
    public static Map<Shape.Figure, String> warnings(NavigableMap<Integer, Shape> shapes) {
        Map<Shape.Figure, String> warnings = new EnumMap<>(Shape.Figure.class);
        for (Shape.Figure figure : Shape.Figure.values()) {
            List<Integer> years = shapes.entrySet().stream()
                    .filter(year -> year.getValue().figures().containsKey(figure))
                    .map(Map.Entry::getKey)
                    .toList();
            double[] values = years.stream()
                    .mapToDouble(
                            year -> Objects.requireNonNull(shapes.get(year)).of(figure))
                    .toArray();
            int last = values.length - 1;
            SimpleRegression line = new SimpleRegression();
            IntStream.rangeClosed(0, last).forEach(i -> line.addData(years.get(i), values[i]));
            boolean steady = last == 2
                    ? (values[1] - values[0]) * (values[2] - values[1]) > 0
                    : last > 2 && line.getSignificance() < SIGNIFICANCE;
            if (steady
                    && Math.abs(line.getSlope()) * (years.get(last) - years.get(0))
                            > LEAST_CHANGE * StatUtils.mean(values)) {
                warnings.put(
                        figure,
                        String.format(
                                Locale.ROOT,
                                "The %s went from %.2f in %d to %.2f in %d, and the simulated years do not carry that trend on. Give its curve as market.outlook.%s.",
                                Words.of(figure).replace('_', ' '),
                                values[0],
                                years.get(0),
                                values[last],
                                years.get(last),
                                Words.of(figure)));
            }
        }
        return warnings;
    }

    /** Each capture rate is measured on the days that have its output. The spreads are those of the wind's days, where there are any. */
    public static NavigableMap<Integer, Shape> byYear(History history) {
        NavigableMap<Integer, Shape> shapes = new TreeMap<>();
        for (Series output : history.outputs()) {
            History own = history.only(Set.of(output));
            if (Coverage.lacks(own) == null) {
                Shape.byYear(own)
                        .forEach((year, shape) -> shapes.merge(year, shape, (first, second) -> {
                            Map<Shape.Figure, Double> both = new EnumMap<>(second.figures());
                            both.putAll(first.figures());
                            return new Shape(both);
                        }));
            }
        }
        return shapes;
    }
}
