package windfall.engine.dispatch.stores;

import java.util.List;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;

/** A plant cannot meet its firm draws. That ends a valuation, but to a sizing it is only the answer for one design. */
public final class Undeliverable extends InvalidInput {
    private static final long serialVersionUID = 1;

    Undeliverable(Problem problem) {
        super(List.of(problem));
    }
}
