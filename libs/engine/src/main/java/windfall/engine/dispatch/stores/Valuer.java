package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Columns.BLOCK;
import static windfall.engine.dispatch.stores.Columns.ZERO;

import java.util.List;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Programme;

/** What some flows of a programme earn over a whole year. */
record Valuer(Programme programme, Columns columns) {

    /** It leaves out what no plan changes, such as the price of deliveries. */
    double margin(float[][] mw) {
        double sum = 0;
        for (int first = 0; first < programme.steps(); first += BLOCK) {
            columns.begin(first, programme.steps());
            for (Flow flow : programme.flows()) {
                sum += columns.sum(columns.times(columns.of(mw[flow.index()]), columns.of(flow.gain(), 0)));
            }
        }
        return sum * programme.stepHours();
    }

    /**
     * The Lagrangian. If the flows are each step's best at the links' values, no plan earns more. A store adds its capacity times each
     * rise of its water value, and a quota its allowance times its multiplier.
     */
    double bound(float[][] mw, List<float[]> values) {
        double sum = margin(mw);
        for (int link = 0; link < values.size(); link++) {
            float[] value = values.get(link);
            Link own = programme.links().get(link);
            for (int first = 0; first < programme.steps(); first += BLOCK) {
                columns.begin(first, programme.steps());
                float[] inflow = inflow(own, mw);
                float[] spare = own instanceof Link.Store store
                        ? columns.minus(inflow, columns.of(store.drainMw(), 0))
                        : columns.scaled(inflow, 1, ((Link.Quota) own).allowedMw());
                sum += programme.stepHours() * columns.sum(columns.times(spare, columns.of(value)));
            }
            if (own instanceof Link.Store store) {
                sum += store.capacityMwh() * rises(value);
            }
        }
        return sum;
    }

    /** A link's inflow over the present block. */
    float[] inflow(Link link, float[][] mw) {
        float[] sum = ZERO;
        for (Flow.Term term : link.terms()) {
            sum = columns.plus(sum, columns.of(mw[term.flow().index()]), term.weight());
        }
        return link instanceof Link.Quota quota ? columns.times(sum, columns.of(quota.counts(), 0)) : sum;
    }

    /** In a ring, the rises are half of all changes. */
    private static double rises(float[] value) {
        double sum = Math.abs(value[0] - value[value.length - 1]);
        for (int step = 1; step < value.length; step++) {
            sum += Math.abs(value[step] - value[step - 1]);
        }
        return sum / 2;
    }
}
