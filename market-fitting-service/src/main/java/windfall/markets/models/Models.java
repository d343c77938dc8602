package windfall.markets.models;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.MarketSummary;
import windfall.contracts.events.Page;
import windfall.contracts.events.Topic;
import windfall.contracts.stored.StoredHistory;
import windfall.engine.checks.Words;
import windfall.engine.series.History;
import windfall.kit.http.Paging;
import windfall.kit.http.Refusal;
import windfall.kit.http.Requests;
import windfall.kit.kafka.Message;
import windfall.markets.history.Histories;
import windfall.markets.history.StoredMarket;
import windfall.outbox.Chores;
import windfall.outbox.Outbox;

/** The stored model versions. */
@ApplicationScoped
public class Models {
    private final EntityManager entities;
    private final Histories histories;
    private final Outbox outbox;
    private final Duration retention;

    /** A version in a list. */
    public record Line(
            int version,
            Instant createdAt,
            @Nullable Integer restoredFrom,
            Instant firstHour,
            Instant lastHour,
            int hours,
            double meanPricePerMwh) {}

    /** All that is stored of a version. The warnings are the reader's, a line each. */
    public record Version(ObjectNode document, byte[] snapshot, String readingWarnings, String solarWarnings) {

        public String timeZone() {
            return document.path("time_zone").asText();
        }

        public String currency() {
            return document.path("currency").asText();
        }
    }

    Models(
            EntityManager entities,
            Histories histories,
            Outbox outbox,
            @ConfigProperty(name = "windfall.retention.models") Duration retention) {
        this.outbox = outbox;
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

    @Transactional
    public Version version(String id, String version) {
        ModelVersion model = use(id, version);
        return new Version(
                Json.read(model.document, ObjectNode.class),
                snapshot(id, Integer.toString(model.version)),
                model.readingWarnings,
                model.solarWarnings);
    }

    /** The newest come first. A deleted market has its versions until they expire. */
    @Transactional
    public Page<Line> list(String id, Paging paging) {
        long total = entities.createQuery("select count(*) from ModelVersion where marketId = ?1", Long.class)
                .setParameter(1, id)
                .getSingleResult();
        if (total == 0) {
            histories.get(id);
        }
        return paging.page(
                entities.createQuery(
                                "select document from ModelVersion where marketId = ?1 order by version desc",
                                String.class)
                        .setParameter(1, id)
                        .setFirstResult(paging.offset())
                        .setMaxResults(paging.limit())
                        .getResultStream()
                        .map(document -> Json.read(document, Line.class))
                        .toList(),
                total);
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

    /** A version that stops being the latest is kept for the whole retention from now, so that it can be restored. */
    public void keepLatest(StoredMarket market) {
        if (market.version != null) {
            use(market.id, "latest").usedAt = Instant.now();
        }
    }

    /** Makes a copy of a version the latest of a locked market, whose hours must be that version's by now. */
    public void restore(StoredMarket market, Version earlier, History history) {
        market.readingWarnings = earlier.readingWarnings;
        market.solarWarnings = earlier.solarWarnings;
        market.lacks = null;
        market.pendingSince = null;
        earlier.document.put("restored_from", earlier.document.path("version").asInt());
        publish(market, StoredHistory.hash(history, market.timeZone, market.currency), earlier);
    }

    /** Gives a version the locked market's next number. The hash is that of what it was fitted to. */
    void publish(StoredMarket market, String hash, Version next) {
        keepLatest(market);
        int number = ++market.lastVersion;
        market.version = number;
        market.contentHash = hash;
        next.document
                .put("version", number)
                .put("created_at", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("data_url", "/api/v1/markets/" + market.id + "/models/" + number + "/data");
        ModelVersion model = new ModelVersion();
        model.marketId = market.id;
        model.version = number;
        model.document = Json.text(next.document);
        model.readingWarnings = next.readingWarnings;
        model.solarWarnings = next.solarWarnings;
        model.usedAt = Instant.now();
        entities.persist(model);
        entities.flush();
        entities.createNativeQuery("insert into model_data values (?1, ?2, ?3)")
                .setParameter(1, model.marketId)
                .setParameter(2, model.version)
                .setParameter(3, next.snapshot)
                .executeUpdate();
        outbox.add(Message.event(Topic.MARKET_MODELS, market.id, next.document));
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
