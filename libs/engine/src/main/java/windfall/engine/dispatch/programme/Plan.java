package windfall.engine.dispatch.programme;

import java.util.List;

/**
 * A solution of a programme.
 *
 * @param mw by flow and step
 * @param openingMwh by link: a store's state of charge before the first step
 */
public record Plan(float[][] mw, double[] openingMwh) {

    public static Plan idle(Programme programme, int steps) {
        return new Plan(
                new float[programme.flows().size()][steps],
                new double[programme.links().size()]);
    }

    public float[] of(Flow flow) {
        return mw[flow.index()];
    }

    public double sum(List<Flow.Term> terms, int step) {
        double sum = 0;
        for (int i = 0; i < terms.size(); i++) {
            sum += terms.get(i).weight() * of(terms.get(i).flow())[step];
        }
        return sum;
    }
}
