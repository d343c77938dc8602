package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.Shape;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.Calendar;
import windfall.engine.series.Series;
import windfall.engine.statistics.Distribution;

/** How far a market's shape figures stray in the coming years under the outlook, where a project gives none of them. */
public record OutlookFan(int paths, List<Year> years) {
    private static final int PATHS = 128;
    private static final int YEARS = 15;

    /** One year's figures, by their names. */
    public record Year(int year, Map<String, Range> shape) {}

    /** Nine paths in ten lie between low and high. */
    public record Range(double low, double median, double high) {}

    public static OutlookFan of(Snapshot snapshot) {
        var known = Shape.byYear(snapshot.history());
        Require.that(
                !known.isEmpty(),
                "market",
                "has no whole calendar year with a mean price well above 0. Add more hours.");
        int first = known.lastKey() + 1;
        List<Series> outputs = snapshot.history().outputs();
        List<List<Shape>> byYear = IntStream.range(0, YEARS)
                .<List<Shape>>mapToObj(year -> new ArrayList<>())
                .toList();
        new SamplePaths(snapshot, PathMethod.OUTLOOK, outputs, first, YEARS)
                .each(Optional.empty(), Levels.OFF, PATHS, path -> {
                    int from = 0;
                    for (int year = 0; year < YEARS; year++) {
                        int to = from + Calendar.hoursIn(first + year);
                        byYear.get(year).add(Shape.of(path::of, outputs, from, to));
                        from = to;
                    }
                });
        return new OutlookFan(
                PATHS,
                IntStream.range(0, YEARS)
                        .mapToObj(year -> new Year(first + year, ranges(byYear.get(year))))
                        .toList());
    }

    private static Map<String, Range> ranges(List<Shape> paths) {
        Map<String, Range> ranges = new LinkedHashMap<>();
        Shape.curves(paths).forEach((figure, values) -> {
            double[] sorted =
                    values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
            ranges.put(
                    Words.of(figure),
                    new Range(
                            Distribution.quantile(sorted, 0.05),
                            Distribution.quantile(sorted, 0.5),
                            Distribution.quantile(sorted, 0.95)));
        });
        return ranges;
    }
}
