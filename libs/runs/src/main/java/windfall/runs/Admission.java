package windfall.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Digests;
import windfall.contracts.events.Status;
import windfall.contracts.input.Documents;
import windfall.engine.checks.InvalidInput;
import windfall.kit.http.Refusal;
import windfall.outbox.Chores;

/** Accepts, cancels and deletes runs. */
@Singleton
public class Admission {
    private final RunKind kind;
    private final Runs runs;
    private final Steps steps;
    private final Endings endings;
    private final Reports reports;
    private final int maxActive;
    private final double maxSeconds;

    Admission(RunKind kind, Runs runs, Steps steps, Endings endings, Reports reports, Config config) {
        this.kind = kind;
        this.runs = runs;
        this.steps = steps;
        this.endings = endings;
        this.reports = reports;
        maxActive = config.getValue("windfall.max-active-runs", Integer.class);
        maxSeconds = config.getValue("windfall.max-run-seconds", Double.class);
    }

    /**
     * Starts a run, unless this id has one with the same body already.
     *
     * @throws InvalidInput if the request cannot be run; nothing is stored
     */
    void submit(String id, byte[] body) {
        String hash = Digests.sha256(body);
        if (Chores.inTransaction(() -> repeated(id, hash))) {
            return;
        }
        RunKind.Request request = check(Documents.read(body));
        QuarkusTransaction.requiringNew().run(() -> {
            Chores.takeTurns(runs.getEntityManager(), id);
            if (!repeated(id, hash)) {
                // What was refused for want of a market, say, may be sent again once that is there.
                runs.deleteById(id);
                runs.flush();
                start(id, hash, request, null);
            }
        });
    }

    /** The request as it would be run. It calls the market service, so it belongs outside a transaction. */
    public RunKind.Request check(ObjectNode document) {
        RunKind.Request request = kind.accept(document);
        if (request.seconds() > maxSeconds) {
            throw new InvalidInput(
                    "simulation.paths",
                    String.format(
                            Locale.ROOT,
                            "This run needs about %.0f seconds of one core, and the limit is %.0f (WINDFALL_MAX_RUN_SECONDS). Use fewer paths, cells or variants.",
                            request.seconds(),
                            maxSeconds));
        }
        return request;
    }

    /** Must be called in a transaction. */
    public void start(String id, String hash, RunKind.Request request, @Nullable String watchId) {
        start(Run.queued(id, hash, request, watchId), request);
    }

    /** Starts a run that no list shows and no topic tells of, and returns its id. */
    @Transactional
    public String estimate(RunKind.Request request) {
        Run run = Run.queued("estimate-" + UUID.randomUUID(), "", request, null);
        run.estimate = true;
        start(run, request);
        return run.id;
    }

    private void start(Run run, RunKind.Request request) {
        if (runs.active() >= maxActive) {
            throw new Refusal(429, "The queue is full, with " + maxActive + " runs. Try again shortly.");
        }
        runs.insert(run, request.markets());
        steps.request(run);
    }

    /** Gives a request that cannot be run a failed result, unless its id is taken. Must be called in a transaction. */
    public void refuse(String id, String hash, String reason, @Nullable String watchId) {
        Chores.takeTurns(runs.getEntityManager(), id);
        Optional<Run> earlier = runs.lock(id);
        earlier.filter(run -> run.request == null && run.requestHash.equals(hash))
                .ifPresent(reports::announceEnd);
        if (earlier.isEmpty()) {
            Run run = Run.queued(id, hash, null, watchId);
            runs.insert(run, List.of());
            endings.fail(run, true, reason);
        }
    }

    private boolean repeated(String id, String hash) {
        Run run = runs.lock(id).orElse(null);
        if (run != null && !run.requestHash.equals(hash)) {
            throw new Refusal(
                    409, "The id " + id + " belongs to a " + kind.names().noun() + " with another body. Use a new id.");
        }
        if (run != null && run.request != null && run.status.ended()) {
            reports.announceEnd(run);
        }

        return run != null && run.request != null;
    }

    @Transactional
    void cancel(String id) {
        Run run = find(id);
        if (run.status.ended() && run.status != Status.CANCELLED) {
            throw new Refusal(409, "This " + kind.names().noun() + " is " + run.status.word() + " already.");
        }
        endings.end(run, Status.CANCELLED);
    }

    @Transactional
    void delete(String id) {
        Run run = find(id);
        endings.end(run, Status.CANCELLED);
        reports.announceDeletion(run);
        runs.delete(run);
    }

    private Run find(String id) {
        return runs.lock(id).orElseThrow(() -> Refusal.notFound(kind.names().noun(), id));
    }
}
