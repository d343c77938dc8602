package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.checks.Inline;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Shape;
import windfall.engine.markets.ShapeRisk;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearLevel;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.statistics.Distribution;

/**
 * A method that knows only a history's earlier years, against the totals of its later ones. It is told their mean
 * prices and their mean capacity factor, so what is tested is the shape. The origins are after three years, and two
 * years before the end.
 */
public record ForwardTest(String method, List<Total> totals) {
    private static final int PATHS = 512;
    private static final int LEAST_YEARS = 3;

    /** The electrolyser's share of the wind farm's size. A MWh is worth the year's median price to it. */
    private static final double SIZE = 0.1;

    /**
     * One total, for a MW of the generator.
     *
     * @param figure "wind_revenue", "electrolyser_margin" or "solar_revenue"
     * @param mean of the simulated totals
     * @param intervalScore the range's width plus 20 times the distance by which the outcome lies outside it, over the outcome
     */
    public record Total(
            String figure,
            int firstYear,
            int lastYear,
            double mean,
            @Inline Backtest.Placing placing,
            double intervalScore) {}

    public static ForwardTest of(Snapshot snapshot, PathRequest.FromHistory from) {
        List<Total> totals = new ArrayList<>();
        for (Series output : snapshot.history().outputs()) {
            for (Origin origin : origins(snapshot, output)) {
                totals.addAll(origin.totals(from, origin.later));
            }
        }
        Require.that(
                !totals.isEmpty(), "market", "A forward test needs at least four whole calendar years of history.");
        return new ForwardTest(Words.of(from.method()), totals);
    }

    /**
     * One later year on its own, from each origin that lies before it. The method {@code outlook} is told that year's true
     * shape, and has no risk.
     */
    public static List<Total> givenShape(Snapshot snapshot, Series output, int year) {
        List<Total> totals = new ArrayList<>();
        for (Origin origin : origins(snapshot, output)) {
            origin.later.stream().filter(later -> later.year() == year).forEach(later -> {
                Map<Shape.Figure, List<Double>> given = Shape.curves(List.of(
                        Objects.requireNonNull(Shape.byYear(origin.history).get(year))));
                totals.addAll(origin.totals(
                        new PathRequest.FromHistory(new Outlook(Outlook.MEMORY_YEARS, 0, given, ShapeRisk.CALIBRATED)),
                        List.of(later)));
            });
        }
        return totals;
    }

    private static List<Origin> origins(Snapshot snapshot, Series output) {
        History history = snapshot.history().only(Set.of(output));
        if (Coverage.lacks(history) != null) {
            return List.of();
        }
        List<YearLevel> all = YearLevel.of(history);
        List<YearLevel> years =
                all.stream().filter(year -> year.whole() && year.usable(all)).toList();
        return IntStream.of(LEAST_YEARS, years.size() - 2)
                .filter(known -> known >= LEAST_YEARS && known < years.size())
                .distinct()
                .mapToObj(known -> new Origin(
                        history,
                        output,
                        history.slice(0, history.startOf(years.get(known - 1).year() + 1)),
                        years.subList(known, years.size())))
                .toList();
    }

    /** A history, parted into what a method knows and the whole years that follow. */
    private record Origin(History history, Series output, History known, List<YearLevel> later) {
        List<Total> totals(PathRequest.FromHistory from, List<YearLevel> years) {
            int first = years.get(0).year();
            int last = years.get(years.size() - 1).year();
            int start = history.startOf(first);
            int length = history.startOf(last + 1) - start;
            // The worth of a MWh marks the hours that count, and is NaN in the others.
            double[] worth =
                    DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
            for (YearLevel year : years) {
                int[] hours = IntStream.range(history.startOf(year.year()), history.startOf(year.year() + 1))
                        .filter(history::has)
                        .toArray();
                double median = Distribution.quantile(
                        Arrays.stream(hours)
                                .mapToDouble(hour -> history.price()[hour])
                                .sorted()
                                .toArray(),
                        0.5);
                Arrays.stream(hours).forEach(hour -> worth[hour - start] = median);
            }
            Earnings actual = Earnings.of(worth, start, history.price(), history.of(output), SIZE);
            if (from.method() == PathMethod.JUMP_DIFFUSION && output == Series.SOLAR) {
                return List.of();
            }
            Snapshot fitted = new Snapshot(
                    known,
                    from.method() == PathMethod.JUMP_DIFFUSION
                            ? Optional.of(JumpDiffusionFit.of(known).model())
                            : Optional.empty(),
                    Levels.OFF);
            double mean = years.stream()
                    .mapToDouble(year -> year.mean(output))
                    .average()
                    .orElseThrow();
            List<Earnings> simulated = new ArrayList<>();
            new SamplePaths(fitted, from, List.of(output), Map.of(output, mean), first, last - first + 1)
                    .each(
                            Optional.of(Fidelity.meanPrices(years, first, last - first + 1)),
                            Levels.OFF,
                            PATHS,
                            hours -> simulated.add(
                                    Earnings.of(worth, 0, hours.of(Series.PRICE), hours.of(output), SIZE)));
            BiFunction<String, ToDoubleFunction<Earnings>, Total> total = (name, figure) -> {
                Backtest.Placing placing = actual.among(simulated, figure);
                double outside =
                        Math.max(0, Math.max(placing.low() - placing.actual(), placing.actual() - placing.high()));
                return new Total(
                        name,
                        first,
                        last,
                        simulated.stream().mapToDouble(figure).average().orElseThrow(),
                        placing,
                        (placing.high() - placing.low() + 20 * outside) / Math.max(1e-9, placing.actual()));
            };
            Total revenue = total.apply(output.key() + "_revenue", Earnings::revenue);
            return output == Series.WIND
                    ? List.of(revenue, total.apply("electrolyser_margin", Earnings::margin))
                    : List.of(revenue);
        }
    }
}
