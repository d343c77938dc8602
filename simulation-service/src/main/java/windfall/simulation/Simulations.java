package windfall.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import windfall.contracts.input.ProjectFile;
import windfall.engine.project.Project;
import windfall.engine.simulation.Simulation;
import windfall.kit.http.MarketClient;

/** Projects made ready to simulate, kept while their batches keep coming. */
@Singleton
class Simulations {
    private final MarketClient markets;
    private final Solver solver;
    private final Cache<String, Simulation> cache = Caffeine.newBuilder()
            // One batch can have 16 projects.
            .maximumSize(48)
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
