package windfall.engine.dispatch.stores;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Plans the tanks one at a time, each exactly given the others. Stores with firm draws go first, and the smallest of
 * those first. It leaves out only what two stores could gain by moving together, and what a fuel cell and a compressor
 * could gain from each other within an hour.
 */
public final class FastScheduler {
    private FastScheduler() {}

    /**
     * The result is empty if it finds no way to meet the firm draws, although the linear programme still may.
     *
     * @param foresightHours empty for the whole year
     */
    public static Optional<Schedule> schedule(StoreYear year, OptionalInt foresightHours) {
        Schedule schedule = Schedule.idle(year);
        // Rivals grow to their full size in turns, or the first would take every good hour and never give one back.
        for (double share : hasRivals(year.stores()) ? new double[] {0.25, 0.5, 0.75, 1, 1} : new double[] {1}) {
            for (int index : order(year)) {
                Arrays.fill(schedule.intake()[index], 0);
                Arrays.fill(schedule.fuelCell()[index], 0);
                Bids bids = new Bids(year, index, schedule, share);
                TankPlan plan = new TankPlan(bids);
                if (plan.withForesight() && (foresightHours.isEmpty() || plan.withHorizon(foresightHours.getAsInt()))) {
                    record(bids, plan, index, schedule);
                } else if (share == 1) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(schedule);
    }

    /** Stores with firm draws go first, and the smallest of those first. */
    public static List<Integer> order(StoreYear year) {
        Function<Integer, Store> store = year.stores()::get;
        return IntStream.range(0, year.stores().size())
                .boxed()
                .sorted(Comparator.comparing(store.andThen(one -> !one.hasFirmDraws()))
                        .thenComparing(store.andThen(one -> one.compressorMw())))
                .toList();
    }

    /** Whether a second store is large enough to change what the largest should do. */
    public static boolean hasRivals(List<Store> stores) {
        double[] sizes = stores.stream()
                .mapToDouble(store -> store.compressorMw())
                .sorted()
                .toArray();
        return sizes.length > 1 && sizes[sizes.length - 2] > 0.05 * sizes[sizes.length - 1];
    }

    private static void record(Bids bids, TankPlan plan, int index, Schedule schedule) {
        Store store = bids.store;
        schedule.openingMwh()[index] = plan.openingMwh();
        for (int hour = 0; hour < bids.hours(); hour++) {
            double drawn = Bids.sum(bids.amount, bids.first[hour], bids.firstCharge[hour])
                    - Bids.sum(plan.accepted, bids.first[hour], bids.firstCharge[hour]);
            schedule.fuelCell()[index][hour] = Math.max(0, drawn) / store.drawPerMwh();
            schedule.intake()[index][hour] = Bids.sum(plan.accepted, bids.firstCharge[hour], bids.first[hour + 1])
                    / store.compressorEfficiency();
        }
    }
}
