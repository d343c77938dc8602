package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.Shape;
import windfall.engine.markets.ShapeRisk;

/**
 * Measures the {@link ShapeRisk} on several markets, pooled. From each origin, every later year is held against the
 * weighted history up to that origin, and the squared misses are matched on average. They are taken about 0, so a
 * trend counts as risk.
 */
public final class ShapeCalibration {
    private static final int LEAST_YEARS = 2;

    private ShapeCalibration() {}

    /** One later year's deviation, and the share of its final variance that it had by then. */
    private record Miss(double grown, double size) {}

    /** Each market is given by the shapes of its years. The standard deviations are rounded to two decimals, and a figure that no market has for three years gets none. */
    public static ShapeRisk of(List<NavigableMap<Integer, Shape>> markets) {
        Map<Shape.Figure, Double> sds = new EnumMap<>(Shape.Figure.class);
        for (Shape.Figure figure : Shape.Figure.values()) {
            List<Miss> misses = markets.stream()
                    .flatMap(market -> misses(market, figure).stream())
                    .toList();
            if (!misses.isEmpty()) {
                sds.put(
                        figure,
                        Math.round(100 * Math.sqrt(variance(misses, figure == Shape.Figure.PRICE_SPREAD))) / 100.0);
            }
        }
        return new ShapeRisk(sds);
    }

    /**
     * The variance v at which the squared misses add up to what is expected of them. A lognormal factor that keeps its
     * mean has its median v / 2 lower in the logarithm, so its misses count from there, and v is the lower root of a
     * quadratic. If there is no root, it is the v that comes nearest in ratio, which goes on rising with the misses.
     */
    private static double variance(List<Miss> misses, boolean lognormal) {
        double squares =
                misses.stream().mapToDouble(miss -> miss.size * miss.size).sum();
        double linear = misses.stream()
                .mapToDouble(miss -> miss.grown * (lognormal ? 1 - miss.size : 1))
                .sum();
        if (!lognormal) {
            return squares / linear;
        }
        double quadratic =
                misses.stream().mapToDouble(miss -> miss.grown * miss.grown / 4).sum();
        double discriminant = linear * linear - 4 * quadratic * squares;
        return linear > 0 && discriminant > 0
                ? (linear - Math.sqrt(discriminant)) / (2 * quadratic)
                : Math.sqrt(squares / quadratic);
    }

    private static List<Miss> misses(NavigableMap<Integer, Shape> market, Shape.Figure figure) {
        NavigableMap<Integer, Shape> years = new TreeMap<>(market);
        years.values().removeIf(shape -> !shape.figures().containsKey(figure));
        List<Miss> misses = new ArrayList<>();
        years.keySet().stream().skip(LEAST_YEARS - 1).forEach(origin -> {
            double known = ShapeRisk.measure(recent(years.headMap(origin, true), figure), figure);
            years.tailMap(origin, false)
                    .forEach((year, later) -> misses.add(
                            new Miss(ShapeRisk.grown(year - origin), ShapeRisk.measure(later, figure) - known)));
        });
        return misses;
    }

    /** The weighted means of one figure and of the price spread. */
    private static Shape recent(NavigableMap<Integer, Shape> known, Shape.Figure figure) {
        double[] weights = known.keySet().stream()
                .mapToDouble(year -> StrictMath.pow(0.5, (known.lastKey() - year) / Outlook.MEMORY_YEARS))
                .toArray();
        return new Shape(Stream.of(figure, Shape.Figure.PRICE_SPREAD)
                .distinct()
                .collect(Collectors.toMap(
                        own -> own,
                        own -> new Mean()
                                .evaluate(
                                        known.values().stream()
                                                .mapToDouble(shape -> shape.of(own))
                                                .toArray(),
                                        weights))));
    }
}
