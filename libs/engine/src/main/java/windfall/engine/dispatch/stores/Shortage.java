package windfall.engine.dispatch.stores;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import windfall.engine.checks.Problem;
import windfall.engine.checks.Words;

/** Finds where a year's firm draws fail, by filling each tank as fast as it can be filled. */
final class Shortage {
    private Shortage() {}

    /**
     * Empty if no store runs short.
     *
     * @param sharing whether each store gets only the hydrogen that those before it leave; if not, a shortage is certain
     */
    static Optional<Problem> find(StoreYear year, int calendarYear, boolean sharing) {
        StoreHour hour = new StoreHour(year);
        double[] supply = IntStream.range(0, year.hours())
                .mapToDouble(t -> {
                    hour.settle(t, 0, 0);
                    return hour.mostHydrogen();
                })
                .toArray();
        for (int index : FastScheduler.order(year)) {
            Store store = year.stores().get(index);
            OptionalInt fault = firstFault(store, sharing ? supply : supply.clone());
            if (fault.isPresent()) {
                return Optional.of(new Problem(
                        "storage[" + store.asset().name() + "]",
                        String.format(
                                Locale.ROOT,
                                "cannot meet its %s: the tank runs dry in hour %d of %d (%s), with an electrolyser of %s MW. Enlarge the tank, the compressor or the electrolyser, allow imports, or deliver less.",
                                store.deliveries().isEmpty() ? "reserve" : "deliveries",
                                fault.getAsInt(),
                                calendarYear,
                                LocalDate.of(calendarYear, 1, 1).atStartOfDay().plusHours(fault.getAsInt()),
                                Words.number(year.electrolyser().capacityMw()))));
            }
        }
        return Optional.empty();
    }

    /** From a full tank; then from the level that this left, since a year must end as it began. It takes what it uses out of {@code supply}. */
    private static OptionalInt firstFault(Store store, double[] supply) {
        double capacity = store.tankMwh();
        double efficiency = store.compressorEfficiency();
        double level = capacity;
        double possible = Arrays.stream(supply)
                .map(mwh -> Math.min(mwh * efficiency, store.compressorMw()))
                .sum();
        double drawn = 0;
        for (int pass = 0; pass < 2; pass++) {
            for (int t = 0; t < supply.length; t++) {
                double draw = store.firmDrawMwh(t);
                double stored =
                        Math.min(Math.min(supply[t] * efficiency, store.compressorMw()), capacity - level + draw);
                level += stored - draw;
                drawn += pass * draw;
                supply[t] -= pass * stored / efficiency;
                if (level < -1e-7 || drawn > possible + 1e-7) {
                    return OptionalInt.of(t);
                }
            }
        }
        return OptionalInt.empty();
    }
}
