package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.series.Stepwise;

/**
 * Plans one link of a programme exactly, given how the others stand. What the link is given and what it must keep become a part of its
 * bids, so that the kernel sees a plain ring. It holds scratch space, so it serves one thread.
 */
final class LinkPlanner {

    /** What a tank with firm draws keeps at a window's end is worth this, which is above any price of power or hydrogen. */
    private static final float KEPT_PRICE = 1e5f;

    private final Bids bids = new Bids();
    private final StoreKernel kernel = new StoreKernel();
    private final float[] strands = new float[Bids.STRETCHES];
    private float[] drain = new float[0];

    /** A schedule, and the price at which the window's bids would leave the link as they found it, which is NaN if there is none. */
    record Result(Schedule schedule, double balancingValue) {}

    /**
     * What a quota allows in the steps of one period that lie in a window, in MW for one step.
     *
     * @param ahead how much more they may use at the quota's usual value, where the period goes on beyond the window
     */
    record Allowance(StoreKernel.Period steps, double allowed, double ahead) {}

    Result plan(Statement statement, Steps steps, Situation situation, Window window, int link) {
        steps.bid(situation, link, bids);
        bids.close();
        return statement.programme().links().get(link) instanceof Link.Store store
                ? store(statement, store, window, link)
                : quota(statement, window, link);
    }

    private Result store(Statement statement, Link.Store store, Window window, int link) {
        double hours = statement.programme().stepHours();
        double capacity = store.capacityMwh() / hours;
        double largestDrain = store.hasDrain() ? drain(store.drainMw(), window) : 0;
        double largest = largestDrain;
        for (Flow.Term term : store.terms()) {
            largest += Math.abs(term.weight()) * term.flow().ratedMw();
        }
        double balancing = Double.NaN;
        Schedule schedule;
        if (window.past().isEmpty()) {
            schedule = kernel.store(bids, capacity, false, largest, statement.roundingMw());
        } else {
            balancing = balancingValue(0, statement.roundingMw());
            schedule = toTheHorizon(statement, window, link, capacity, largest, usualValue(window, link, balancing));
        }
        float[] inflow = schedule.inflowMw();
        for (int step = 0; store.hasDrain() && step < inflow.length; step++) {
            inflow[step] += drain[step];
        }
        return new Result(
                new Schedule(inflow, schedule.value(), schedule.openingMwh() * hours, schedule.feasible()), balancing);
    }

    /** Takes a drain off the bids, and returns its largest step. */
    private double drain(Stepwise drainMw, Window window) {
        drain = drain.length < window.steps() ? new float[window.steps()] : drain;
        float largest = 0;
        for (int step = 0; step < window.steps(); step++) {
            drain[step] = (float) drainMw.at(window.from() + step);
            largest = drain[step] > largest ? drain[step] : largest;
        }
        float[] byPlace = new float[bids.places()];
        bids.gather(drain, 0, 0, byPlace.length, byPlace);
        for (int place = 0; place < byPlace.length; place++) {
            bids.leastMw()[place] -= byPlace[place];
        }
        return largest;
    }

    /**
     * The first step brings the opening level. One more step after the last buys all that is left: what the store held when the year
     * began at any price, and the rest at its usual value. When the year ends, the first part is a duty and the rest is worth nothing.
     */
    private Schedule toTheHorizon(
            Statement statement, Window window, int link, double capacity, double largest, double usual) {
        Window.Past past = window.past().orElseThrow();
        double hours = statement.programme().stepHours();
        float opening = (float) (past.heldMwh()[link] / hours);
        float kept = (float) (past.yearOpeningMwh()[link] / hours);
        boolean endsYear = window.to() == statement.programme().steps();
        bids.leastMw()[0] += opening;
        int end = bids.addStep((float) -capacity);
        bids.add(end, endsYear ? 0 : (float) usual, (float) capacity - kept);
        bids.add(end, KEPT_PRICE, endsYear ? 0 : kept);
        Schedule schedule =
                kernel.store(bids, capacity, true, largest + capacity, statement.roundingMw() + 1e-6 * capacity);
        float[] inflow = Arrays.copyOf(schedule.inflowMw(), window.steps());
        inflow[0] -= opening;
        return new Schedule(inflow, Arrays.copyOf(schedule.value(), window.steps()), opening, schedule.feasible());
    }

    private static double usualValue(Window window, int link, double balancing) {
        double typical = window.past().orElseThrow().typicalValue()[link];
        return !Double.isNaN(typical) ? typical : Double.isNaN(balancing) ? 0 : balancing;
    }

    /** The schedule holds the least inflow that each step may have, so what a period leaves unused is spread over its steps. */
    private Result quota(Statement statement, Window window, int link) {
        Link.Quota quota = (Link.Quota) statement.programme().links().get(link);
        List<Allowance> periods = allowances(statement.programme(), window, link);
        Allowance last = periods.get(periods.size() - 1);
        double balancing = last.ahead > 0 ? balancingValue(quota.allowedMw() * window.steps(), 0) : Double.NaN;
        double largestMw = bids.largestMw();
        double largest = 0;
        for (Allowance period : periods) {
            bids.leastMw()[bids.placeOf(period.steps.from())] += (float) period.allowed;
            // A contract's level only falls, but a test's can wander.
            largest = Math.max(
                    largest,
                    Math.abs(period.allowed)
                            + period.ahead
                            + largestMw * (quota.allowedMw() > 0 ? 1 : period.steps.to() - period.steps.from()));
        }
        List<StoreKernel.Period> spans =
                new ArrayList<>(periods.stream().map(Allowance::steps).toList());
        if (last.ahead > 0) {
            int end = bids.addStep(0);
            bids.add(end, (float) Math.max(0, usualValue(window, link, balancing)), (float) last.ahead);
            spans.set(spans.size() - 1, new StoreKernel.Period(last.steps.from(), end + 1));
        }
        Schedule schedule = kernel.quota(bids, spans, 2 * largest, statement.roundingMw() + 2e-7 * largest);
        float[] inflow = Arrays.copyOf(schedule.inflowMw(), window.steps());
        for (Allowance period : periods) {
            int from = period.steps.from();
            double unused = 0;
            for (int step = from; schedule.value()[from] == 0 && step < period.steps.to(); step++) {
                unused += inflow[step];
            }
            inflow[from] -= (float) period.allowed;
            for (int step = from; unused > 0 && step < period.steps.to(); step++) {
                inflow[step] -= (float) (unused / (period.steps.to() - from));
            }
        }
        return new Result(
                new Schedule(inflow, Arrays.copyOf(schedule.value(), window.steps()), 0, schedule.feasible()),
                balancing);
    }

    /** A period that goes on beyond the window allows its share so far. */
    static List<Allowance> allowances(Programme programme, Window window, int link) {
        Link.Quota quota = (Link.Quota) programme.links().get(link);
        List<Allowance> periods = new ArrayList<>();
        double before = window.past().map(past -> past.heldMwh()[link]).orElse(0.0) / programme.stepHours();
        for (int start = programme.market().start(quota.period(), window.from()), end;
                start < window.to();
                start = end) {
            end = programme.market().end(quota.period(), start);
            int to = Math.min(end, window.to());
            double ahead = quota.allowedMw() * (end - to);
            double allowed = quota.allowedMw() * (to - start) + before;
            // Only rounding can overdraw a contract.
            periods.add(new Allowance(
                    new StoreKernel.Period(Math.max(0, start - window.from()), to - window.from()),
                    quota.allowedMw() > 0 ? Math.max(-ahead, allowed) : allowed,
                    ahead));
            before = 0;
        }
        return periods;
    }

    /** The price at which the bids and an allowance add up to 0. Where a range would do, as for a store that is best left idle, it is the middle. */
    private double balancingValue(double allowed, double roundingMw) {
        double sum = 0;
        int found = 0;
        for (int side = -1; side <= 1; side += 2) {
            double target = side * roundingMw * bids.steps() - allowed;
            if (bids.inflow(-KEPT_PRICE, strands) < target && bids.inflow(KEPT_PRICE, strands) >= target) {
                // The square keeps the search fine near 0.
                double root = 0;
                for (double half = Math.sqrt(KEPT_PRICE) / 2; half > 1e-3; half /= 2) {
                    root += bids.inflow((float) (root * Math.abs(root)), strands) < target ? half : -half;
                }
                sum += root * Math.abs(root);
                found++;
            }
        }
        return sum / found;
    }
}
