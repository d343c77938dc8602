package windfall.engine.dispatch.programme;

import windfall.engine.series.Stepwise;

/**
 * A variable of every step: some MW of power or hydrogen, from 0 up to a limit.
 *
 * @param index its place in the programme and in a plan
 * @param gain what a MWh of it adds to the margin
 * @param ratedMw the limit of a machine's flow while it has no outage
 */
public record Flow(int index, Stepwise gain, Stepwise mostMw, double ratedMw) {

    /** A flow with its weight in a sum. */
    public record Term(Flow flow, double weight) {}

    public Term times(double weight) {
        return new Term(this, weight);
    }
}
