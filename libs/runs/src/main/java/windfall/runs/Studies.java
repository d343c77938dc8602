package windfall.runs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.UUID;
import windfall.engine.study.Study;

/** The study of each active run, so that its request is not parsed again for every chunk. */
@Singleton
class Studies {
    private final RunKind kind;
    private final Cache<UUID, Study<?>> cache = Caffeine.newBuilder()
            .maximumSize(256)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();

    Studies(RunKind kind) {
        this.kind = kind;
    }

    Study<?> of(Run run) {
        return cache.get(run.incarnation, key -> kind.study(run.request()));
    }
}
