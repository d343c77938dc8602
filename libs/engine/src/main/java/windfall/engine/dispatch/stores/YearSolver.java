package windfall.engine.dispatch.stores;

import java.util.Optional;
import windfall.engine.checks.Problem;

/** Solves a year exactly. A worker puts a cache in front of the linear programme. */
public interface YearSolver {
    /** The native library is loaded only when a first year is solved. */
    YearSolver PROGRAMME = year -> LinearProgramme.solve(year);

    /** The result is empty if the firm draws cannot be met. */
    Optional<LinearProgramme.Solution> solve(StoreYear year);

    /** Solves a year, or says where its firm draws fail. */
    default LinearProgramme.Solution solveOrRefuse(StoreYear year, int calendarYear) {
        // A battery could bring power to hours that have none, so with one no shortage is certain.
        Optional<Problem> certain =
                year.battery().isPresent() ? Optional.empty() : Shortage.find(year, calendarYear, false);
        if (certain.isPresent()) {
            throw new Undeliverable(certain.get());
        }
        return solve(year).orElseThrow(() -> Undeliverable.in(year, calendarYear));
    }
}
