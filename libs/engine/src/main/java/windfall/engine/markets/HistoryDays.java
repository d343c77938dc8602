package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.series.History;

/**
 * A history as days to draw from. Prices are shares of their year's mean.
 *
 * <p>Cheap years are not dear years scaled down: their prices spread more widely. So each quantile of the shares is
 * regressed on the logarithm of the year's mean, and a day that is used at another level moves along that line:
 * share = base + tilt x slope. The tilt stays within the levels that the history has seen.
 */
final class HistoryDays {
    private static final int QUANTILES = 200;

    /** Keeps years of nearly equal level from putting all their differences down to it. */
    private static final double RIDGE = 0.003;

    /** By hour, from the start of the first calendar year; 0 on a day that is not {@link #usable}. */
    final float[] base;

    final float[] slope;
    /** The capacity factors, in the history's order. */
    final List<float[]> outputs;

    final boolean[] usable;
    final List<YearLevel> years;
    final List<String> warnings = new ArrayList<>();

    private final History history;
    private final int origin;
    private final double[] logLevels;

    HistoryDays(History history) {
        this.history = history;
        List<YearLevel> all = YearLevel.of(history);
        years = all.stream().filter(year -> year.usable(all)).toList();
        origin = history.startOf(history.firstYear());
        int days = (history.startOf(history.lastYear() + 1) - origin) / 24;
        base = new float[24 * days];
        slope = new float[24 * days];
        outputs = history.outputs().stream().map(output -> new float[24 * days]).toList();
        usable = new boolean[days];
        years.forEach(this::take);
        List<Integer> dropped = all.stream()
                .filter(year -> !years.contains(year))
                .map(YearLevel::year)
                .toList();
        if (!dropped.isEmpty()) {
            warnings.add("The mean price of " + dropped
                    + " is too near 0 to scale, so the method empirical leaves those hours out.");
        }
        List<YearLevel> whole = years.stream().filter(YearLevel::whole).toList();
        logLevels =
                whole.stream().mapToDouble(year -> StrictMath.log(year.price())).toArray();
        if (whole.size() > 1) {
            regress(whole);
        }
    }

    /** Each hour's price as a share of its own year's mean, with no tilt. */
    float[] shares() {
        float[] shares = new float[base.length];
        for (YearLevel year : years) {
            float own = (float) tilt(year.price());
            for (int hour = 24 * firstDay(year.year()); hour < 24 * firstDay(year.year() + 1); hour++) {
                shares[hour] = base[hour] + own * slope[hour];
            }
        }
        return shares;
    }

    int firstDay(int year) {
        return (history.startOf(year) - origin) / 24;
    }

    private void take(YearLevel year) {
        for (int day = firstDay(year.year()); day < firstDay(year.year() + 1); day++) {
            float[] prices = WholeYears.filled(history.price(), origin + 24 * day, 24);
            List<float[]> factors = WholeYears.filledOutputs(history, origin + 24 * day, 24);
            if (prices != null && factors.size() == outputs.size()) {
                usable[day] = true;
                for (int hour = 0; hour < 24; hour++) {
                    base[24 * day + hour] = (float) (prices[hour] / year.price());
                }
                for (int output = 0; output < factors.size(); output++) {
                    System.arraycopy(factors.get(output), 0, outputs.get(output), 24 * day, 24);
                }
            }
        }
    }

    private void regress(List<YearLevel> whole) {
        double centre = StatUtils.mean(logLevels);
        double squares = Arrays.stream(logLevels)
                .map(level -> (level - centre) * (level - centre))
                .sum();
        double[] slopes = new double[QUANTILES];
        for (int i = 0; i < whole.size(); i++) {
            int[] ranked = ranked(whole.get(i).year());
            for (int rank = 0; rank < ranked.length; rank++) {
                slopes[rank * QUANTILES / ranked.length] +=
                        base[ranked[rank]] * (logLevels[i] - centre) / (squares + RIDGE) * QUANTILES / ranked.length;
            }
        }
        for (YearLevel year : whole) {
            int[] ranked = ranked(year.year());
            double own = tilt(year.price());
            for (int rank = 0; rank < ranked.length; rank++) {
                slope[ranked[rank]] = (float) slopes[rank * QUANTILES / ranked.length];
                base[ranked[rank]] -= (float) (own * slope[ranked[rank]]);
            }
        }
    }

    /** A year's usable hours, from the lowest price to the highest. */
    private int[] ranked(int year) {
        return IntStream.range(24 * firstDay(year), 24 * firstDay(year + 1))
                .filter(hour -> usable[hour / 24])
                .mapToLong(hour -> {
                    int bits = Float.floatToRawIntBits(base[hour]);
                    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | hour;
                })
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** The tilt of a year with this mean price. */
    double tilt(double level) {
        return logLevels.length < 2
                ? 0
                : Math.max(StatUtils.min(logLevels), Math.min(StatUtils.max(logLevels), StrictMath.log(level)))
                        - StatUtils.mean(logLevels);
    }
}
