package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;
import windfall.engine.series.Draws;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;
import windfall.engine.statistics.Sums;

/**
 * The choice of days of history for a project's years. A path follows one of the year's {@link Strands}, and each
 * midnight is offered another, which it takes more readily the more alike the two have just been. Offers come by the
 * weights of the strands' years and the likeness is symmetric, so on every day each strand is as likely as its weight
 * (Metropolis-Hastings), and any expected value is known exactly.
 */
final class DayWalk {

    private static final int KEPT_OUTPUTS = 8;

    private record Scaled(int output, double factor) {}

    private final Map<Scaled, float[]> siteOutputs = new ConcurrentHashMap<>();
    private @Nullable Reshaper reshaper;
    private static final int FEATURES = 4;

    /** The weight, per variance, of: the first output and the price at midnight, that output over the day, and the price over ten days around it. */
    private static final double[] WEIGHTS = {1.5, 0.5, 0.5, 12};

    final HistoryDays history;
    private final Strands[] strands;
    private final float[] features;

    /** Each year of history's share of the paths. */
    private final double[] odds;

    private final boolean equalOdds;

    /** By year of history, the odds of all later years. By a draw's leading digits, the latest year that it can pick. */
    private final double[] laterOdds;

    private final int[] latestYear = new int[256];

    /** A year's weight halves for each {@code memoryYears} that it lies before the last, and they may be infinite. */
    DayWalk(PathRequest request, History source, double memoryYears) {
        history = new HistoryDays(source);
        if (history.years.isEmpty()) {
            throw new InvalidInput(
                    "market.method",
                    "A method that draws days needs a year of history whose mean price is well above 0. Use replay.");
        }
        Map<Integer, Strands> byCalendar = new HashMap<>();
        strands = IntStream.range(request.startYear(), request.startYear() + request.years())
                .mapToObj(year -> byCalendar.computeIfAbsent(
                        7 * Calendar.hoursIn(year) + Calendar.firstWeekday(year), unused -> Strands.of(history, year)))
                .toArray(Strands[]::new);
        double[] weights = history.years.stream()
                .mapToDouble(year -> StrictMath.pow(0.5, (lastYear() - year.year()) / memoryYears))
                .toArray();
        odds = Sums.times(weights, 1 / StatUtils.sum(weights));
        equalOdds = Double.isInfinite(memoryYears);
        laterOdds = new double[odds.length];
        for (int year = odds.length - 2; year >= 0; year--) {
            laterOdds[year] = laterOdds[year + 1] + odds[year + 1];
        }
        Arrays.setAll(latestYear, digits -> yearOf((double) digits / latestYear.length, laterOdds.length - 1));
        features = features(
                dailyMeans(history.base),
                history.outputs.stream().findFirst().orElseGet(() -> new float[history.base.length]));
    }

    /** The weighted mean of the logarithms of the years' mean prices. */
    double logLevel() {
        return MathArrays.linearCombination(
                odds,
                history.years.stream()
                        .mapToDouble(year -> StrictMath.log(year.price()))
                        .toArray());
    }

    int lastYear() {
        return history.years.get(history.years.size() - 1).year();
    }

    static double[] dailyMeans(float[] hours) {
        double[] means = new double[hours.length / 24];
        for (int hour = 0; hour < hours.length; hour++) {
            means[hour / 24] += hours[hour] / 24.0;
        }
        return means;
    }

    /** The expected mean, over an operating year, of a figure that each day of history has. */
    double expected(int year, double[] daily) {
        if (!equalOdds) {
            return MathArrays.linearCombination(shares(year), daily);
        }
        double sum = 0;
        for (int[] day : strands[year].days()) {
            for (int source : day) {
                sum += daily[source];
            }
        }
        return sum / strands[year].count() / strands[year].days().length;
    }

    /** The share of an operating year that each day of history is expected to fill. */
    double[] shares(int year) {
        double[] shares = new double[history.usable.length];

        for (int[] day : strands[year].days()) {
            for (int strand = 0; strand < day.length; strand++) {
                shares[day[strand]] += odds[strand / Strands.PER_YEAR] / Strands.PER_YEAR / strands[year].days().length;
            }
        }
        return shares;
    }

    /** It is made on first use, and serves every variant. */
    synchronized Reshaper reshaper() {
        reshaper = reshaper == null ? new Reshaper(this) : reshaper;
        return reshaper;
    }

    /** Each output's hours, brought to the site's mean. Variants with the same mean share them. */
    List<float[]> siteOutputs(PathRequest request, List<Series> outputs, List<String> warnings) {
        List<float[]> scaled = new ArrayList<>();
        for (int i = 0; i < outputs.size(); i++) {
            double mean = expected(0, dailyMeans(history.outputs.get(i)));
            double factor = Scaling.outputFactor(request, outputs.get(i), mean);
            float[] unscaled = history.outputs.get(i);
            if (siteOutputs.size() >= KEPT_OUTPUTS) {
                siteOutputs.clear();
            }
            scaled.add(siteOutputs.computeIfAbsent(new Scaled(i, factor), key -> Scaling.clipped(unscaled, factor)));
            Scaling.warnOfClipping(outputs.get(i), mean * factor, expected(0, dailyMeans(scaled.get(i))), warnings);
        }
        return scaled;
    }

    /** The same hours without the headroom of an uncertain output, which is how a capture rate weighs them. */
    Map<Series, float[]> writtenOutputs(PathRequest request, List<Series> outputs) {
        List<float[]> scaled = siteOutputs(request, outputs, new ArrayList<>());
        Map<Series, float[]> written = new EnumMap<>(Series.class);
        for (int i = 0; i < outputs.size(); i++) {
            written.put(outputs.get(i), Scaling.clipped(scaled.get(i), request.headroom(outputs.get(i))));
        }
        return written;
    }

    /** What each day ends on, scaled so that the squared distance between two days is their unlikeness. */
    private float[] features(double[] price, float[] output) {
        double[] dailyOutput = dailyMeans(output);
        int[] days = IntStream.range(0, price.length)
                .filter(day -> history.usable[day])
                .toArray();
        List<IntToDoubleFunction> measures = List.of(
                day -> output[24 * day + 23],
                day -> history.base[24 * day + 23],
                day -> dailyOutput[day],
                day -> IntStream.rangeClosed(Math.max(0, day - 6), Math.min(price.length - 1, day + 3))
                        .filter(near -> history.usable[near])
                        .mapToDouble(near -> price[near])
                        .average()
                        .orElse(1));
        float[] table = new float[FEATURES * price.length];
        for (int feature = 0; feature < FEATURES; feature++) {
            double[] values =
                    Arrays.stream(days).mapToDouble(measures.get(feature)).toArray();
            double scale = Math.sqrt(WEIGHTS[feature] / (StatUtils.variance(values) + 1e-12));
            for (int i = 0; i < days.length; i++) {
                table[FEATURES * days[i] + feature] = (float) (scale * values[i]);
            }
        }
        return table;
    }

    int days(int year) {
        return strands[year].days().length;
    }

    /** The walks of one group, which must be asked for their days in order. */
    final class Walkers {
        private final Draws[] draws;
        private final int[] current;

        Walkers(PathGroup group) {
            draws = Draws.of(group, Draws.Purpose.HOURS);
            current = new int[group.slots()];
        }

        /** Writes the day of history that each slot has on a day of an operating year. */
        void next(int year, int day, int[] sources) {
            int count = strands[year].count();
            int[] today = strands[year].days()[day];
            int[] yesterday = strands[year].days()[Math.max(0, day - 1)];
            for (int slot = 0; slot < current.length; slot++) {
                // The draw's whole part picks the offer, and its fraction decides on it.
                double uniform = draws[slot].uniform();
                double draw = equalOdds ? uniform * count : weighted(uniform) * Strands.PER_YEAR;
                int offer = (int) draw;
                int own = day == 0 ? offer : current[slot];
                current[slot] = own + ((offer - own) & takes(yesterday[own], yesterday[offer], draw - offer));
                sources[slot] = today[current[slot]];
            }
        }
    }

    /** Turns a uniform draw into a year of history, picked by its odds, plus a fresh uniform fraction. */
    private double weighted(double uniform) {
        int year = yearOf(uniform, latestYear[(int) (uniform * latestYear.length)]);
        double fraction = (uniform - laterOdds[year]) / (odds[year] + Double.MIN_NORMAL);
        return year + (fraction < 1 - 1e-12 ? fraction : 1 - 1e-12);
    }

    private int yearOf(double uniform, int latest) {
        int year = latest;
        while (year > 0 && uniform >= laterOdds[year - 1]) {
            year--;
        }
        return year;
    }

    /** The result has all bits set if the offer is taken, and none otherwise. A branch would be guessed wrong every few days. */
    private int takes(int ownDay, int offeredDay, double draw) {
        float distance = 1;
        for (int feature = 0; feature < FEATURES; feature++) {
            float gap = features[FEATURES * ownDay + feature] - features[FEATURES * offeredDay + feature];
            distance += gap * gap;
        }
        return (int) (Double.doubleToRawLongBits(draw * distance * distance - 1) >> 63);
    }
}
