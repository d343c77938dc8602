package windfall.engine.dispatch.stores;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.Programme;

/** Plans a year window by window, and carries out the first half of each. It reads nothing beyond a window's end. */
final class Foresight {

    /** What a MWh in a link has been worth lately fades over about this many hours. */
    private static final double MEMORY_HOURS = 700;

    private Foresight() {}

    /** A tank with firm draws begins the year half full, and every other store empty. The result is empty if some window has no plan. */
    static Optional<Plan> plan(Programme programme, int horizonHours, Function<Window, Optional<Outcome>> planner) {
        int horizon = horizonHours * programme.market().stepsPerHour();
        Plan year = Plan.idle(programme, programme.steps());
        Arrays.setAll(
                year.openingMwh(),
                link -> programme.links().get(link) instanceof Link.Store store && store.hasDrain()
                        ? store.capacityMwh() / 2
                        : 0);
        double[] balancingValues = new double[programme.links().size()];
        Arrays.fill(balancingValues, Double.NaN);
        Window.Past past = new Window.Past(year.openingMwh(), year.openingMwh(), balancingValues);
        for (int from = 0, planned = 0, kept; from < programme.steps(); from += kept) {
            Window window = new Window(from, Math.min(horizon, programme.steps() - from), Optional.of(past));
            Optional<Outcome> outcome = planner.apply(window);
            if (outcome.isPresent()) {
                for (int flow = 0; flow < year.mw().length; flow++) {
                    System.arraycopy(outcome.get().plan().mw()[flow], 0, year.mw()[flow], from, window.steps());
                }
                balancingValues = outcome.get().balancingValues();
                planned = window.to();
            } else if (planned == from) {
                return Optional.empty();
            }
            // Where no new plan is found, the rest of the last one still holds.
            kept = outcome.isEmpty() || planned == programme.steps() ? planned - from : Math.max(1, horizon / 2);
            past = new Window.Past(
                    heldAfter(programme, year, window, kept),
                    year.openingMwh(),
                    typical(
                            past.typicalValue(),
                            balancingValues,
                            kept / Math.min(MEMORY_HOURS / programme.stepHours(), from + kept)));
        }
        return Optional.of(year);
    }

    private static double[] heldAfter(Programme programme, Plan year, Window window, int kept) {
        double[] held = window.past().orElseThrow().heldMwh().clone();
        int to = window.from() + kept;
        for (int link = 0; link < held.length && to < programme.steps(); link++) {
            if (programme.links().get(link) instanceof Link.Store store) {
                for (int step = window.from(); step < to; step++) {
                    held[link] += programme.stepHours()
                            * (year.sum(store.terms(), step) - store.drainMw().at(step));
                }
                held[link] = Math.max(0, Math.min(store.capacityMwh(), held[link]));
            } else {
                Link.Quota quota = (Link.Quota) programme.links().get(link);
                int start = programme.market().start(quota.period(), to);
                held[link] = start > window.from() ? 0 : held[link];
                for (int step = Math.max(start, window.from()); step < to; step++) {
                    held[link] += programme.stepHours() * quota.counts().at(step) * year.sum(quota.terms(), step);
                }
            }
        }
        return held;
    }

    private static double[] typical(double[] before, double[] latest, double weight) {
        double[] typical = new double[before.length];
        Arrays.setAll(
                typical,
                link -> Double.isNaN(before[link])
                        ? latest[link]
                        : Double.isNaN(latest[link])
                                ? before[link]
                                : before[link] + Math.min(1, weight) * (latest[link] - before[link]));
        return typical;
    }
}
