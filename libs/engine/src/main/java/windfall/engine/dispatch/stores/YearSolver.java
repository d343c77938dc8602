package windfall.engine.dispatch.stores;

import java.util.Optional;

/** Solves a year exactly. A worker puts a cache in front of the linear programme. */
public interface YearSolver {
    /** The native library is loaded only when a first year is solved. */
    YearSolver PROGRAMME = year -> LinearProgramme.solve(year).map(LinearProgramme.Solution::schedule);

    /** The result is empty if the firm draws cannot be met. */
    Optional<Schedule> solve(StoreYear year);
}
