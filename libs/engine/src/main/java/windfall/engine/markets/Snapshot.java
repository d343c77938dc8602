package windfall.engine.markets;

import java.util.Optional;
import windfall.engine.series.History;

/**
 * All that the path methods need of one immutable version of a market.
 *
 * @param model fitted to the price and the wind, if there is enough of both
 */
public record Snapshot(History history, Optional<JumpDiffusion> model, Levels levels) {

    /** The series from which a project's paths are drawn, which all come from the same days. */
    public History historyFor(PathRequest.Outputs outputs) {
        return history;
    }
}
