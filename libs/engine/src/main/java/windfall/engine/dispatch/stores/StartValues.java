package windfall.engine.dispatch.stores;

import java.util.function.IntToDoubleFunction;

/**
 * The dynamic programme of starts. On and standby lead to the same future, since neither has to start, so each step has two values: what
 * the rest of the window gains after it if the electrolyser is then off, and if it is not. Only their difference is kept.
 */
final class StartValues {
    private final double cost;

    /** By step: what not being off at its end is worth, which lies between 0 and the cost of a start. */
    private final double[] warmth;

    /**
     * @param gainOfRunning by step, what the best mode that is not off gains over being off, which is minus infinity if there is none
     */
    StartValues(int steps, double cost, IntToDoubleFunction gainOfRunning) {
        this.cost = cost;
        warmth = new double[steps];
        for (int step = steps - 1; step > 0; step--) {
            warmth[step - 1] = Math.max(0, Math.min(cost, gainOfRunning.applyAsDouble(step) + warmth[step]));
        }
    }

    /** What a step that is not off gains beside its own flows. */
    double bonus(int step, boolean wasOff) {
        return warmth[step] - (wasOff ? cost : 0);
    }
}
