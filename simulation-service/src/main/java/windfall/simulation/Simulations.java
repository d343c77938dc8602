package windfall.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import windfall.contracts.input.ProjectFile;
import windfall.engine.project.Project;
import windfall.engine.simulation.working.Simulation;
import windfall.kit.http.MarketClient;

/** Projects made ready to simulate, kept while their batches keep coming. */
@Singleton
class Simulations {
    /** A project may have tables of its own, of up to 25 bytes for each hour of its history. One batch can have 16 projects. */
    private static final int KEPT_HOURS = 6_000_000;

    private final MarketClient markets;
    private final Solver solver;
    private final Cache<String, Simulation> cache = Caffeine.newBuilder()
            .maximumWeight(KEPT_HOURS)
            .weigher((String json, Simulation simulation) -> Math.max(KEPT_HOURS / 48, simulation.historyHours()))
            .expireAfterAccess(Duration.ofMinutes(2))
            .executor(Runnable::run)
            .build();

    Simulations(MarketClient markets, Solver solver) {
        this.markets = markets;
        this.solver = solver;
    }

    Simulation of(String projectJson) {
        return cache.get(projectJson, json -> {
            Project project = ProjectFile.ofBatch(json);
            return new Simulation(project.compile(), markets.snapshot(project), solver);
        });
    }
}
