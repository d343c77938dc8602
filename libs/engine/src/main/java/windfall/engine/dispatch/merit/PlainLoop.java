package windfall.engine.dispatch.merit;

import java.util.List;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.Supply;
import windfall.engine.plant.LoadCurve;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathYear;

/**
 * The hours in scalar doubles. It serves single paths, and is the reference for {@link VectorLoop}.
 *
 * @param ranked the curve by which loads are chosen
 */
record PlainLoop(LoadCurve curve, List<LoadCurve.Segment> ranked, boolean separateCurtailment) implements HourLoop {

    @Override
    public Generation[][] run(Conditions conditions, ByPath<Supply> supplies, Outages outages, List<Demand> demands) {
        PathYear year = conditions.hours();
        Generation[][] generation = new Generation[year.slots()][];
        for (int slot = 0; slot < year.slots(); slot++) {
            Supply supply = supplies.in(slot);
            MeritOrder order = order(year, supply, slot);
            generation[slot] = Generation.blank(supply);
            for (Demand demand : demands) {
                demand.taken[slot] = new Intake(supply.sources().size());
            }
            for (int hour = 0; hour < year.hours[slot]; hour++) {
                order.offer(hour, supply.exportLimitMw());
                order.addOffer(year.weight(), generation[slot]);
                for (Demand demand : outages.in(slot).get(hour) ? List.<Demand>of() : demands) {
                    take(order, demand, slot, demand.threshold[slot], year.weight(), demand.taken[slot]);
                }
            }
        }
        return generation;
    }

    MeritOrder order(PathYear year, Supply supply, int slot) {
        return new MeritOrder(supply, year.stored(slot, supply.outputs()), separateCurtailment);
    }

    /** Adds {@code weight} times what a demand takes of the hour on offer. */
    void take(MeritOrder order, Demand demand, int slot, double threshold, double weight, Intake into) {
        double limitMw = demand.limitMw[slot];
        double penalty = demand.importPenalty[slot];
        double loadMw = curve.linear()
                ? order.take(limitMw, threshold, penalty)
                : order.take(
                        order.bestLoad(ranked, demand.sizeMw, limitMw, threshold, penalty),
                        Double.POSITIVE_INFINITY,
                        penalty);
        run(order, loadMw, demand.sizeMw, weight, into);
        if (separateCurtailment) {
            run(order, order.takeStranded(demand.limitMw[slot], threshold), demand.sizeMw, weight, into);
        }
    }

    private void run(MeritOrder order, double loadMw, double sizeMw, double weight, Intake into) {
        if (loadMw > 0 && loadMw >= MeritOrder.NEARLY * curve.minimumShare() * sizeMw) {
            order.addTaken(weight, curve.use(loadMw / sizeMw), into);
        }
    }
}
