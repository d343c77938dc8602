package windfall.engine.dispatch.stores;

import java.util.List;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;
import windfall.engine.dispatch.programme.PlantYear;

/** A plant cannot meet its firm draws. That ends a valuation, but to a sizing it is only the answer for one design. */
public final class Undeliverable extends InvalidInput {
    private static final long serialVersionUID = 1;

    Undeliverable(Problem problem) {
        super(List.of(problem));
    }

    /** It names the chain and the hour, where the power alone explains the failure. */
    public static Undeliverable in(PlantYear year, int calendarYear) {
        return new Undeliverable(Shortage.find(year, calendarYear, true)
                .orElseGet(() -> new Problem(
                        "storage",
                        "The chains cannot all meet their deliveries in " + calendarYear + ". "
                                + (year.matching().isPresent()
                                        ? "Matching limits the imports, so add a generator or a larger tank, or deliver less."
                                        : "Enlarge the electrolyser, or allow imports."))));
    }

    /** The plant could deliver if its electrolyser were linear, so it has not been shown that it cannot. */
    static Undeliverable notFound(int calendarYear) {
        return new Undeliverable(
                new Problem(
                        "storage",
                        "Windfall found no way to meet the deliveries in " + calendarYear
                                + " within the electrolyser's minimum load and curve, although one may exist. Enlarge the tank and its compressor, or lower electrolyser.minimum_load."));
    }
}
