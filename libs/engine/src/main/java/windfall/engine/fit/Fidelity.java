package windfall.engine.fit;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.market.History;
import windfall.engine.market.Levels;
import windfall.engine.market.Snapshot;
import windfall.engine.market.YearLevel;
import windfall.engine.project.InvalidInput;
import windfall.engine.project.Market;
import windfall.engine.project.Series;
import windfall.engine.project.Words;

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

    static Fidelity of(Snapshot snapshot) {
        History history = snapshot.history();
        List<YearLevel> years = YearLevel.of(history);
        int first = years.get(0).year();
        int count = years.get(years.size() - 1).year() - first + 1;
        int origin = history.startOf(first);
        int length = history.startOf(first + count) - origin;
        Function<double[], double[]> known = series -> IntStream.range(origin, origin + length)
                .mapToDouble(i -> history.has(i) ? series[i] : Double.NaN)
                .toArray();
        Profiler actual = new Profiler(history, 1);
        actual.add(known.apply(history.pricePerMwh()), known.apply(history.capacityFactor()));
        Fidelity fidelity = new Fidelity(actual.profile(), new LinkedHashMap<>());
        Series forward = new Series.ByYear(new TreeMap<>(years.stream()
                .collect(Collectors.toMap(YearLevel::year, year -> Math.max(0.01, year.price())))));
        for (Market.Method method :
                List.of(Market.Method.EMPIRICAL, Market.Method.JUMP_DIFFUSION, Market.Method.RESAMPLE_YEARS)) {
            int paths = 2 * Math.max(4, PATH_YEARS / 2 / count / (method == Market.Method.EMPIRICAL ? 1 : 10));
            Profiler simulated = new Profiler(history, paths);
            try {
                Trials.each(snapshot, method, first, count, forward, Levels.OFF, paths, hours -> {
                    for (int t = 0; t < length; t++) {
                        if (!history.has(origin + t)) {
                            hours.price()[t] = hours.wind()[t] = Double.NaN;
                        }
                    }
                    simulated.add(hours.price(), hours.wind());
                });
                fidelity.methods.put(Words.of(method), score(fidelity.history, actual.margins(), simulated));
            } catch (InvalidInput unfit) {
                // A project that asks for this method gets the reason.
            }
        }
        return fidelity;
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
    public static Optional<String> warning(Market.Method method, double revenueError, double marginError) {
        return marginError > TOLERATED_MARGIN_ERROR
                ? Optional.of("On this market's own history the method " + Words.of(method)
                        + " misses an electrolyser's margin by " + Words.percent(marginError)
                        + " on average, and wind revenue by " + Words.percent(Math.abs(revenueError))
                        + ". The fit's fidelity compares the methods.")
                : Optional.empty();
    }
}
