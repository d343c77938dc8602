package windfall.engine.markets;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.series.Calendar;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * The means of a calendar year of history. For a year that the history only begins or ends in, they are those of its
 * first or last 365 days.
 *
 * @param spread the mean of the price's absolute value
 * @param whole whether nearly all its hours are there
 */
public record YearLevel(int year, double price, double spread, Map<Series, Double> outputs, boolean whole) {

    public double mean(Series series) {
        return series == Series.PRICE ? price : Objects.requireNonNull(outputs.get(series));
    }

    public static List<YearLevel> of(History history) {
        int[] hours = history.complete().toArray();
        List<YearLevel> levels = new ArrayList<>();
        for (int year = history.firstYear(); year <= history.lastYear(); year++) {
            int start = history.startOf(year);
            int length = Calendar.hoursIn(year);
            long present =
                    IntStream.range(start, start + length).filter(history::has).count();
            if (present >= 24) {
                int from = Math.max(hours[0], Math.min(start, hours[hours.length - 1] + 1 - length));
                ToDoubleFunction<IntToDoubleFunction> mean = value -> IntStream.range(from, from + length)
                        .filter(history::has)
                        .mapToDouble(value)
                        .average()
                        .orElseThrow();
                Map<Series, Double> outputs = new EnumMap<>(Series.class);
                for (Series output : history.outputs()) {
                    double[] values = history.of(output);
                    outputs.put(output, mean.applyAsDouble(i -> values[i]));
                }
                levels.add(new YearLevel(
                        year,
                        mean.applyAsDouble(i -> history.price()[i]),
                        mean.applyAsDouble(i -> Math.abs(history.price()[i])),
                        outputs,
                        present > 0.9 * length));
            }
        }
        return levels;
    }

    /** Prices are used as shares of their year's mean, which says nothing where that mean is near 0 beside their swings or beside the other years. */
    public boolean usable(List<YearLevel> all) {
        double typical = all.stream().mapToDouble(YearLevel::price).sorted().toArray()[all.size() / 2];
        return price > 0.5 * spread && price > 0.1 * typical;
    }
}
