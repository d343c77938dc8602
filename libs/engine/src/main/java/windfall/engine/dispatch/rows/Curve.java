package windfall.engine.dispatch.rows;

import java.util.List;

/** Steps of some amount each, which are used in the order of their ranks, and in the order of the list among equals. */
public final class Curve {
    private final Block block;
    private final List<Step> steps;
    private final Row[] starts;

    /** No amount is below 0. */
    public record Step(Row rank, Row amount) {}

    public Curve(Block block, List<Step> steps) {
        this.block = block;
        this.steps = steps;
        starts = new Row[steps.size()];
        for (int i = 0; i < starts.length; i++) {
            Step own = steps.get(i);
            Row start = block.zero;
            for (int j = 0; j < starts.length && !own.amount.isZero(); j++) {
                Step other = steps.get(j);
                if (j != i) {
                    start = j < i
                            ? start.plusUnlessBelow(own.rank, other.rank, other.amount)
                            : start.plusIfBelow(other.rank, own.rank, other.amount);
                }
            }
            starts[i] = start;
        }
    }

    public int size() {
        return starts.length;
    }

    public Row rank(int step) {
        return steps.get(step).rank;
    }

    /** Whether a step is known to have no amount. It then has no place either. */
    public boolean isEmpty(int step) {
        return steps.get(step).amount.isZero();
    }

    public Row start(int step) {
        return starts[step];
    }

    public Row end(int step) {
        return starts[step].plus(steps.get(step).amount);
    }

    /** What a step gives of some total. */
    public Row part(int step, Row total) {
        return total.partIn(starts[step], steps.get(step).amount);
    }

    public Row total() {
        Row total = block.zero;
        for (Step step : steps) {
            total = total.plus(step.amount);
        }
        return total;
    }

    /** The amount of all steps that rank below a limit. */
    public Row below(Row limit) {
        Row sum = block.zero;
        for (Step step : steps) {
            sum = sum.plusIfBelow(step.rank, limit, step.amount);
        }
        return sum;
    }
}
