package windfall.runs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.input.Trees;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.study.Study;

/** The study of each active run, so that its request is not parsed again for every chunk. */
@Singleton
class Studies {
    private final RunKind kind;
    private final Cache<UUID, Study<?>> cache = Caffeine.newBuilder()
            .maximumSize(256)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();

    private final Cache<Variant, String> projects = Caffeine.newBuilder()
            .maximumSize(256)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();

    /** All that tells the projects of a run's batches apart. */
    private record Variant(UUID run, Subject subject, List<Double> capacities, Batch.@Nullable Attempt attempt) {}

    Studies(RunKind kind) {
        this.kind = kind;
    }

    Study<?> of(Run run) {
        return cache.get(run.incarnation, key -> kind.study(run.request()));
    }

    /** The project file of a batch, as JSON. */
    String project(Run run, Batch batch) {
        return projects.get(
                new Variant(run.incarnation, batch.subject(), batch.capacities(), batch.attempt()),
                key -> Json.text(Trees.of(of(run).project(batch))));
    }
}
