package windfall.engine.dispatch.programme;

import java.util.List;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Stepwise;

/** A year as a linear programme: flows, rows that hold in each step, and links between the steps. It knows nothing of plants. */
public record Programme(MarketYear market, List<Flow> flows, List<Row> rows, List<Link> links) {

    /** A sum of flows that is at most a limit in each step. A balance is at it. */
    public record Row(List<Flow.Term> terms, Stepwise limitMw, boolean balance) {}

    public int steps() {
        return market.steps();
    }

    public double stepHours() {
        return market.stepHours();
    }

    public int indexOf(Link link) {
        return links.indexOf(link);
    }
}
