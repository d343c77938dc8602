package windfall.reading.screening;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.HistoryChange;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.reading.Hourly;

/** What sets one state of a market's history apart from the one before. */
public final class Changes {

    /** Every warning begins so. */
    public static final String WARNING = "An upload changes ";

    private static final double LARGE_SHARE = 0.1;

    /** The mean of fewer hours than these moves with any correction. */
    private static final int LEAST_HOURS = 24;

    private Changes() {}

    /** There is one for each series that differs. */
    public static List<HistoryChange> of(History before, History after) {
        return Stream.of(Series.values())
                .map(series -> of(
                        series,
                        new Hourly(before.firstHour(), before.of(series)),
                        new Hourly(after.firstHour(), after.of(series))))
                .filter(change -> change.addedHours() + change.removedHours() > 0 || change.replaced() != null)
                .toList();
    }

    private static HistoryChange of(Series series, Hourly before, Hourly after) {
        long[] changed = known(before)
                .filter(hour -> Math.abs(before.at(hour) - after.at(hour)) > 0)
                .toArray();
        Optional<Long> largest = LongStream.of(changed)
                .boxed()
                .max(Comparator.comparingDouble(hour -> Math.abs(before.at(hour) - after.at(hour))));
        return new HistoryChange(
                series.key(),
                (int) known(after).filter(hour -> Double.isNaN(before.at(hour))).count(),
                (int) known(before).filter(hour -> Double.isNaN(after.at(hour))).count(),
                mean(before, known(before)),
                mean(after, known(after)),
                largest.map(hour -> new HistoryChange.Replaced(
                                changed.length,
                                Hourly.instant(changed[0]),
                                Hourly.instant(changed[changed.length - 1]),
                                LongStream.of(changed)
                                        .mapToDouble(before::at)
                                        .average()
                                        .orElseThrow(),
                                LongStream.of(changed)
                                        .mapToDouble(after::at)
                                        .average()
                                        .orElseThrow(),
                                after.at(hour) - before.at(hour),
                                Hourly.instant(hour)))
                        .orElse(null));
    }

    private static LongStream known(Hourly hours) {
        return LongStream.rangeClosed(hours.firstHour(), hours.lastHour())
                .filter(hour -> !Double.isNaN(hours.at(hour)));
    }

    private static @Nullable Double mean(Hourly values, LongStream hours) {
        OptionalDouble mean = hours.mapToDouble(values::at).average();
        return mean.isPresent() ? mean.getAsDouble() : null;
    }

    /** There is one where the replaced hours' mean moves by over a tenth, or that of the whole series. */
    public static Optional<String> warning(HistoryChange change) {
        HistoryChange.Replaced hours = change.replaced();
        Double before = change.meanBefore();
        Double after = change.meanAfter();
        if (before == null || after == null) {
            return Optional.empty();
        }
        if (hours == null) {
            return Optional.of(WARNING + "the mean " + change.series() + " of the whole history from "
                            + Words.number(before) + " to "
                            + Words.number(after) + " by adding " + change.addedHours()
                            + (change.addedHours() == 1 ? " hour" : " hours")
                            + ". Check its unit, currency and column.")
                    .filter(unused -> change.addedHours() > 0 && isLarge(before, after));
        }
        return Optional.of(WARNING + "the stored " + change.series() + " in " + hours.hours()
                        + (hours.hours() == 1 ? " hour" : " hours")
                        + " from " + hours.firstHour() + ". Their mean goes from " + Words.number(hours.meanBefore())
                        + " to "
                        + Words.number(hours.meanAfter()) + ", and that of the whole history from "
                        + Words.number(before) + " to "
                        + Words.number(after) + ". Check its unit and column.")
                .filter(unused -> isLarge(before, after)
                        || (hours.hours() >= LEAST_HOURS && isLarge(hours.meanBefore(), hours.meanAfter())));
    }

    private static boolean isLarge(double before, double after) {
        return Math.abs(after - before) > LARGE_SHARE * Math.abs(before);
    }
}
