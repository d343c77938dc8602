package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/**
 * New years from blocks of days of history, all series together. A path follows one of the year's {@link Strands},
 * and each midnight is offered another, which it takes more readily the more alike the two have just been. The offer
 * and the likeness are symmetric, so every strand is equally likely on every day (Metropolis), and the expected price
 * is known exactly.
 */
final class EmpiricalPaths implements PathSource {
    private static final int FEATURES = 4;

    /** The weight, per variance, of: the first output and the price at midnight, that output over the day, and the price over ten days around it. */
    private static final double[] WEIGHTS = {1.5, 0.5, 0.5, 12};

    private final HistoryDays history;
    private final List<Series> outputs;
    private final float[][] capacityFactors;
    private final float[] features;
    private final Strands[] strands;
    private final float[] tilt;
    private final double[] priceScale;
    private final List<String> warnings;

    EmpiricalPaths(PathRequest request, History source) {
        history = new HistoryDays(source);
        if (history.years.isEmpty()) {
            throw new InvalidInput(
                    "market.method", "empirical needs a year of history whose mean price is well above 0. Use replay.");
        }
        warnings = new ArrayList<>(history.warnings);
        int years = request.years();
        Map<Integer, Strands> byCalendar = new HashMap<>();
        strands = IntStream.range(request.startYear(), request.startYear() + years)
                .mapToObj(year -> byCalendar.computeIfAbsent(
                        7 * Calendar.hoursIn(year) + Calendar.firstWeekday(year), unused -> Strands.of(history, year)))
                .toArray(Strands[]::new);
        outputs = source.outputs();
        capacityFactors = new float[outputs.size()][];
        for (int i = 0; i < outputs.size(); i++) {
            double mean = expected(strands[0], dailyMeans(history.outputs.get(i)));
            double factor = Scaling.outputFactor(request, outputs.get(i), mean);
            capacityFactors[i] = Scaling.clipped(history.outputs.get(i), factor);
            Scaling.warnOfClipping(
                    outputs.get(i), mean * factor, expected(strands[0], dailyMeans(capacityFactors[i])), warnings);
        }
        double level = source.mean(Series.PRICE);
        Scaling.warnOfLevel(request, level, warnings);
        double[] base = dailyMeans(history.base);
        double[] slope = dailyMeans(history.slope);
        tilt = new float[years];
        priceScale = new double[years];
        for (int year = 0; year < years; year++) {
            double target = request.targetPrice(year, level);
            if (!(target > 0)) {
                throw new InvalidInput(
                        "market.forward_price_per_mwh",
                        "is required, because the history's mean price is not above 0.");
            }
            tilt[year] = (float) history.tilt(target);
            priceScale[year] = target / (expected(strands[year], base) + tilt[year] * expected(strands[year], slope));
        }
        features = features(base, history.outputs.stream().findFirst().orElseGet(() -> new float[history.base.length]));
    }

    private static double[] dailyMeans(float[] hours) {
        double[] means = new double[hours.length / 24];
        for (int hour = 0; hour < hours.length; hour++) {
            means[hour / 24] += hours[hour] / 24.0;
        }
        return means;
    }

    private static double expected(Strands strands, double[] daily) {
        double sum = 0;
        for (int[] day : strands.days()) {
            for (int source : day) {
                sum += daily[source];
            }
        }
        return sum / strands.count() / strands.days().length;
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

    @Override
    public Years open(PathGroup group) {
        Draws[] draws = Draws.of(group, Draws.Purpose.HOURS);
        int[] current = new int[group.slots()];
        return (year, into) -> {
            int[][] days = strands[year].days();
            into.begin(outputs, 1);
            Arrays.fill(into.hours, 24 * days.length);
            Arrays.fill(into.priceScale, priceScale[year]);
            for (int day = 0; day < days.length; day++) {
                for (int slot = 0; slot < current.length; slot++) {
                    // The draw's whole part picks the offer, and its fraction decides on it.
                    double draw = draws[slot].uniform() * strands[year].count();
                    int offer = (int) draw;
                    current[slot] = day == 0 || takes(days[day - 1][current[slot]], days[day - 1][offer], draw - offer)
                            ? offer
                            : current[slot];
                    int from = 24 * days[day][current[slot]];
                    into.copyPrices(slot, 24 * day, history.base, history.slope, tilt[year], from);
                    for (int i = 0; i < capacityFactors.length; i++) {
                        into.copy(outputs.get(i), slot, 24 * day, capacityFactors[i], from, 24);
                    }
                }
            }
        };
    }

    private boolean takes(int ownDay, int offeredDay, double draw) {
        float distance = 1;
        for (int feature = 0; feature < FEATURES; feature++) {
            float gap = features[FEATURES * ownDay + feature] - features[FEATURES * offeredDay + feature];
            distance += gap * gap;
        }
        return draw * distance * distance < 1;
    }

    @Override
    public List<Series> outputs() {
        return outputs;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
