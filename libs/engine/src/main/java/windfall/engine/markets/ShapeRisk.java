package windfall.engine.markets;

import java.util.Map;
import java.util.Objects;
import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;

/**
 * How far a year's shape lies from that of the recent history. The price spread sets the scale of the other figures,
 * so they are measured against it ({@link #measure}), and the four are then taken as independent. Each deviation
 * fades slowly: after h years its variance is sd^2 (1 - p^2h), where p is the yearly persistence.
 *
 * @param sds the standard deviations that the deviations tend to
 */
public record ShapeRisk(Map<Shape.Figure, Double> sds) {
    /** The half-life is five years. It is set and not fitted, since the histories are hardly longer. */
    static final double PERSISTENCE = StrictMath.pow(0.5, 1 / 5.0);

    /** The weighted history is itself about this many years old, so a deviation has had that long to grow when it ends. */
    private static final int AGE_OF_HISTORY = 2;

    /** What {@link windfall.engine.markets.fit.ShapeCalibration} gives on the markets that docs/outlook.md names. */
    public static final ShapeRisk CALIBRATED = new ShapeRisk(Map.of(
            Shape.Figure.WIND_CAPTURE_RATE, 0.13,
            Shape.Figure.SOLAR_CAPTURE_RATE, 0.57,
            Shape.Figure.PRICE_SPREAD, 0.75,
            Shape.Figure.DAILY_SPREAD, 0.49));

    /** The measure in which a figure deviates. */
    public static double measure(Shape shape, Shape.Figure figure) {
        double spread = shape.of(Shape.Figure.PRICE_SPREAD);
        return switch (figure) {
            case WIND_CAPTURE_RATE, SOLAR_CAPTURE_RATE -> (shape.of(figure) - 1) / spread;
            case PRICE_SPREAD -> StrictMath.log(spread);
            case DAILY_SPREAD -> StrictMath.log(shape.of(figure) / spread);
        };
    }

    /** The share of its final variance that a deviation has, some years after the history's last. */
    public static double grown(int yearsAhead) {
        return 1 - StrictMath.pow(PERSISTENCE, 2 * (AGE_OF_HISTORY + yearsAhead));
    }

    double sd(Shape.Figure figure, int yearsAhead) {
        return Objects.requireNonNull(sds.get(figure)) * Math.sqrt(grown(yearsAhead));
    }

    /** One figure's deviation in each year of a path, as a standard normal score. The first step covers all the years since the history. */
    static double[] scores(PathGroup group, int slot, Shape.Figure figure, int firstYearAhead, int years) {
        double[] scores = LifeDraws.steps(group, slot, stream(figure), 0, years);
        for (int year = 1; year < years; year++) {
            double kept = PERSISTENCE * Math.sqrt(grown(firstYearAhead + year - 1) / grown(firstYearAhead + year));
            scores[year] = kept * scores[year - 1] + Math.sqrt(1 - kept * kept) * scores[year];
        }
        return scores;
    }

    private static Draws.Purpose stream(Shape.Figure figure) {
        return switch (figure) {
            case WIND_CAPTURE_RATE -> Draws.Purpose.WIND_CAPTURE;
            case SOLAR_CAPTURE_RATE -> Draws.Purpose.SOLAR_CAPTURE;
            case PRICE_SPREAD -> Draws.Purpose.PRICE_SPREAD;
            case DAILY_SPREAD -> Draws.Purpose.DAILY_SPREAD;
        };
    }
}
