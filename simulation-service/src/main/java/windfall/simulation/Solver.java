package windfall.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import windfall.engine.dispatch.stores.LinearProgramme;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.dispatch.stores.YearSolver;

/** Solves each distinct year once, for all of a run's variants and exports. The native library loads on first use. */
@Singleton
public class Solver implements YearSolver {
    private final Cache<StoreYear, Optional<LinearProgramme.Solution>> solved = Caffeine.newBuilder()
            .maximumSize(24)
            .expireAfterAccess(Duration.ofMinutes(10))
            .executor(Runnable::run)
            .build();

    @Override
    public Optional<LinearProgramme.Solution> solve(StoreYear year) {
        Optional<LinearProgramme.Solution> known = solved.getIfPresent(year);
        Optional<LinearProgramme.Solution> schedule = known != null ? known : PROGRAMME.solve(year);
        solved.put(year, schedule);
        return schedule;
    }
}
