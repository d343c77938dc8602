package windfall.markets;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.UUID;
import java.util.function.Function;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.markets.Snapshot;

/** Keeps the backtests and outlooks of model versions, which take seconds to simulate and never change. */
@Singleton
class ModelTrials {
    private final Cache<Trial, Record> known =
            Caffeine.newBuilder().maximumSize(200).build();

    /** A model is known by its content, because a market can be deleted and made again under the same id. */
    private record Trial(UUID snapshot, String name) {}

    Record get(byte[] snapshot, String name, Function<Snapshot, Record> simulate) {
        Trial trial = new Trial(UUID.nameUUIDFromBytes(snapshot), name);
        Record answer = known.getIfPresent(trial);
        if (answer != null) {
            return answer;
        }
        // Only one is simulated at a time, which bounds the memory that they take.
        synchronized (this) {
            return known.get(trial, absent -> simulate.apply(StoredSnapshot.read(snapshot)));
        }
    }
}
