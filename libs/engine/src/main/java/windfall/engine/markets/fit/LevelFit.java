package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.checks.InvalidInput;
import windfall.engine.markets.Level;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearLevel;
import windfall.engine.series.Amount;
import windfall.engine.series.Series;

/** The yearly risks that the history shows beyond what the method empirical makes by itself. */
final class LevelFit {
    private static final int OWN_YEARS = 200;

    /** One year's weather says nothing of the next one's. */
    private static final double WEATHER_HALF_LIFE_YEARS = 0.01;

    private LevelFit() {}

    /** A few years can look calm by chance, so short histories get at least this spread of yearly mean prices. */
    static double leastSpread(int years) {
        return years < 3 ? 0.15 : years < 8 ? 0.10 : 0;
    }

    /** The levels of the price and of one output. */
    static Levels of(Snapshot snapshot, Series output, List<String> warnings) {
        List<YearLevel> all = YearLevel.of(snapshot.history());
        List<YearLevel> years =
                all.stream().filter(year -> year.whole() && year.usable(all)).toList();
        double[] prices = years.stream().mapToDouble(YearLevel::price).toArray();

        double least = leastSpread(years.size());
        if (years.size() < 3) {
            warnings.add(LevelWarnings.shortHistory(least, output));
        } else if (StatUtils.max(prices) > 2 * StatUtils.min(prices)) {
            warnings.add(LevelWarnings.exceptionalYears(StatUtils.min(prices), StatUtils.max(prices)));
        }
        Map<Series, DoubleStream.Builder> ownMeans = new EnumMap<>(Series.class);
        Stream.of(Series.PRICE, output).forEach(one -> ownMeans.put(one, DoubleStream.builder()));
        try {
            new SamplePaths(snapshot, PathMethod.EMPIRICAL, List.of(output), 2030, 1)
                    .each(
                            Optional.of(Amount.flat(
                                    1, Math.max(1, snapshot.history().mean(Series.PRICE)))),
                            Levels.OFF,
                            OWN_YEARS,
                            hours -> ownMeans.forEach((one, means) -> means.add(StatUtils.mean(hours.of(one)))));
        } catch (InvalidInput unfit) {
            warnings.add(String.valueOf(unfit.getMessage()));
        }
        Map<Series, Level> levels = new EnumMap<>(Series.class);
        ownMeans.forEach((one, means) -> {
            double own = relativeVariance(means.build().toArray());
            double seen = relativeVariance(
                    years.stream().mapToDouble(year -> year.mean(one)).toArray());
            levels.put(
                    one,
                    one == Series.PRICE
                            ? new Level(volatility(Math.max(seen, least * least), own), halfLife(prices))
                            : new Level(volatility(seen, own), WEATHER_HALF_LIFE_YEARS));
        });
        return new Levels(levels);
    }

    private static double relativeVariance(double[] values) {
        return values.length < 2 || StatUtils.mean(values) == 0
                ? 0
                : StatUtils.variance(values) / FastMath.pow(StatUtils.mean(values), 2);
    }

    /** Of a lognormal factor that raises the relative variance from {@code own} to {@code wanted}, to three decimals. */
    private static double volatility(double wanted, double own) {
        return Math.round(1000 * Math.min(1, Math.sqrt(Math.max(0, StrictMath.log((1 + wanted) / (1 + own))))))
                / 1000.0;
    }

    /** From the correlation of one year with the next, less its known bias. Under eight years cannot tell it, and get 1. */
    private static double halfLife(double[] prices) {
        int n = prices.length;
        if (n < 8) {
            return 1;
        }
        double[] logs = Arrays.stream(prices).map(StrictMath::log).toArray();
        double measured =
                new PearsonsCorrelation().correlation(Arrays.copyOf(logs, n - 1), Arrays.copyOfRange(logs, 1, n));
        double persistence =
                Double.isNaN(measured) ? 0.5 : Math.max(0.25, Math.min(0.87, measured + (1 + 3 * measured) / n));
        return Math.round(10 * StrictMath.log(0.5) / StrictMath.log(persistence)) / 10.0;
    }
}
