package windfall.engine.simulation.working;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Plant;
import windfall.engine.simulation.wire.DispatchBound;
import windfall.engine.simulation.wire.DispatchGap;

/** Holds the design's plan of one year of the first path against others of the same year. */
record DispatchChecks(Conditions conditions, RunningPlant design, Function<PlanMethod, Dispatchers> dispatchers) {

    DispatchGap gap() {
        double exact = year(PlanMethod.LINEAR_PROGRAMME, Plant::farSighted).gain()[0];
        double fast = year(PlanMethod.FAST, Plant::farSighted).gain()[0];
        double added = exact - year(PlanMethod.FAST, Plant::unlinked).gain()[0];
        return new DispatchGap(
                conditions.calendarYear(),
                fast,
                exact,
                added,
                Math.abs(added) > 1e-6 * Math.abs(exact) ? Math.max(0, exact - fast) / Math.abs(added) : null);
    }

    /** A plan with limited foresight has no bound of its own, so it takes that of the year known in advance. */
    DispatchBound bound() {
        Ledger farSighted = year(PlanMethod.FAST, Plant::farSighted);
        double best = farSighted.gain()[0] + farSighted.of(Measure.MARGIN_MISSED_AT_MOST)[0];
        return DispatchBound.of(
                1,
                Math.max(
                        0,
                        best - year(PlanMethod.FAST, UnaryOperator.identity()).gain()[0]),
                Math.abs(best - year(PlanMethod.FAST, Plant::unlinked).gain()[0]));
    }

    private Ledger year(PlanMethod method, UnaryOperator<Plant> change) {
        RunningPlant running = new RunningPlant(design.plants().map(change), design.stacks());
        return dispatchers
                .apply(method)
                .of(running.plant())
                .run(conditions, List.of(running))
                .get(0);
    }
}
