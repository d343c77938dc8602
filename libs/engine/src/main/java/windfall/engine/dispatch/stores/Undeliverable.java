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

    /** It names the chain and the hour, where the power alone explains the failure. */
    public static Undeliverable in(StoreYear year, int calendarYear) {
        return new Undeliverable(Shortage.find(year, calendarYear, true)
                .orElseGet(() -> new Problem(
                        "storage",
                        "The chains cannot all meet their deliveries in " + calendarYear + ". "
                                + (year.matching().isPresent()
                                        ? "Matching limits the imports, so add a generator or a larger tank, or deliver less."
                                        : year.electrolyser().curve().minimumShare() > 0
                                                ? "Lower electrolyser.minimum_load, or enlarge the tank and its compressor."
                                                : "Enlarge the electrolyser, or allow imports."))));
    }
}
