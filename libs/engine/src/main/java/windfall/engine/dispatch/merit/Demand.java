package windfall.engine.dispatch.merit;

import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.util.MathArrays;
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

    /** Its terms as a key, since two demands with equal ones take the same. */
    DoublePoint terms() {
        return new DoublePoint(MathArrays.concatenate(new double[] {sizeMw}, limitMw, threshold, importPenalty));
    }
}
