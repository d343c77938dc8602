package windfall.kit.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.contracts.Json;
import windfall.contracts.events.MarketRef;
import windfall.contracts.events.SiteVersion;
import windfall.contracts.stored.StoredModel;
import windfall.contracts.stored.StoredSite;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.checks.InvalidInput;
import windfall.engine.markets.Snapshot;
import windfall.engine.project.NamedGenerator;
import windfall.engine.project.Project;
import windfall.engine.project.SiteBlock;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;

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

    private final Cache<String, Map<Series, SiteHistory>> sites = Caffeine.newBuilder()
            .maximumWeight(CACHED_HOURS)
            .<String, Map<Series, SiteHistory>>weigher((name, site) ->
                    site.values().stream().mapToInt(own -> own.values().length).sum())
            .build();

    MarketClient(Peers peers, @ConfigProperty(name = "windfall.markets-url") String url) {
        this.peers = peers;
        this.url = url;
    }

    /** The latest version if none is named. Asking for a version also keeps it from expiring. */
    public StoredModel model(String id, @Nullable Integer version) {
        return StoredModel.read(ofMarket(id, version == null ? "latest" : version.toString()));
    }

    /** The latest version if none is named. The key is that of the site's block, for a refusal. */
    public SiteVersion site(String key, SiteBlock site) {
        return Json.read(
                get(
                        key + ".id",
                        "sites/" + site.id() + "/versions/" + (site.version() == null ? "latest" : site.version())),
                SiteVersion.class);
    }

    /** It has the histories of the project's sites too, and is null if the project's market needs no history. */
    public @Nullable Snapshot snapshot(Project project) {
        MarketRef ref = MarketRef.of(project);
        if (ref == null) {
            return null;
        }
        Map<String, Map<Series, SiteHistory>> own = new HashMap<>();
        for (NamedGenerator generator : project.allGenerators()) {
            generator
                    .site()
                    .ifPresent(site -> site.data()
                            .ifPresent(name -> own.put(
                                    name,
                                    sites.get(
                                            name,
                                            unused -> StoredSite.read(get(
                                                    generator.key() + ".site.id",
                                                    "sites/" + site.id() + "/versions/" + site.version()
                                                            + "/data"))))));
        }
        return snapshots
                .get(ref, key -> StoredSnapshot.read(ofMarket(key.id(), key.version() + "/data")))
                .with(own);
    }

    private byte[] ofMarket(String id, String rest) {
        return get("market.id", "markets/" + id + "/models/" + rest);
    }

    private byte[] get(String key, String route) {
        try {
            return Peers.read(peers.call(
                    "market-fitting-service",
                    HttpRequest.newBuilder(URI.create(url + "/api/v1/" + route))
                            .header("Accept", Binary.MEDIA_TYPE + ", application/json")));
        } catch (Refusal refusal) {
            throw new InvalidInput(key, String.valueOf(refusal.getMessage()));
        }
    }
}
