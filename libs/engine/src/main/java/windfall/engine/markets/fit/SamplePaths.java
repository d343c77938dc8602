package windfall.engine.markets.fit;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.markets.EvenDraws;
import windfall.engine.markets.Level;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearlyFactors;
import windfall.engine.series.Amount;
import windfall.engine.series.Calendar;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/**
 * Paths of a market on its own, for holding a method against history.
 *
 * @param outputs the capacity factors that the paths are to have
 * @param means those outputs' means, where they are not to be the history's
 */
record SamplePaths(
        Snapshot snapshot,
        PathRequest.FromHistory from,
        List<Series> outputs,
        Map<Series, Double> means,
        int firstYear,
        int years) {
    SamplePaths(Snapshot snapshot, PathMethod method, List<Series> outputs, int firstYear, int years) {
        this(snapshot, new PathRequest.FromHistory(method), outputs, Map.of(), firstYear, years);
    }

    /**
     * Hands over each path's hours, from the start of its first year.
     *
     * @param forward each year's mean price, or empty to keep the history's
     * @param levels the yearly risks to apply
     */
    void each(Optional<Amount> forward, Levels levels, int paths, Consumer<PathHours> action) {
        Map<Series, Level> asked = Stream.of(Series.values()).collect(Collectors.toMap(series -> series, levels::of));
        PathSource source = PathSource.of(
                new PathRequest(
                        firstYear,
                        years,
                        from,
                        forward,
                        new PathRequest.Outputs(Set.copyOf(outputs), Set.copyOf(outputs), means, Set.of()),
                        asked,
                        0),
                snapshot);
        // A few draws decide the shape of a whole path, and its percentiles are steadier where those are even.
        OptionalInt even = from.method() == PathMethod.OUTLOOK
                ? OptionalInt.of(Math.min(EvenDraws.MOST_POINTS, Integer.highestOneBit(paths)))
                : OptionalInt.empty();
        PathYear year = new PathYear(PathGroup.single(1, true, 0));
        for (int path = 0; path < paths; path++) {
            PathGroup group = new PathGroup(1, true, path, 1, PathGroup.Width.NARROW, even);
            action.accept(hours(
                    source.open(group),
                    YearlyFactors.reverting(group, Series.PRICE, levels.of(Series.PRICE), years),
                    year));
        }
    }

    private PathHours hours(PathSource.Years made, double[][] priceLevel, PathYear year) {
        int length = IntStream.range(firstYear, firstYear + years)
                .map(Calendar::hoursIn)
                .sum();
        Map<Series, double[]> values = new EnumMap<>(Map.of(Series.PRICE, new double[length]));
        outputs.forEach(output -> values.put(output, new double[length]));
        for (int y = 0, at = 0; y < years; at += Calendar.hoursIn(firstYear + y), y++) {
            made.fill(y, year);
            for (Map.Entry<Series, double[]> series : values.entrySet()) {
                double level = series.getKey() == Series.PRICE ? priceLevel[y][0] : 1;
                double scale = series.getKey() == Series.PRICE ? year.priceScale[0] : year.outputScale(series.getKey());
                float[] panel = year.panels(series.getKey())[0];
                double[] into = series.getValue();
                for (int hour = 0, end = Calendar.hoursIn(firstYear + y); hour < end; hour++) {
                    // A resampled year may be a day shorter than the one it stands for.
                    int stored = hour < year.hours[0] ? hour : hour - 24;
                    into[at + hour] = panel[stored * year.lanes] * scale * level;
                }
            }
        }
        return new PathHours(values);
    }
}
