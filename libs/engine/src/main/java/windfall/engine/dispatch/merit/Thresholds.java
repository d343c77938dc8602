package windfall.engine.dispatch.merit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.ByPath;

/**
 * Finds the thresholds of the rules that look at the whole year. Every slot takes the same steps whatever its
 * neighbours do, so a path's answer does not depend on its group.
 */
final class Thresholds {
    /** This is above any price, so it takes all the power there is. */
    private static final float ALL = 1e12f;

    /** The iteration converges faster than linearly, and this only bounds it. */
    private static final int MOST_ROUNDS = 40;

    private final HourLoop loop;
    private final Conditions conditions;
    private final ByPath<Supply> supply;
    private final Outages outages;
    private final List<Demand> demands;
    private final List<Search> searches = new ArrayList<>();

    /** The state of one demand's search on one slot. */
    private static final class Search {
        final Demand demand;
        final int index;
        final int slot;
        double standingCost;
        double bestCost = Double.POSITIVE_INFINITY;
        double bestThreshold = ALL;
        long low = rank(-ALL);
        long high = rank(ALL);

        Search(Demand demand, int index, int slot) {
            this.demand = demand;
            this.index = index;
            this.slot = slot;
        }

        Intake taken() {
            return demand.taken[slot];
        }

        void propose(double threshold) {
            demand.threshold[slot] = threshold;
        }
    }

    Thresholds(HourLoop loop, Conditions conditions, ByPath<Supply> supply, Outages outages, List<Demand> demands) {
        this.outages = outages;
        this.loop = loop;
        this.conditions = conditions;
        this.supply = supply;
        this.demands = demands;
        for (int i = 0; i < demands.size(); i++) {
            for (int slot = 0; slot < conditions.slots(); slot++) {
                searches.add(new Search(demands.get(i), i, slot));
            }
        }
    }

    private Generation[][] pass(ToDoubleFunction<Search> threshold) {
        searches.forEach(search -> search.propose(threshold.applyAsDouble(search)));
        return loop.run(conditions, supply, outages, demands);
    }

    /**
     * This is the iteration of Dinkelbach (1967). Power that is cheaper than the mean cost per MWh lowers that mean, so
     * the best threshold is the mean cost itself, and from "take all" the iteration falls to it in a few steps. With
     * part load, a MWh is counted by the hydrogen that it makes.
     *
     * @param standingCosts the costs that no hour changes, by demand and slot
     */
    Generation[][] lowestCost(List<double[]> standingCosts) {
        Generation[][] generation = pass(search -> ALL);
        for (Search search : searches) {
            search.standingCost = standingCosts.get(search.index)[search.slot];
            for (int source = 0; source < supply.written().sources().size(); source++) {
                search.standingCost += generation[search.slot][source].purchaseLoss(
                        supply.in(search.slot).sources().get(source));
            }
        }
        for (int round = 1; moveToMeanCosts() && round < MOST_ROUNDS; round++) {
            loop.run(conditions, supply, outages, demands);
        }

        return pass(search -> search.bestThreshold);
    }

    /** Returns whether any search has improved. */
    private boolean moveToMeanCosts() {
        boolean moved = false;
        for (Search search : searches) {
            if (keepIfBetter(search)) {
                // It is nudged up, so that power at exactly the mean cost stays in when there is no standing cost.
                search.propose(Math.nextUp((float) search.bestCost + 1e-6f));
                moved = true;
            }
        }
        return moved;
    }

    private double cost(Search search) {
        return search.standingCost
                + search.taken().cost(supply.in(search.slot))
                + search.demand.importPenalty[search.slot] * search.taken().importedMwh;
    }

    /** Keeps the threshold unless it is worse, and returns whether it is strictly better. */
    private boolean keepIfBetter(Search search) {
        double rated = search.taken().ratedMwh;
        double cost = cost(search) / rated;
        if (!(rated > 0 && cost <= search.bestCost)) {
            return false;
        }
        boolean better = cost < search.bestCost;
        search.bestCost = cost;
        search.bestThreshold = search.demand.threshold[search.slot];
        return better;
    }

    /** Bisects over the floats, in the order of their bits, down to two neighbours. The power between them is shared out. */
    Generation[][] fixedHours(double hoursPerYear) {
        for (int round = 0; round < Float.SIZE; round++) {
            pass(search -> value(Math.floorDiv(search.low + search.high, 2)));
            for (Search search : searches) {
                long tried = rank((float) search.demand.threshold[search.slot]);
                if (search.taken().mwh() < hoursPerYear * search.demand.sizeMw) {
                    search.low = tried;
                } else {
                    search.high = tried;
                }
            }
        }
        pass(search -> value(search.high));
        List<Intake> above = searches.stream().map(Search::taken).toList();
        Generation[][] generation = pass(search -> value(search.low));
        for (int i = 0; i < searches.size(); i++) {
            Search search = searches.get(i);
            double below = search.taken().mwh();
            double tied = above.get(i).mwh() - below;
            double share =
                    tied > 0 ? Math.max(0, Math.min(1, (hoursPerYear * search.demand.sizeMw - below) / tied)) : 0;
            search.demand.tiedThreshold[search.slot] = value(search.high);
            search.demand.tiedShare[search.slot] = share;
            search.taken().moveTowards(above.get(i), share);
        }
        return generation;
    }

    private static int rank(float value) {
        return value < 0 ? -Float.floatToRawIntBits(-value) : Float.floatToRawIntBits(value);
    }

    private static float value(long rank) {
        return rank < 0 ? -Float.intBitsToFloat((int) -rank) : Float.intBitsToFloat((int) rank);
    }
}
