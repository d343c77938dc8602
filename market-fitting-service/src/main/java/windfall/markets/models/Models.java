package windfall.markets.models;

import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import windfall.contracts.Json;
import windfall.contracts.events.MarketModel;
import windfall.contracts.events.MarketSummary;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.checks.Words;
import windfall.engine.markets.Snapshot;
import windfall.kit.http.Refusal;
import windfall.kit.http.Requests;
import windfall.markets.history.Histories;
import windfall.markets.history.StoredMarket;
import windfall.outbox.Chores;

/** The stored model versions. */
@ApplicationScoped
public class Models {
    private final EntityManager entities;
    private final Histories histories;
    private final Duration retention;

    Models(
            EntityManager entities,
            Histories histories,
            @ConfigProperty(name = "windfall.retention.models") Duration retention) {
        this.entities = entities;
        this.histories = histories;
        this.retention = retention;
    }

    /** The version is a number, or "latest". */
    @Transactional
    public String document(String id, String version) {
        return use(id, version).document;
    }

    @Transactional
    public byte[] snapshot(String id, String version) {
        return (byte[]) entities.createNativeQuery(
                        "select snapshot from model_data where market_id = ?1 and version = ?2", byte[].class)
                .setParameter(1, id)
                .setParameter(2, use(id, version).version)
                .getSingleResult();
    }

    private ModelVersion use(String id, String version) {
        ModelVersion model = entities.find(
                ModelVersion.class,
                new ModelVersion.Name(
                        id,
                        version.equals("latest")
                                ? latest(histories.get(id))
                                : Requests.whole("version", version, 0, 1, 999_999_999)));
        if (model == null) {
            throw new Refusal(404, "There is no version " + version + " of a market " + Words.quote(id) + ".");
        }
        if (model.usedAt.isBefore(Instant.now().minus(retention.dividedBy(100)))) {
            model.usedAt = Instant.now();
        }
        return model;
    }

    private static int latest(StoredMarket market) {
        if (market.version == null) {
            throw new Refusal(
                    404,
                    "The market " + market.id + " has no model yet. "
                            + Objects.requireNonNullElse(market.lacks, "It is about to be fitted."));
        }
        return market.version;
    }

    /** Must be called in a transaction. */
    public MarketSummary summary(StoredMarket market) {
        List<Integer> versions = entities.createQuery(
                        "select version from ModelVersion where marketId = ?1 order by version desc", Integer.class)
                .setParameter(1, market.id)
                .setMaxResults(100)
                .getResultList();
        return new MarketSummary(
                market.id,
                market.timeZone,
                market.currency,
                market.version,
                market.firstHour,
                market.lastHour,
                market.priceHours,
                market.windHours,
                market.solarHours,
                market.lacks,
                market.pendingSince != null,
                versions);
    }

    void add(MarketModel document, Snapshot snapshot) {
        ModelVersion model = new ModelVersion();
        model.marketId = document.market();
        model.version = document.version();
        model.document = Json.text(document);
        model.usedAt = Instant.now();
        entities.persist(model);
        entities.flush();
        entities.createNativeQuery("insert into model_data values (?1, ?2, ?3)")
                .setParameter(1, model.marketId)
                .setParameter(2, model.version)
                .setParameter(3, StoredSnapshot.bytes(snapshot))
                .executeUpdate();
    }

    /** The delay gives the other services time to ask for their versions after the platform has been down for long. */
    @Scheduled(
            every = "${windfall.clean-up-interval:1h}",
            delayed = "${windfall.model-clean-up-delay:3h}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void expire() {
        if (!retention.isZero()) {
            Chores.attempt(() -> Chores.inTransaction(() -> entities.createQuery(
                            "delete from ModelVersion v where v.usedAt < ?1 and not exists (from StoredMarket m where m.id = v.marketId and m.version = v.version)")
                    .setParameter(1, Instant.now().minus(retention))
                    .executeUpdate()));
        }
    }
}
