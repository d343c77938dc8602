package windfall.engine.dispatch.programme;

import java.util.Optional;

/** Solves a linear plant's year exactly. A worker puts a cache in front of the linear programme. */
public interface YearSolver {

    /** The native library is loaded only when a first year is solved. */
    YearSolver PROGRAMME = year -> LinearProgramme.solve(Statement.relaxed(year).programme());

    /** The result is empty if the firm draws cannot be met. */
    Optional<Plan> solve(PlantYear year);
}
