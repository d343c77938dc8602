package windfall.engine.dispatch.stores;

import java.util.function.IntToDoubleFunction;

/**
 * The dynamic programme of starts. On and standby lead to the same future, since neither has to start, so each step has two values: what
 * the rest of the year gains after it if the electrolyser is then off, and if it is not. Only their difference is kept.
 */
final class StartValues {
    /** So many steps before a horizon tell what lies beyond it. */
    private static final int RECALLED_STEPS = 672;

    private final double cost;

    /** By step of the year, as far as it has been seen: what the best mode that is not off gains over being off. */
    private final double[] gains;

    /** By step of the year: what not being off at its end is worth, which lies between 0 and the cost of a start. */
    private final double[] warmth;

    StartValues(int stepsOfTheYear, double cost) {
        this.cost = cost;
        gains = new double[stepsOfTheYear];
        warmth = new double[stepsOfTheYear];
    }

    /**
     * @param gainOfRunning by step of the window, which is minus infinity where it can only be off
     */
    void lookAt(Window window, IntToDoubleFunction gainOfRunning) {
        for (int step = 0; step < window.steps(); step++) {
            gains[window.from() + step] = gainOfRunning.applyAsDouble(step);
        }
        int last = window.to() - 1;
        solve(window.from(), last, window.to() == gains.length ? 0 : usualWarmthAfter(last));
    }

    /** At a horizon, warmth is worth what it turned out to be worth lately after steps that gained, or lost, as this one does. */
    private double usualWarmthAfter(int last) {
        int first = Math.max(0, last - RECALLED_STEPS);
        solve(first, last, cost / 2);
        double sum = 0;
        int count = 0;
        for (int step = first; step <= last; step++) {
            if ((gains[step] > 0) == (gains[last] > 0)) {
                sum += warmth[step];
                count++;
            }
        }
        return sum / count;
    }

    private void solve(int first, int last, double warmthAfterLast) {
        warmth[last] = warmthAfterLast;
        for (int step = last; step > first; step--) {
            warmth[step - 1] = Math.max(0, Math.min(cost, gains[step] + warmth[step]));
        }
    }

    /** What a step of the year that is not off gains beside its own flows. */
    double bonus(int step, boolean wasOff) {
        return warmth[step] - (wasOff ? cost : 0);
    }
}
