package windfall.engine.markets;

import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Sums;

/**
 * The multiples of each operating year.
 *
 * @param firstYearAhead how many years the first operating year lies after the history's last
 */
record ShapePlan(
        List<Shape.Figure> figures, int firstYearAhead, List<ShapeSolver.Solution> years, List<String> warnings) {
    /** Each year's multiples without any wander. */
    List<double[]> centres() {
        return years.stream().map(ShapeSolver.Solution::centre).toList();
    }

    /** Each year's multiples on one slot's path. */
    List<double[]> multiples(PathGroup group, int slot) {
        List<double[]> byFigure = figures.stream()
                .map(figure -> ShapeRisk.scores(group, slot, figure, firstYearAhead, years.size()))
                .toList();
        return IntStream.range(0, years.size())
                .mapToObj(year -> {
                    double[] scores =
                            byFigure.stream().mapToDouble(own -> own[year]).toArray();
                    Wander wander = years.get(year).wander();
                    return Sums.times(wander.turned(years.get(year).centre(), scores), wander.scale(scores));
                })
                .toList();
    }

    /** Each year's mean over paths. */
    List<Shape> shapes() {
        return years.stream().map(year -> Shape.of(figures, year.mean())).toList();
    }
}
