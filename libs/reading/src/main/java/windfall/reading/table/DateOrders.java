package windfall.reading.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile.DateOrder;
import windfall.reading.Doubts;

/** Lets a whole file settle whether 01/02/2024 is in January or February. */
final class DateOrders {
    private DateOrders() {}

    /** The only order in which every date exists, or else the one in which the days follow each other. */
    static DateOrder of(Collection<Stamp> dates) {
        List<Stamp> open = dates.stream().filter(stamp -> stamp.order() == null).toList();
        if (open.isEmpty()) {
            return DateOrder.YMD;
        }
        Map<DateOrder, long[]> readings = new EnumMap<>(DateOrder.class);
        for (DateOrder order : DateOrder.values()) {
            readings.put(
                    order,
                    open.stream()
                            .map(stamp -> stamp.day(order))
                            .filter(Objects::nonNull)
                            .mapToLong(Long::longValue)
                            .sorted()
                            .toArray());
        }
        int most =
                readings.values().stream().mapToInt(days -> days.length).max().orElse(0);
        readings.values().removeIf(days -> days.length < most);
        long longest = readings.values().stream()
                .mapToLong(DateOrders::neighbours)
                .max()
                .orElse(0);
        readings.values().removeIf(days -> neighbours(days) < longest);
        long[] any = readings.values().iterator().next();
        // Nobody who writes dates with dots puts the month first.
        if (readings.containsKey(DateOrder.DMY) && open.get(0).dotted()) {
            return DateOrder.DMY;
        }
        if (readings.values().stream().allMatch(days -> Arrays.equals(days, any))) {
            return readings.keySet().iterator().next();
        }
        Stamp example = open.get(0);
        throw Doubts.choose(
                "Dates such as " + example.first() + "/" + example.second() + "/" + example.third()
                        + " do not show which part is the day.",
                readings.keySet().stream()
                        .map(order -> "date_order=" + Words.of(order))
                        .toList());
    }

    private static long neighbours(long[] days) {
        return IntStream.range(1, days.length)
                .filter(i -> days[i] - days[i - 1] == 1)
                .count();
    }
}
