package windfall.engine.markets;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The figures that carry most of the money in a year's prices, each over that year's mean price. A capture rate needs its output. */
public record Shape(Map<Figure, Double> figures) {
    /** The four figures. */
    public enum Figure {
        /** The mean of max(price, 0), weighted by the wind. */
        WIND_CAPTURE_RATE(Series.WIND),
        SOLAR_CAPTURE_RATE(Series.SOLAR),
        /** The mean distance of a price from the mean. */
        PRICE_SPREAD(Series.PRICE),
        /** The mean over days of the two dearest hours' mean less the two cheapest hours'. */
        DAILY_SPREAD(Series.PRICE);

        private final Series series;

        Figure(Series series) {
            this.series = series;
        }

        /** The series that it needs. */
        public Series series() {
            return series;
        }

        /** The figures that a history with these outputs has, in their order. */
        public static List<Figure> of(List<Series> outputs) {
            return Stream.of(values())
                    .filter(figure -> figure.series == Series.PRICE || outputs.contains(figure.series))
                    .toList();
        }
    }

    static Shape of(List<Figure> figures, double[] values) {
        Map<Figure, Double> byFigure = new EnumMap<>(Figure.class);
        IntStream.range(0, values.length).forEach(i -> byFigure.put(figures.get(i), values[i]));
        return new Shape(byFigure);
    }

    /** The shape of each calendar year that a history has nearly whole, with a mean price well above 0. */
    public static NavigableMap<Integer, Shape> byYear(History history) {
        List<YearLevel> years = YearLevel.of(history);

        NavigableMap<Integer, Shape> shapes = new TreeMap<>();
        for (YearLevel year : years) {
            int[] hours = IntStream.range(history.startOf(year.year()), history.startOf(year.year() + 1))
                    .filter(history::has)
                    .toArray();
            if (year.whole() && year.usable(years)) {
                shapes.put(
                        year.year(),
                        of(history::of, history.outputs(), history::has, hours, history.startOf(year.year())));
            }
        }
        return shapes;
    }

    /** The shape of a run of hours without gaps, which begins at a midnight. */
    public static Shape of(Function<Series, double[]> series, List<Series> outputs, int from, int to) {
        return of(series, outputs, hour -> hour < to, IntStream.range(from, to).toArray(), from);
    }

    /** The shape of some hours, whose days are counted from a midnight. Only whole days count for the daily spread. */
    private static Shape of(
            Function<Series, double[]> series, List<Series> outputs, IntPredicate known, int[] hours, int midnight) {
        double[] price = series.apply(Series.PRICE);
        ToDoubleFunction<IntToDoubleFunction> mean =
                value -> Arrays.stream(hours).mapToDouble(value).average().orElseThrow();
        double level = mean.applyAsDouble(hour -> price[hour]);
        Map<Figure, Double> figures = new EnumMap<>(Figure.class);
        for (Figure figure : Figure.of(outputs)) {
            double[] output = series.apply(figure.series);
            double value = switch (figure) {
                case WIND_CAPTURE_RATE, SOLAR_CAPTURE_RATE ->
                    mean.applyAsDouble(hour -> output[hour] * Math.max(0, price[hour]))
                            / Math.max(1e-9, mean.applyAsDouble(hour -> output[hour]));
                case PRICE_SPREAD -> mean.applyAsDouble(hour -> Math.abs(price[hour] - level));
                case DAILY_SPREAD ->
                    Arrays.stream(hours)
                            .filter(hour -> (hour - midnight) % 24 == 0
                                    && IntStream.range(hour, hour + 24).allMatch(known))
                            .mapToObj(hour -> Arrays.stream(price, hour, hour + 24)
                                    .sorted()
                                    .toArray())
                            .mapToDouble(day -> (day[23] + day[22] - day[1] - day[0]) / 2)
                            .average()
                            .orElse(0);
            };
            figures.put(figure, value / level);
        }
        return new Shape(figures);
    }

    /** Each figure over some years, which all have the same figures. */
    public static Map<Figure, List<Double>> curves(List<Shape> years) {
        Map<Figure, List<Double>> curves = new EnumMap<>(Figure.class);
        years.get(0)
                .figures
                .keySet()
                .forEach(figure -> curves.put(
                        figure, years.stream().map(year -> year.of(figure)).toList()));
        return curves;
    }

    public double of(Figure figure) {
        return Objects.requireNonNull(figures.get(figure));
    }

    /** The figures by their names in documents. */
    public Map<String, Double> byKey() {
        Map<String, Double> byKey = new LinkedHashMap<>();
        figures.forEach((figure, value) -> byKey.put(Words.of(figure), value));
        return byKey;
    }
}
