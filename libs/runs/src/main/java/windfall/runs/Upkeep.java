package windfall.runs;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import windfall.contracts.events.Status;
import windfall.engine.checks.InvalidInput;
import windfall.kit.http.MarketClient;
import windfall.kit.http.Refusal;
import windfall.outbox.Chores;

/** Deletes old runs, keeps the market versions of the others alive, and counts runs for the metrics. */
@Singleton
class Upkeep {
    private static final Duration ESTIMATES_KEPT = Duration.ofMinutes(10);

    private final Runs runs;
    private final Admission admission;
    private final MarketClient markets;
    private final Duration retention;
    private final AtomicLong inFlight = new AtomicLong();
    private final Map<Status, AtomicLong> counts = new EnumMap<>(Status.class);

    Upkeep(
            Runs runs,
            Admission admission,
            MarketClient markets,
            RunKind kind,
            MeterRegistry metrics,
            @ConfigProperty(name = "windfall.retention.runs") Duration retention) {
        this.runs = runs;
        this.admission = admission;
        this.markets = markets;
        this.retention = retention;
        Gauge.builder("windfall.batches.in.flight", inFlight::get)
                .description("Ordered and not yet answered")
                .tags("kind", kind.names().noun())
                .register(metrics);
        for (Status status : Status.values()) {
            AtomicLong count = new AtomicLong();
            counts.put(status, count);
            Gauge.builder("windfall.runs", count::get)
                    .description("Stored runs")
                    .tags("kind", kind.names().noun(), "status", status.word())
                    .register(metrics);
        }
    }

    @Scheduled(every = "15s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void count() {
        Chores.attempt(() -> QuarkusTransaction.requiringNew().run(() -> {
            counts.forEach((status, count) -> count.set(runs.count("status = ?1 and estimate = false", status)));
            inFlight.set(runs.getEntityManager()
                    .createQuery("select count(*) from WorkItem where dueAt is not null", Long.class)
                    .getSingleResult());
        }));
    }

    @Scheduled(
            every = "${windfall.clean-up-interval:1h}",
            delayed = "${windfall.clean-up-delay:20s}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void cleanUp() {
        Chores.attempt(() -> {
            Chores.inTransaction(() -> runs.delete(
                    "estimate = true and finishedAt < ?1", Instant.now().minus(ESTIMATES_KEPT)));
            if (!retention.isZero()) {
                Chores.inTransaction(() -> runs.getEntityManager()
                                .createQuery("select id from Run where finishedAt < ?1", String.class)
                                .setParameter(1, Instant.now().minus(retention))
                                .setMaxResults(50_000)
                                .getResultList())
                        .forEach(id -> unlessGone(() -> admission.delete(id)));
            }
            Chores.inTransaction(runs::markets)
                    .forEach(market -> unlessGone(() -> markets.model(market.id(), market.version())));
        });
    }

    private static void unlessGone(Runnable action) {
        try {
            action.run();
        } catch (Refusal | InvalidInput gone) {
            Log.debugf("Clean-up skips: %s", gone.getMessage());
        }
    }
}
