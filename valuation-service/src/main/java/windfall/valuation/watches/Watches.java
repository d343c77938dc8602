package windfall.valuation.watches;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Digests;
import windfall.contracts.Json;
import windfall.contracts.events.WatchSummary;
import windfall.contracts.input.ProjectFile;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.Project;
import windfall.kit.http.MarketClient;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.outbox.Chores;
import windfall.runs.Admission;
import windfall.runs.Run;
import windfall.runs.RunKind;
import windfall.runs.Runs;

/** Keeps each watch on its market's newest model: at most once in its interval, and one run at a time. */
@ApplicationScoped
public class Watches implements PanacheRepositoryBase<Watch, String> {
    private static final int MAX_WATCHES = 1000;

    private final Admission admission;
    private final Runs runs;
    private final MarketClient markets;
    private final Inbox inbox;

    /** What a watch needs of a message on market.models. */
    record NewModel(@Nullable String market, int version) {}

    Watches(Admission admission, Runs runs, MarketClient markets, Inbox inbox) {
        this.admission = admission;
        this.runs = runs;
        this.markets = markets;
        this.inbox = inbox;
    }

    /** A market with no model yet may be watched; the first run comes with its first model. */
    WatchSummary put(String id, ObjectNode document, int minIntervalSeconds) {
        Project project = ProjectFile.read(document).project();
        String market = project.market().id();
        if (market == null || project.market().version() != null) {
            throw new InvalidInput(
                    "market", "A watch follows a market's newest model, so it needs market.id, and no market.version.");
        }
        if (latest(market) > 0) {
            admission.check(document);
        }
        QuarkusTransaction.requiringNew().run(() -> {
            Chores.takeTurns(getEntityManager(), "watch " + id);
            Watch watch = findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE).orElseGet(() -> created(id));
            String text = Json.text(document);
            watch.minIntervalSeconds = minIntervalSeconds;
            if (!text.equals(watch.project)) {
                watch.name = project.name();
                watch.project = text;
                watch.marketId = market;
                watch.newestVersion = 0;
                watch.valuedVersion = 0;
                watch.startedAt = null;
            }
            persist(watch);
        });
        // Asked again now that the watch is stored, so that a model which came meanwhile is not missed.
        raise(market, latest(market));
        return Chores.inTransaction(() -> get(id).summary());
    }

    private Watch created(String id) {
        if (count() >= MAX_WATCHES) {
            throw new Refusal(409, "There are " + MAX_WATCHES + " watches, which is the limit. Delete some.");
        }
        Watch watch = new Watch();
        watch.id = id;
        watch.createdAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        return watch;
    }

    Watch get(String id) {
        return findByIdOptional(id).orElseThrow(() -> Refusal.notFound("watch", id));
    }

    private int latest(String market) {
        try {
            return markets.model(market, null).version();
        } catch (InvalidInput none) {
            return 0;
        }
    }

    @Incoming("models")
    @Blocking
    void receive(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() != null) {
            inbox.handle(record, () -> {
                NewModel model = Json.read(record.value(), NewModel.class);
                raise(Objects.requireNonNullElse(model.market(), Message.key(record)), model.version());
            });
        }
    }

    private void raise(String market, int version) {
        QuarkusTransaction.requiringNew()
                .run(() -> update("newestVersion = ?2 where marketId = ?1 and newestVersion < ?2", market, version));
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void runDue() {
        Chores.attempt(() -> Chores.inTransaction(() -> list("newestVersion > valuedVersion").stream()
                        .filter(this::isDue)
                        .toList())
                .forEach(watch -> Chores.attempt(() -> run(watch))));
    }

    private boolean isDue(Watch watch) {
        boolean rested = watch.startedAt == null
                || !watch.startedAt.plusSeconds(watch.minIntervalSeconds).isAfter(Instant.now());
        return watch.newestVersion > watch.valuedVersion
                && rested
                && (watch.runId == null
                        || runs.findByIdOptional(watch.runId).map(Run::ended).orElse(true));
    }

    /** A project that the new model cannot serve gets a failed result, so that subscribers hear of it. */
    private void run(Watch seen) {
        ObjectNode document = Json.read(seen.project, ObjectNode.class);
        document.withObject("/market").put("version", seen.newestVersion);
        String runId = UUID.randomUUID().toString();
        String hash = Digests.sha256(Json.bytes(document));
        Runnable start;
        try {
            RunKind.Request request = admission.check(document);
            start = () -> admission.start(runId, hash, request, seen.id);
        } catch (InvalidInput refused) {
            start = () -> admission.refuse(runId, hash, String.valueOf(refused.getMessage()), seen.id);
        }
        Runnable action = start;
        QuarkusTransaction.requiringNew()
                .run(() -> findByIdOptional(seen.id, LockModeType.PESSIMISTIC_WRITE)
                        .filter(watch -> watch.project.equals(seen.project)
                                && watch.valuedVersion < seen.newestVersion
                                && isDue(watch))
                        .ifPresent(watch -> {
                            action.run();
                            watch.runId = runId;
                            watch.startedAt = Instant.now();
                            watch.valuedVersion = seen.newestVersion;
                        }));
    }
}
