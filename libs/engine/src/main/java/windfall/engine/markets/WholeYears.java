package windfall.engine.markets;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.series.Calendar;
import windfall.engine.series.History;

/** The calendar years of a history that are complete once gaps of up to three hours are filled by straight lines. */
record WholeYears(List<WholeYear> years, List<String> warnings) {
    private static final int LONGEST_FILLED_GAP = 3;

    /** One calendar year's hours, with the outputs in the history's order. */
    record WholeYear(int year, float[] price, List<float[]> outputs, double meanPrice) {}

    static WholeYears of(History history) {
        List<WholeYear> years = new ArrayList<>();
        List<Integer> leftOut = new ArrayList<>();
        List<Integer> shortened = new ArrayList<>();
        long filled = 0;
        for (int year = history.firstYear(); year <= history.lastYear(); year++) {
            int start = history.startOf(year);
            int length = Calendar.hoursIn(year);
            long present =
                    IntStream.range(start, start + length).filter(history::has).count();
            OptionalInt leapDay = missingLeapDay(history, year);
            Function<double[], float @Nullable []> hours = series -> leapDay.isEmpty()
                    ? filled(series, start, length)
                    : filled(withoutDay(series, leapDay.getAsInt()), start, length - 24);
            float[] price = hours.apply(history.price());
            List<float[]> outputs = history.outputs().stream()
                    .flatMap(output -> Stream.ofNullable(hours.apply(history.of(output))))
                    .toList();
            if (price != null && outputs.size() == history.outputs().size()) {
                years.add(new WholeYear(year, price, outputs, mean(price)));
                filled += price.length - present;
                if (leapDay.isPresent()) {
                    shortened.add(year);
                }
            } else if (present > 24) {
                leftOut.add(year);
            }
        }
        List<String> warnings = new ArrayList<>();
        if (filled > 0) {
            warnings.add(
                    filled + " missing hours of history, in gaps of up to 3 hours, were filled from their neighbours.");
        }
        if (!shortened.isEmpty()) {
            warnings.add(
                    "These years of history lack 29 February, and are used as years of 365 days: " + shortened + ".");
        }
        if (!leftOut.isEmpty()) {
            warnings.add("These years of history are left out, because they are partial or have a gap of over 3 hours: "
                    + leftOut + ".");
        }
        return new WholeYears(years, warnings);
    }

    /** Where 24 hours are missing on 29 February, on the clock of any zone. Many publishers give every year 365 days. */
    private static OptionalInt missingLeapDay(History history, int year) {
        int midnight = history.startOf(year) + 24 * (31 + 28);
        return Calendar.hoursIn(year) == Calendar.COMMON_YEAR_HOURS
                ? OptionalInt.empty()
                : IntStream.rangeClosed(midnight - 14, midnight + 14)
                        .filter(first -> history.has(first - 1)
                                && history.has(first + 24)
                                && IntStream.range(first, first + 24).noneMatch(history::has))
                        .findFirst();
    }

    private static double[] withoutDay(double[] series, int firstHour) {
        return IntStream.range(0, series.length - 24)
                .mapToDouble(hour -> series[hour < firstHour ? hour : hour + 24])
                .toArray();
    }

    static double mean(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The given hours of each output that has no long gap in them. */
    static List<float[]> filledOutputs(History history, int start, int length) {
        return history.outputs().stream()
                .flatMap(output -> Stream.ofNullable(filled(history.of(output), start, length)))
                .toList();
    }

    /** The given hours with short gaps filled, or null if one is too long. */
    static float @Nullable [] filled(double[] series, int start, int length) {
        float[] hours = new float[length];
        for (int i = start; i < start + length; i++) {
            int before = i;
            int after = i;
            while (i - before <= LONGEST_FILLED_GAP && !known(series, before) && before >= Math.min(start, 0)) {
                before--;
            }
            while (after - i <= LONGEST_FILLED_GAP
                    && !known(series, after)
                    && after < Math.max(start + length, series.length)) {
                after++;
            }
            if (after - before - 1 > LONGEST_FILLED_GAP) {
                return null;
            }
            double low = series[known(series, before) ? before : after];
            double high = known(series, after) ? series[after] : low;
            hours[i - start] = (float) (after == before ? low : low + (high - low) * (i - before) / (after - before));
        }
        return hours;
    }

    private static boolean known(double[] series, int index) {
        return index >= 0 && index < series.length && !Double.isNaN(series[index]);
    }
}
