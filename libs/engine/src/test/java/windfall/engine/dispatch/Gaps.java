package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** Audited margins of a plant by each method, and the fast dispatcher's gap. */
public final class Gaps {
    public static final PathGroup SINGLE = PathGroup.single(1, false, 0);

    private Gaps() {}

    public static PlantYear year(Plant plant, Conditions conditions) {
        return PlantYear.of(
                conditions, RunningPlant.fresh(plant, 1), 0, conditions.hours().stored(0, Series.OUTPUTS));
    }

    public static Ledger hours(PlanMethod method, Plant plant, Conditions conditions) {
        // The programme must not stand in for the fast dispatcher unseen.
        YearSolver solver = method == PlanMethod.FAST ? year -> Optional.empty() : YearSolver.PROGRAMME;
        return new PlanDispatcher(method, solver, false).trace(conditions, RunningPlant.fresh(plant, 1));
    }

    /** The result is empty if the method finds no way to deliver. */
    public static OptionalDouble margin(PlanMethod method, Plant plant, Conditions conditions) {
        try {
            return OptionalDouble.of(PlanAudit.margin(plant, conditions, hours(method, plant, conditions)));
        } catch (Undeliverable none) {
            return OptionalDouble.empty();
        }
    }

    /** What the stores, the contract and matching add to a margin, as {@code check_year} counts it. */
    public static double added(double margin, Plant plant, Conditions conditions) {
        Plant plain = plant.unlinked();
        return Math.abs(margin
                - MeritDispatcher.plain(plain)
                        .run(conditions, List.of(RunningPlant.fresh(plain, 1)))
                        .get(0)
                        .margin()[0]);
    }

    /** The share of what is added that the fast dispatcher misses. It is empty if neither method can deliver, and infinite if only the programme can. */
    public static OptionalDouble gap(Plant plant, Conditions conditions) {
        OptionalDouble exact = margin(PlanMethod.LINEAR_PROGRAMME, plant, conditions);
        OptionalDouble fast = margin(PlanMethod.FAST, plant, conditions);
        if (exact.isEmpty() || fast.isEmpty()) {
            assertThat(fast).as("a plan where the programme has none").isEmpty();
            return exact.isEmpty() ? exact : OptionalDouble.of(Double.POSITIVE_INFINITY);
        }
        double rounding = 1e-6 * Math.abs(exact.getAsDouble()) + 1;
        double missed = exact.getAsDouble() - fast.getAsDouble();
        assertThat(missed).as("the programme's lead").isGreaterThan(-2 * rounding);
        return OptionalDouble.of(
                Math.max(0, missed - rounding) / Math.max(rounding, added(exact.getAsDouble(), plant, conditions)));
    }
}
