package windfall.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.YearSolver;

/** Solves each distinct year once, for all of a run's variants and exports. The native library loads on first use. */
@Singleton
public class Solver implements YearSolver {
    private final Cache<PlantYear, Optional<Plan>> solved = Caffeine.newBuilder()
            .maximumSize(24)
            .expireAfterAccess(Duration.ofMinutes(10))
            .executor(Runnable::run)
            .build();

    @Override
    public Optional<Plan> solve(PlantYear year) {
        Optional<Plan> known = solved.getIfPresent(year);
        Optional<Plan> schedule = known != null ? known : PROGRAMME.solve(year);
        solved.put(year, schedule);
        return schedule;
    }
}
