package windfall.engine.markets.fit;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Shape;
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

    /** Under {@code outlook} all years weigh alike and none is reshaped. Under this name each is reshaped to its own figures. */
    private static final String RESHAPED = "outlook_reshaped";

    /** For the methods that draw days, whose small errors need that many to show; the others get a tenth. */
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
        int[] gaps =
                IntStream.range(0, length).filter(t -> !history.has(origin + t)).toArray();
        Profiler actual = new Profiler(history, output, 1);
        actual.add(known.apply(history.price()), known.apply(history.of(output)));
        Fidelity fidelity = new Fidelity(actual.profile(), new LinkedHashMap<>());
        Amount forward = meanPrices(years, first, count);
        for (Map.Entry<String, PathRequest.FromHistory> method :
                methods(history, first, count).entrySet()) {
            boolean close =
                    method.getValue().method().drawsDays() && !method.getKey().equals(RESHAPED);
            int paths = 2 * Math.max(4, PATH_YEARS / 2 / count / (close ? 1 : 10));
            Profiler simulated = new Profiler(history, output, paths);
            try {
                new SamplePaths(snapshot, method.getValue(), List.of(output), Map.of(), first, count)
                        .each(Optional.of(forward), Levels.OFF, paths, hours -> {
                            double[] price = hours.of(Series.PRICE);
                            double[] capacityFactor = hours.of(output);
                            for (int t : gaps) {
                                price[t] = capacityFactor[t] = Double.NaN;
                            }
                            simulated.add(price, capacityFactor);
                        });
                fidelity.methods.put(method.getKey(), score(fidelity.history, actual.margins(), simulated));
            } catch (InvalidInput unfit) {
                // A project that asks for this method gets the reason.
            }
        }
        return fidelity;
    }

    private static Map<String, PathRequest.FromHistory> methods(History history, int first, int count) {
        Map<String, PathRequest.FromHistory> methods = new LinkedHashMap<>();
        Stream.of(PathMethod.EMPIRICAL, PathMethod.JUMP_DIFFUSION, PathMethod.RESAMPLE_YEARS)
                .forEach(method -> methods.put(Words.of(method), new PathRequest.FromHistory(method)));
        methods.put(Words.of(PathMethod.OUTLOOK), new PathRequest.FromHistory(Outlook.evenly(Map.of())));
        NavigableMap<Integer, Shape> shapes = Shape.byYear(history);
        if (!shapes.isEmpty()) {
            // A year that is not whole takes the shape of a neighbour.
            List<Shape> own = IntStream.range(first, first + count)
                    .mapToObj(year -> Objects.requireNonNullElse(shapes.floorEntry(year), shapes.firstEntry())
                            .getValue())
                    .toList();
            methods.put(RESHAPED, new PathRequest.FromHistory(Outlook.evenly(Shape.curves(own))));
        }
        return methods;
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
