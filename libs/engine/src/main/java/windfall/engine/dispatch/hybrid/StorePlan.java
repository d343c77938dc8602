package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.List;

/**
 * The best use of one store, given its menus. A pass back through the hours finds the level at which a stored MWh is
 * worth each price. A pass forward then takes, in each hour, the choice whose price agrees with the level that it
 * leads to.
 */
final class StorePlan {

    /** A store has forgotten its level after this many hours, plus this many times what it takes to fill and empty. */
    private static final int LEAST_MEMORY = 200;

    private static final int REMEMBERED_CYCLES = 4;

    /** Their nets are after the firm draws. */
    final Picks picks;

    final double openingMwh;

    /** Whether it meets its firm draws, stays within its capacity, and ends where it must. */
    final boolean feasible;

    /** The price at which it would end the window as it began. */
    final double balancingValue;

    private final Window window;
    private final Vessel store;
    private final Responses responses = Responses.get();
    private final PriceGrid grid;
    private final float capacity;

    private final int size;

    /**
     * What the plan must know of a tank or a battery.
     *
     * @param place among the levels of a {@link Window.Past}
     * @param loss its firm draws by hour of the year, or none
     * @param mostInMw how fast it can be filled
     * @param mostOutMw how fast it can be emptied
     * @param reserveMwh what it should hold at the end of a window for the firm draws beyond it
     * @param emptyValue what its first MWh is worth beyond a window, or NaN where only the past can tell
     */
    record Vessel(
            int place,
            double capacityMwh,
            float[] loss,
            double mostInMw,
            double mostOutMw,
            double reserveMwh,
            double emptyValue) {}

    /** @param wholeChoices whether it avoids a mix of two choices wherever it can */
    StorePlan(Window window, List<Menu> menus, Vessel store, int gridSize, boolean wholeChoices) {
        size = gridSize;

        this.window = window;
        this.store = store;
        capacity = (float) store.capacityMwh;
        grid = new PriceGrid(window, menus, size, true);
        responses.choose(menus, grid, window.hours);
        if (store.loss.length > 0) {
            responses.loseInLanes(window.hours, store.loss, window.from);
        }
        picks = new Picks(window, grid, responses);
        boolean cyclic = window.past.isEmpty();
        balancingValue = cyclic ? 0 : balance();
        double memory =
                LEAST_MEMORY + REMEMBERED_CYCLES * store.capacityMwh * (1 / store.mostInMw + 1 / store.mostOutMw);
        int reach = memory < window.hours ? (int) memory : window.hours;
        double opening = window.past.map(past -> past.levelMwh()[store.place]).orElseGet(() -> levelAtNewYear(reach));
        boolean works = follow(opening, wholeChoices);
        if (!works && cyclic && reach < window.hours) {
            opening = levelAtNewYear(window.hours);
            works = follow(opening, wholeChoices);
        }
        openingMwh = opening;
        feasible = works;
    }

    private boolean follow(double opening, boolean wholeChoices) {
        double yearStart =
                window.past.map(past -> past.yearStartMwh()[store.place]).orElse(opening);
        float[] level = new float[size];
        if (window.hoursBeyond() == 0) {
            Arrays.fill(level, (float) yearStart);
        } else {
            guessBeyond(level, yearStart);
        }
        responses.back(window.hours, capacity, level);
        double closing = forward(opening, wholeChoices);
        return !Double.isNaN(closing)
                && (window.hoursBeyond() > 0
                        || (closing > yearStart - slack()
                                && (window.past.isPresent() || closing < yearStart + slack())));
    }

    private double slack() {
        return 2e-5 * store.capacityMwh + 1e-5 * store.mostOutMw + 1e-6;
    }

    /** What the window adds at each price. */
    private float[] drift() {
        float[] drift = new float[size];
        responses.sum(0, window.hours, Draft.NONE, drift);
        return drift;
    }

    private double balance() {
        float[] drift = drift();
        int place = grid.zero();
        while (place < size - 2 && drift[place + 1] < 0) {
            place++;
        }
        return grid.value(place, 1);
    }

    /** It is where the level that the year's end leads to at a price meets the level at which its start is worth that price. */
    private double levelAtNewYear(int reach) {
        float[] drift = reach < window.hours ? Draft.NONE : drift();
        float[] reached = new float[size];
        float[] wanted = new float[size];
        for (int k = 0; k < size; k++) {
            // At a price that fills it year after year, one year from full is as good as many.
            reached[k] = drift.length == 0 ? capacity / 2 : drift[k] > 0 ? capacity : 0;
            wanted[k] = capacity - reached[k];
        }
        responses.onInLanes(window.hours - reach, window.hours, capacity, reached);
        responses.back(reach, capacity, wanted);
        int k = 0;
        while (k < size - 2 && reached[k + 1] < wanted[k + 1]) {
            k++;
        }
        double below = wanted[k] - reached[k];
        double above = reached[k + 1] - wanted[k + 1];
        double level = reached[k]
                + (below <= 0 ? 0 : above <= 0 ? 1 : below / (below + above)) * (reached[k + 1] - reached[k]);
        return (float) Math.max(wanted[size - 1], Math.min(reached[size - 1], level));
    }

    /** The window is taken to repeat once. After that, a MWh is worth less the fuller the store is. */
    private void guessBeyond(float[] level, double yearStart) {
        double typical = window.past.orElseThrow().typicalValue()[store.place];
        double top = Double.isNaN(store.emptyValue)
                ? 2 * (Double.isNaN(typical) ? balancingValue : typical)
                : store.emptyValue;
        for (int k = 0; k < size; k++) {
            level[k] = (float) (capacity * Math.max(0, Math.min(1, 1 - grid.prices[k] / Math.max(1e-6, top))));
        }
        responses.back(Math.min(window.hours, window.hoursBeyond()), capacity, level);
        double most = Math.min(capacity, yearStart + store.mostOutMw * window.hoursBeyond());
        for (int k = 0; k < size; k++) {
            level[k] = (float) Math.max(
                    Math.min(capacity, store.reserveMwh),
                    k == size - 1 ? 0 : Math.min(most, k == 0 ? capacity : level[k]));
        }
    }

    /** The result is the closing level, or NaN if the store runs dry or over on the way. */
    private double forward(double opening, boolean wholeChoices) {
        float[] net = responses.net;
        float[] levels = responses.levels;
        double near = slack() / 40;
        double level = opening;
        double lowest = -slack();
        double highest = capacity + slack();
        boolean within = true;
        for (int hour = 0, k = grid.zero(); hour < window.hours; hour++) {
            int row = hour * size;
            int after = row + size;
            while (k < size - 2 && level + net[row + k + 1] < levels[after + k + 1] - near) {
                k++;
            }
            while (k > 0 && level + net[row + k] > levels[after + k] + near) {
                k--;
            }
            double below = levels[after + k] - level - net[row + k];
            double above = level + net[row + k + 1] - levels[after + k + 1];
            double share = below <= near ? 0 : above <= near ? 1 : below / (below + above);
            if (wholeChoices) {
                boolean lowFits = level + net[row + k] >= levels[after + size - 1] - near;
                boolean highFits = level + net[row + k + 1] <= levels[after] + near;
                share = lowFits && (share < 0.5 || !highFits) ? 0 : highFits ? 1 : share;
            }
            picks.set(hour, k, (float) share);
            level += picks.net[hour];
            if (level < lowest || level > highest) {
                within = false;
                level = level < 0 ? 0 : capacity;
            }
        }
        return within ? level : Double.NaN;
    }
}
