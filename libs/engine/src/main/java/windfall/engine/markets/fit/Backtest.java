package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.Level;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearLevel;
import windfall.engine.series.Amount;
import windfall.engine.series.Calendar;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.statistics.Distribution;

/**
 * Each whole year of a history against a model fitted without it.
 *
 * @param coverage the share of the figures that lie between the 5th and 95th percentile; 0.9 is ideal
 * @param coverageGivenMeanPrice the same when the model is told the year's mean price
 */
public record Backtest(
        String method, List<HeldOut> years, double coverage, double coverageGivenMeanPrice, List<String> warnings) {
    private static final int PATHS = 400;
    private static final double SIZE = 0.2;

    /** One year. Money is per MW of wind; the electrolyser is 0.2 MW, and its hydrogen is worth the other years' median price. */
    public record HeldOut(
            int year,
            double meanPricePerMwh,
            Placing windRevenue,
            Placing electrolyserMargin,
            Placing windRevenueGivenMeanPrice,
            Placing electrolyserMarginGivenMeanPrice) {}

    /** The percentile is the share of simulated years below the actual one, in per cent */
    public record Placing(double actual, double low, double median, double high, double percentile, boolean inRange) {

        static Placing of(double actual, double[] simulated) {
            double[] sorted = Arrays.stream(simulated).sorted().toArray();
            double low = Distribution.quantile(sorted, 0.05);
            double high = Distribution.quantile(sorted, 0.95);
            return new Placing(
                    actual,
                    low,
                    Distribution.quantile(sorted, 0.5),
                    high,
                    100.0
                            * Arrays.stream(sorted)
                                    .filter(value -> value < actual)
                                    .count()
                            / sorted.length,
                    actual >= low && actual <= high);
        }
    }

    public static Backtest of(Snapshot snapshot, PathMethod method) {
        Require.that(
                snapshot.model().isPresent(),
                "market",
                "A backtest needs wind, which this market lacks. Its fit gives the fidelity of its solar.");
        History history = snapshot.historyFor(Set.of(Series.WIND));
        List<HeldOut> years = new ArrayList<>();
        for (YearLevel year : YearLevel.of(history)) {
            History rest = without(history, year.year());
            if (year.whole() && year.price() > 0 && Coverage.lacks(rest) == null) {
                Snapshot fitted = new Snapshot(
                        rest,
                        method == PathMethod.JUMP_DIFFUSION
                                ? Optional.of(JumpDiffusionFit.of(rest).model())
                                : snapshot.model(),
                        Levels.OFF);
                years.add(holdOut(history, year, fitted, method));
            }
        }
        if (years.isEmpty()) {
            throw new InvalidInput("market", "A backtest needs at least two whole calendar years of history.");
        }
        ToDoubleFunction<Function<HeldOut, Stream<Placing>>> share = figures -> years.stream()
                .flatMap(figures)
                .mapToInt(placing -> placing.inRange() ? 1 : 0)
                .average()
                .orElse(0);
        return new Backtest(
                Words.of(method),
                years,
                share.applyAsDouble(year -> Stream.of(year.windRevenue(), year.electrolyserMargin())),
                share.applyAsDouble(
                        year -> Stream.of(year.windRevenueGivenMeanPrice(), year.electrolyserMarginGivenMeanPrice())),
                years.size() < 10
                        ? List.of("With " + years.size() + " years, the coverage is only a rough guide.")
                        : List.of());
    }

    private static History without(History history, int year) {
        double[] prices = history.price().clone();
        Arrays.fill(
                prices,
                Math.max(0, history.startOf(year)),
                Math.min(prices.length, history.startOf(year + 1)),
                Double.NaN);
        return history.with(Series.PRICE, prices);
    }

    private static HeldOut holdOut(History history, YearLevel year, Snapshot fitted, PathMethod method) {
        History rest = fitted.history();
        Levels levels = method.drawsDays() ? LevelFit.of(fitted, Series.WIND, new ArrayList<>()) : Levels.OFF;
        double value = Distribution.quantile(
                rest.complete().mapToDouble(i -> rest.price()[i]).sorted().toArray(), 0.5);
        int start = history.startOf(year.year());
        double[] worth = IntStream.range(0, Calendar.hoursIn(year.year()))
                .mapToDouble(hour -> history.has(start + hour) ? value : Double.NaN)
                .toArray();
        Earnings actual = Earnings.of(worth, start, history.price(), history.of(Series.WIND), SIZE);
        BiFunction<Optional<Amount>, Levels, List<Earnings>> simulate = (forward, risks) -> {
            List<Earnings> simulated = new ArrayList<>();
            new SamplePaths(fitted, method, List.of(Series.WIND), year.year(), 1)
                    .each(
                            forward,
                            risks,
                            PATHS,
                            hours -> simulated.add(
                                    Earnings.of(worth, 0, hours.of(Series.PRICE), hours.of(Series.WIND), SIZE)));
            return simulated;
        };
        List<Earnings> blind = simulate.apply(Optional.empty(), levels);
        List<Earnings> told =
                simulate.apply(Optional.of(Amount.flat(1, year.price())), levels.with(Series.PRICE, Level.OFF));
        return new HeldOut(
                year.year(),
                year.price(),
                actual.among(blind, Earnings::revenue),
                actual.among(blind, Earnings::margin),
                actual.among(told, Earnings::revenue),
                actual.among(told, Earnings::margin));
    }
}
