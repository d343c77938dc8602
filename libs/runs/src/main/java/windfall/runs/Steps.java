package windfall.runs;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import windfall.contracts.events.Status;
import windfall.engine.Engine;
import windfall.engine.checks.InvalidInput;
import windfall.engine.study.Study;
import windfall.kit.RunLog;
import windfall.kit.Unavailable;
import windfall.kit.kafka.Traces;
import windfall.outbox.AfterCommit;
import windfall.outbox.Chores;

/** Takes a run's next step once all its batches are in, away from the threads that answer requests and chunks. */
@Singleton
class Steps {
    /** A fold reads the database page by page, so it may take far longer than any other transaction. */
    private static final Duration LONGEST_STEP = Duration.ofHours(6);

    /** PostgreSQL ends a transaction that asks nothing of it for this long. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private static final int LONG_TRIES = 3;

    private final Runs runs;
    private final Studies studies;
    private final Orders orders;
    private final Endings endings;
    private final Reports reports;
    private final AfterCommit afterCommit;
    private final ExecutorService threads = Executors.newFixedThreadPool(3);
    private final Set<String> queued = ConcurrentHashMap.newKeySet();

    /** By run, how often its step has lost the database after working for the longest pause. */
    private final Map<String, Integer> cutOff = new ConcurrentHashMap<>();

    Steps(Runs runs, Studies studies, Orders orders, Endings endings, Reports reports, AfterCommit afterCommit) {
        this.runs = runs;
        this.studies = studies;
        this.orders = orders;
        this.endings = endings;
        this.reports = reports;
        this.afterCommit = afterCommit;
    }

    /** Marks a locked run, and starts on it as soon as the transaction commits. */
    void request(Run run) {
        run.needsStep = true;
        afterCommit.run(() -> start(run.id));
    }

    /**
     * Whether this engine can go on with a locked run's work as it stands. Two versions' chunks must not be mixed, so
     * an older engine's run starts again, and a newer engine's is left to that one's replicas.
     */
    boolean adopt(Run run) {
        if (Engine.isNewerThan(run.engineVersion)) {
            runs.dropWork(run);
            run.restart();
            request(run);
            return false;
        }
        return run.engineVersion.equals(Engine.VERSION);
    }

    /** Picks up the steps that a dead process, or a database that was away, left undone. */
    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void resume() {
        Chores.attempt(() -> Chores.inTransaction(() -> runs.getEntityManager()
                        .createNativeQuery(
                                "select id from run where needs_step order by created_at limit 100 for update skip locked",
                                String.class)
                        .getResultList())
                .forEach(id -> start((String) id)));
    }

    private void start(String id) {
        if (!threads.isShutdown() && queued.add(id)) {
            threads.execute(() -> RunLog.within(id, () -> {
                queued.remove(id);
                Chores.attempt(() -> take(id));
            }));
        }
    }

    private void take(String id) {
        Instant started = Instant.now();
        try {
            QuarkusTransaction.requiringNew()
                    .timeout((int) LONGEST_STEP.toSeconds())
                    .run(() -> runs.lock(id)
                            .filter(run -> run.needsStep && adopt(run))
                            .ifPresent(run -> Traces.resume(run.trace, () -> step(run))));
            cutOff.remove(id);
        } catch (RuntimeException | Error failure) {
            boolean away = Unavailable.isBehind(failure);
            boolean tooLong = away
                    && started.plus(LONGEST_PAUSE).isBefore(Instant.now())
                    && cutOff.merge(id, 1, Integer::sum) >= LONG_TRIES;
            if ((away && !tooLong) || threads.isShutdown()) {
                return;
            }
            cutOff.remove(id);
            boolean input = failure instanceof InvalidInput;
            if (!input) {
                Log.error("A run's step failed", failure);
            }
            QuarkusTransaction.requiringNew()
                    .run(() -> runs.lock(id)
                            .ifPresent(run -> endings.fail(
                                    run,
                                    input,
                                    input
                                            ? String.valueOf(failure.getMessage())
                                            : tooLong
                                                    ? "Adding up this run took too long for the database, three times. Use fewer paths."
                                                    : "Windfall failed: " + failure)));
        }
    }

    private void step(Run run) {
        run.needsStep = false;
        Study.Step<?> step = studies.of(run).next(runs.chunks(run));
        if (step.result() != null) {
            endings.finish(run, step.result());
        } else {
            run.status = Status.RUNNING;
            orders.plan(run, step.batches());
            reports.announceProgress(run);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        threads.shutdownNow();
    }
}
