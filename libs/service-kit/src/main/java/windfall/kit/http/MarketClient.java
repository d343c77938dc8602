package windfall.kit.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.net.http.HttpRequest;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.contracts.events.MarketRef;
import windfall.contracts.stored.StoredModel;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.checks.InvalidInput;
import windfall.engine.markets.Snapshot;
import windfall.engine.project.Project;

/** The market service, as the others see it. A version is immutable, so its snapshot is fetched once. */
@ApplicationScoped
public class MarketClient {
    private static final int CACHED_HOURS = 2_000_000;

    private final Peers peers;
    private final String url;
    private final Cache<MarketRef, Snapshot> snapshots = Caffeine.newBuilder()
            .maximumWeight(CACHED_HOURS)
            .weigher((MarketRef ref, Snapshot snapshot) -> snapshot.history().size())
            .build();

    MarketClient(Peers peers, @ConfigProperty(name = "windfall.markets-url") String url) {
        this.peers = peers;
        this.url = url;
    }

    /** The latest version if none is named. Asking for a version also keeps it from expiring. */
    public StoredModel model(String id, @Nullable Integer version) {
        return StoredModel.read(get(id, version == null ? "latest" : version.toString()));
    }

    /** Null if the project's market needs no history. */
    public @Nullable Snapshot snapshot(Project project) {
        MarketRef ref = MarketRef.of(project);
        return ref == null
                ? null
                : snapshots.get(ref, key -> StoredSnapshot.read(get(key.id(), key.version() + "/data")));
    }

    private byte[] get(String id, String rest) {
        try {
            return Peers.read(peers.call(
                    "market-fitting-service",
                    HttpRequest.newBuilder(URI.create(url + "/api/v1/markets/" + id + "/models/" + rest))
                            .header("Accept", Binary.MEDIA_TYPE + ", application/json")));
        } catch (Refusal refusal) {
            throw new InvalidInput("market.id", String.valueOf(refusal.getMessage()));
        }
    }
}
