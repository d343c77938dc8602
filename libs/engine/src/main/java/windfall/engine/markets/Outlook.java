package windfall.engine.markets;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * What a project expects of the future shape of prices.
 *
 * @param memoryYears the half-life of a year's weight in the history
 * @param risk scales how far each path's figures wander
 * @param given by operating year, the figures that do not stay at their recent history
 */
public record Outlook(double memoryYears, double risk, Map<Shape.Figure, List<Double>> given, ShapeRisk wander) {
    public static final double MEMORY_YEARS = 2;

    /** This is an assumption, since no history is long enough to measure it. */
    public static final double LONG_RUN_VOLATILITY = 0.1;

    public static final Outlook USUAL = new Outlook(MEMORY_YEARS, 1, Map.of(), ShapeRisk.CALIBRATED);

    public Outlook {
        Require.that(memoryYears > 0, "market.outlook.memory_years", "must be above 0.");
        Require.amount("market.outlook.risk", risk);
    }

    /** An outlook that weighs all years alike, and has no risk. */
    public static Outlook evenly(Map<Shape.Figure, List<Double>> given) {
        return new Outlook(Double.POSITIVE_INFINITY, 0, given, ShapeRisk.CALIBRATED);
    }

    boolean reshapes() {
        return risk > 0 || !given.isEmpty();
    }

    /**
     * The series that are drawn. A capture rate needs its output, whether or not the project has that generator. A solar
     * park of size 0 brings solar in too, where the market has it, so that every size is valued on the same paths.
     */
    History historyOf(Snapshot snapshot, PathRequest.Outputs outputs) {
        Set<Series> needed = outputs.drawnFrom(snapshot);
        for (Shape.Figure figure : Shape.Figure.values()) {
            Series output = figure.series();
            if (given.containsKey(figure) && output != Series.PRICE && needed.add(output)) {
                Require.that(
                        snapshot.covers(needed),
                        "market.outlook." + Words.of(figure),
                        "needs a year of " + output.key() + " in the market's history. Add that, or remove this key.");
            }
        }
        Set<Series> withSolar = new HashSet<>(needed);
        withSolar.add(Series.SOLAR);
        return snapshot.historyFor(
                outputs.wanted().contains(Series.SOLAR) && snapshot.covers(withSolar) ? withSolar : needed);
    }
}
