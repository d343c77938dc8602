package windfall.engine.markets;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Whether a history is enough to fit. */
public final class Coverage {
    /** Fifty-two weeks: a year's files from two time zones overlap by a little less than a year. */
    private static final int LEAST_SPAN = 8736;

    private static final int LEAST_HOURS = 7884;
    private static final int LEAST_HOURS_A_MONTH = 336;

    private Coverage() {}

    /** What the history lacks, or null if it can be fitted. */
    public static @Nullable String lacks(History history) {
        int[] hours = history.complete().toArray();
        if (hours.length < LEAST_HOURS || hours[hours.length - 1] - hours[0] + 1 < LEAST_SPAN) {
            String each = Stream.concat(Stream.of(Series.PRICE), history.outputs().stream())
                    .map(series ->
                            known(history.of(series)) + " with " + (series == Series.PRICE ? "a price" : series.key()))
                    .collect(Collectors.joining(", "));
            boolean two = history.outputs().size() == 1;
            return "A fit needs a year of hours with " + (two ? "both " : "") + "a price and "
                    + history.outputs().stream()
                            .map(output -> "a " + output.key())
                            .collect(Collectors.joining(" and "))
                    + " capacity factor. There are " + each + " and " + hours.length
                    + (two ? " with both." : " with all.");
        }
        int[] byMonth = new int[12];
        int steps = 0;
        for (int hour : hours) {
            byMonth[history.dateOf(hour).getMonthValue() - 1]++;
            steps += history.has(hour + 1) ? 1 : 0;
        }
        List<String> thin = IntStream.range(0, 12)
                .filter(month -> byMonth[month] < LEAST_HOURS_A_MONTH)
                .mapToObj(month -> Words.of(Month.of(month + 1)))
                .toList();
        if (!thin.isEmpty()) {
            return "A fit needs every season. These months have under two weeks of hours: " + String.join(", ", thin)
                    + ".";
        }
        return steps < hours.length / 2
                ? "A fit needs runs of consecutive hours, and most of these hours are followed by a gap."
                : null;
    }

    /** What a market lacks for any model, or null if it has a price and enough of either wind or solar. */
    public static @Nullable String marketLacks(History history) {
        String wind = lacks(history.only(Set.of(Series.WIND)));
        if (wind == null || known(history.of(Series.SOLAR)) == 0) {
            return wind;
        }
        String solar = lacks(history.only(Set.of(Series.SOLAR)));
        return solar == null || known(history.of(Series.SOLAR)) > known(history.of(Series.WIND)) ? solar : wind;
    }

    private static long known(double[] series) {
        return Arrays.stream(series).filter(value -> !Double.isNaN(value)).count();
    }
}
