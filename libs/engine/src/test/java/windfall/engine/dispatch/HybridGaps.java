package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.dispatch.hybrid.HybridDispatcher;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;

/** Audited margins of a plant by each method, and the fast dispatcher's gap. */
public final class HybridGaps {
    public static final PathGroup SINGLE = PathGroup.single(1, false, 0);

    private HybridGaps() {}

    public static Ledger hours(StoreDispatcher.Method method, Plant plant, Conditions conditions) {
        // The programme must not stand in for the fast dispatcher unseen.
        YearSolver solver = method == StoreDispatcher.Method.FAST ? year -> Optional.empty() : YearSolver.PROGRAMME;
        return new HybridDispatcher(method, solver, false).trace(conditions, RunningPlant.fresh(plant, 1));
    }

    /** The result is empty if the method finds no way to deliver. */
    public static OptionalDouble margin(StoreDispatcher.Method method, Plant plant, Conditions conditions) {
        try {
            return OptionalDouble.of(PlanAudit.margin(plant, conditions, hours(method, plant, conditions)));
        } catch (Undeliverable none) {
            return OptionalDouble.empty();
        }
    }

    /**
     * What the stores and contracts move. A shortfall or matching can cancel what a store gains, so it is the largest of
     * the margin's distances from that without any of them, that with a contract left unmet, and that without the stores.
     */
    public static double added(double margin, Plant plant, Conditions conditions) {
        Plant plain = plant.without(part -> part instanceof Battery
                || part instanceof HydrogenStore
                || part instanceof Contract.Delivery
                || part instanceof Contract.Reserve
                || part instanceof Contract.Offtake
                || part instanceof Contract.Matching);
        double added = margin
                - MeritDispatcher.plain(plain)
                        .run(conditions, List.of(RunningPlant.fresh(plain, 1)))
                        .get(0)
                        .margin()[0];
        double unmet = plant.contracts(Contract.Offtake.class).stream()
                .mapToDouble(own -> own.kgPerHour() * own.shortfallCostPerKg().at(0) * conditions.hours().hours[0])
                .sum();
        Plant matched = plant.without(part -> part instanceof Battery
                || part instanceof HydrogenStore
                || part instanceof Contract.Delivery
                || part instanceof Contract.Reserve);
        double byStores = matched.plansAhead()
                ? margin
                        - margin(StoreDispatcher.Method.LINEAR_PROGRAMME, matched, conditions)
                                .orElseThrow()
                : 0;
        return Math.max(Math.max(Math.abs(added), added + unmet), byStores);
    }

    /** The share of what is added that the fast dispatcher misses. It is empty if neither method can deliver, and infinite if only the programme can. */
    public static OptionalDouble gap(Plant plant, Conditions conditions) {
        OptionalDouble exact = margin(StoreDispatcher.Method.LINEAR_PROGRAMME, plant, conditions);
        OptionalDouble fast = margin(StoreDispatcher.Method.FAST, plant, conditions);
        if (exact.isEmpty() || fast.isEmpty()) {
            assertThat(fast).as("a plan where the programme has none").isEmpty();
            return exact.isEmpty() ? exact : OptionalDouble.of(Double.POSITIVE_INFINITY);
        }
        double rounding = 1e-5 * Math.abs(exact.getAsDouble()) + 1;
        double missed = exact.getAsDouble() - fast.getAsDouble();
        assertThat(missed).as("the programme's lead").isGreaterThan(-2 * rounding);
        return OptionalDouble.of(
                Math.max(0, missed - rounding) / Math.max(rounding, added(exact.getAsDouble(), plant, conditions)));
    }
}
