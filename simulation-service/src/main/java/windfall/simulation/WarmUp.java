package windfall.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** Vector code is 50 times slower until it is compiled, so the worker runs each loop hot before it reports ready. */
@Readiness
@Singleton
class WarmUp implements HealthCheck {
    private static final String PROJECT = """
            start_year: 2030
            lifetime_years: 1
            market:
              model:
                price: {constant: 50, reversion: 130, volatility: 150, jumps_per_year: 2000, jump_sd: 4}
                wind: {constant: 30, reversion: 60, volatility: 100, jumps_per_year: 2000, jump_sd: 2}
            wind: {capacity_mw: 1, capex_per_kw: 1200, curtailed_share: 0.05}
            hydrogen: {price_per_kg: 3}
            finance: {discount_rate: 0.05}
            sweep: {electrolyser_mw: {from: 0, to: 1, step: 0.05}, hydrogen_price_per_kg: [2, 3, 4]}
            electrolyser: {capacity_mw: 0.2, kwh_per_kg: 52, capex_per_kw: 2000}
            dispatch: {separate_curtailment_capacity: true}
            """;

    private volatile boolean warm;

    void start(
            @Observes @Priority(1) StartupEvent event,
            @ConfigProperty(name = "windfall.warm-up", defaultValue = "true") boolean wanted) {
        Thread thread = new Thread(
                () -> {
                    if (wanted) {
                        run();
                    }
                    warm = true;
                },
                "warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        ObjectNode tree = Documents.read(PROJECT.getBytes(StandardCharsets.UTF_8));
        repeat(tree, 21, 12);
        tree.withObject("/grid").put("import_limit_mw", 0.1);
        repeat(tree, 1, 6);
        tree.withObject("/electrolyser")
                .put("minimum_load", 0.1)
                .set("part_load", Documents.parse("[[0.2, 55], [1, 52]]"));
        repeat(tree, 1, 6);
        // The jump-diffusion has no sun, but a park of size 0 takes the loops for two generators all the same.
        tree.remove("dispatch");
        tree.set("solar", Documents.parse("{capacity_mw: 0, capex_per_kw: 600}"));
        tree.withObject("/grid").put("export_limit_mw", 0.6);
        repeat(tree, 1, 6);
    }

    private static void repeat(ObjectNode tree, int sizes, int times) {
        Simulation simulation = new Simulation(ProjectFile.read(tree).project().compile(), null);
        for (int i = 0; i < times; i++) {
            simulation.run(Batch.first(PathGroup.WIDE_SLOTS, sizes));
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("warm-up").status(warm).build();
    }
}
