package windfall.engine.markets.fit;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearLevel;
import windfall.engine.series.Amount;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * How well each method gives back the history that it was fitted to, with each year's mean price held at the history's
 * and the yearly levels off. A method that the history cannot serve is left out.
 */
public record Fidelity(Profile history, Map<String, Score> methods) {
    /** A method that misses the margins by more than this on average draws a warning. */
    public static final double TOLERATED_MARGIN_ERROR = 0.05;

    /** For the default method, whose small errors need that many to show; the others get a tenth. */
    private static final int PATH_YEARS = 2000;

    /** Errors are relative. Those of the margins are absolute values, over 16 sizes and hydrogen values. */
    public record Score(double windRevenueError, double marginErrorMean, double marginErrorWorst, Profile simulated) {}

    static Fidelity of(Snapshot snapshot, Series output) {
        History history = snapshot.history();
        List<YearLevel> years = YearLevel.of(history);
        int first = years.get(0).year();
        int count = years.get(years.size() - 1).year() - first + 1;
        int origin = history.startOf(first);
        int length = history.startOf(first + count) - origin;
        Function<double[], double[]> known = series -> IntStream.range(origin, origin + length)
                .mapToDouble(i -> history.has(i) ? series[i] : Double.NaN)
                .toArray();
        Profiler actual = new Profiler(history, output, 1);
        actual.add(known.apply(history.price()), known.apply(history.of(output)));
        Fidelity fidelity = new Fidelity(actual.profile(), new LinkedHashMap<>());
        Amount forward = meanPrices(years, first, count);
        for (PathMethod method : List.of(PathMethod.EMPIRICAL, PathMethod.JUMP_DIFFUSION, PathMethod.RESAMPLE_YEARS)) {
            int paths = 2 * Math.max(4, PATH_YEARS / 2 / count / (method == PathMethod.EMPIRICAL ? 1 : 10));
            Profiler simulated = new Profiler(history, output, paths);
            try {
                new SamplePaths(snapshot, method, List.of(output), first, count)
                        .each(Optional.of(forward), Levels.OFF, paths, hours -> {
                            double[] price = hours.of(Series.PRICE);
                            double[] capacityFactor = hours.of(output);
                            for (int t = 0; t < length; t++) {
                                if (!history.has(origin + t)) {
                                    price[t] = capacityFactor[t] = Double.NaN;
                                }
                            }
                            simulated.add(price, capacityFactor);
                        });
                fidelity.methods.put(Words.of(method), score(fidelity.history, actual.margins(), simulated));
            } catch (InvalidInput unfit) {
                // A project that asks for this method gets the reason.
            }
        }
        return fidelity;
    }

    /** A year without hours is left out of the comparison, so any price will do for it. */
    static Amount meanPrices(List<YearLevel> years, int first, int count) {
        Map<Integer, Double> known = years.stream().collect(Collectors.toMap(YearLevel::year, YearLevel::price));
        return Amount.of(count, year -> Math.max(0.01, known.getOrDefault(first + year, 1.0)));
    }

    /** A margin that is next to nothing, as where the value is itself about 0, has no meaningful relative error. */
    private static Score score(Profile history, double[] actual, Profiler simulated) {
        double[] margins = simulated.margins();
        double largest = StatUtils.max(actual);
        DoubleSummaryStatistics errors = IntStream.range(0, actual.length)
                .filter(cell -> actual[cell] > 1e-3 * largest)
                .mapToDouble(cell -> Math.abs(margins[cell] / actual[cell] - 1))
                .summaryStatistics();
        Profile profile = simulated.profile();
        return new Score(
                Profiler.finite(profile.windRevenue() / history.windRevenue() - 1),
                errors.getAverage(),
                Math.max(0, errors.getMax()),
                profile);
    }

    /** Empty if a method with these errors matches well enough. */
    public static Optional<String> warning(PathMethod method, Series output, double revenueError, double marginError) {
        return marginError > TOLERATED_MARGIN_ERROR
                ? Optional.of("On this market's own history the method " + Words.of(method)
                        + " misses an electrolyser's margin by " + Words.percent(marginError)
                        + " on average, and " + output.key() + " revenue by " + Words.percent(Math.abs(revenueError))
                        + ". The fit's fidelity compares the methods.")
                : Optional.empty();
    }
}
