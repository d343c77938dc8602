package windfall.engine.simulation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;

/**
 * The fast dispatcher against the linear programme, in one year of the first path and with the whole of it known. Money
 * is at first-year prices, and a margin here includes what dispatch counts for credits.
 *
 * @param addedMargin the programme's margin, less that of the plant without its stores, contract and matching
 * @param gap what the fast dispatcher's margin lacks, as a share of the size of that, which is null where it is 0
 */
public record DispatchGap(
        int year,
        double fastMargin,
        double programmeMargin,
        double addedMargin,
        @Nullable Double gap) {
    static DispatchGap measure(
            Conditions conditions, RunningPlant design, Function<StoreDispatcher.Method, Dispatchers> dispatchers) {
        RunningPlant farSighted = new RunningPlant(design.plants().map(Plant::farSighted), design.stacks());
        RunningPlant plain = new RunningPlant(
                farSighted.plants().map(plant -> plant.without(DispatchGap::linksHours)), design.stacks());
        BiFunction<StoreDispatcher.Method, RunningPlant, Double> margin = (method, running) -> {
            Dispatcher dispatcher = dispatchers.apply(method).of(running.plant());
            Ledger year = dispatcher.run(conditions, List.of(running)).get(0);
            return year.margin()[0] + year.of(Measure.CREDITS_WORTH)[0];
        };
        double fast = margin.apply(StoreDispatcher.Method.FAST, farSighted);
        double exact = margin.apply(StoreDispatcher.Method.LINEAR_PROGRAMME, farSighted);
        double added = exact - margin.apply(StoreDispatcher.Method.FAST, plain);
        return new DispatchGap(
                conditions.calendarYear(),
                fast,
                exact,
                added,
                Math.abs(added) > 1e-6 * Math.abs(exact) ? Math.max(0, exact - fast) / Math.abs(added) : null);
    }

    private static boolean linksHours(Object part) {
        return part instanceof Battery
                || AssetRuns.isOfStorage(part)
                || part instanceof Contract.Offtake
                || part instanceof Contract.Matching;
    }
}
