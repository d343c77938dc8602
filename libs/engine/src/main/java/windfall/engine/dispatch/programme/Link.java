package windfall.engine.dispatch.programme;

import java.util.List;
import windfall.engine.series.Period;
import windfall.engine.series.Stepwise;

/** What ties one step to the next. Its inflow in a step is the sum of its terms, and its multiplier is what one more MWh in it is worth. */
public sealed interface Link {

    List<Flow.Term> terms();

    default double weightOf(Flow flow) {
        return terms().stream()
                .filter(term -> term.flow().index() == flow.index())
                .mapToDouble(Flow.Term::weight)
                .sum();
    }

    /** A battery or a tank. Its state of charge stays within its capacity, and ends the year as it began. Its multiplier is its water value. */
    record Store(List<Flow.Term> terms, double capacityMwh, Stepwise drainMw, boolean hasDrain) implements Link {}

    /**
     * An allowance that each period may use up: a contract's volume, or a test of matching. What uses it has a weight below 0.
     *
     * @param allowedMw the allowance for each hour of the period
     * @param counts 0 in the steps that are left out, and otherwise 1
     */
    record Quota(List<Flow.Term> terms, Period period, double allowedMw, Stepwise counts) implements Link {}
}
