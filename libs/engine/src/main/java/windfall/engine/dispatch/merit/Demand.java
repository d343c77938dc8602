package windfall.engine.dispatch.merit;

import java.nio.DoubleBuffer;
import windfall.engine.dispatch.Intake;

/** What one electrolyser is willing to take on each slot in a year, and what it then took. */
final class Demand {
    final double sizeMw;
    final double[] limitMw;

    /** Power is taken if it costs less than this. */
    final double[] threshold;

    /** What a MWh of imports loses because its hydrogen earns less. */
    final double[] importPenalty;

    /** Power that costs from the threshold up to {@code tiedThreshold} is taken for {@code tiedShare} of its time. */
    final double[] tiedThreshold;

    final double[] tiedShare;

    /** Each pass over the hours puts new intakes here. */
    final Intake[] taken;

    Demand(double sizeMw, int slots) {
        this.sizeMw = sizeMw;
        limitMw = new double[slots];
        threshold = new double[slots];
        importPenalty = new double[slots];
        tiedThreshold = new double[slots];
        tiedShare = new double[slots];
        taken = new Intake[slots];
    }

    /** Two demands with equal terms take the same. */
    record Terms(double sizeMw, DoubleBuffer limitMw, DoubleBuffer threshold, DoubleBuffer importPenalty) {}

    Terms terms() {
        return new Terms(
                sizeMw, DoubleBuffer.wrap(limitMw), DoubleBuffer.wrap(threshold), DoubleBuffer.wrap(importPenalty));
    }
}
