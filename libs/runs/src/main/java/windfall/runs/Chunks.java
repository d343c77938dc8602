package windfall.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.Binary;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.Envelope;
import windfall.contracts.stored.StoredProgress;
import windfall.engine.simulation.Chunk;
import windfall.kit.RunLog;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.outbox.Chores;

/** Takes in what the workers answer. */
@Singleton
class Chunks {
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(200);

    private final Runs runs;

    private final Orders orders;
    private final Steps steps;
    private final Endings endings;
    private final Reports reports;
    private final Inbox inbox;
    private final String owner;

    Chunks(Runs runs, Orders orders, Steps steps, Endings endings, Reports reports, Inbox inbox, RunKind kind) {

        this.runs = runs;

        this.orders = orders;
        this.steps = steps;
        this.endings = endings;
        this.reports = reports;
        this.inbox = inbox;
        owner = kind.names().noun();
    }

    @Incoming("chunks")
    @Blocking
    void receive(ConsumerRecord<byte[], byte[]> record) {
        String wantedBy = Message.header(record, BatchMessage.OWNER_HEADER);
        if (wantedBy.equals(owner) || wantedBy.isEmpty()) {
            inbox.handle(record, () -> {
                byte[] body = Message.body(record);
                if (!Envelope.isOfThisEngine(body)) {
                    // A worker of another version took the batch, as in a rolling upgrade. It is ordered again when it
                    // falls due.
                    return;
                }
                ChunkMessage answer = Binary.read(body, ChunkMessage.class);
                BatchMessage.Ticket ticket = answer.ticket();
                RunLog.within(
                        ticket.runId(),
                        () -> QuarkusTransaction.requiringNew()
                                .run(() -> active(ticket.runId())
                                        .filter(run -> run.incarnation.equals(ticket.incarnation()))
                                        .ifPresent(run -> runs.item(run, ticket.index())
                                                .filter(item -> item.chunk == null)
                                                .ifPresent(item -> fold(run, item, answer)))));
            });
        }
    }

    private Optional<Run> active(String id) {
        return runs.lock(id).filter(run -> !run.status.ended() && steps.adopt(run));
    }

    private void fold(Run run, WorkItem item, ChunkMessage answer) {
        Chunk chunk = answer.chunk();

        if (chunk == null) {
            String cause = String.valueOf(answer.error());
            if (answer.permanent()) {
                endings.fail(run, true, cause);
            } else if (answer.ticket().attempt() == item.attempts) {
                orders.retry(run, item, cause);
            }
            return;
        }
        item.chunk = Binary.bytes(chunk);
        item.dueAt = null;
        run.batchesDone++;
        run.workDone += chunk.batch().seconds();
        if (chunk instanceof Chunk.OfDesign own && own.batch().ofTheResult()) {
            run.npv = StoredProgress.bytes(
                    StoredProgress.read(run.npv).plus(own.design().project().npv()));
        }
        orders.topUp(run);
        if (run.batchesDone == run.batches) {
            steps.request(run);
        } else if (run.announcedAt.plus(PROGRESS_INTERVAL).isBefore(Instant.now())) {
            reports.announceProgress(run);
        }
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void reorderOverdue() {
        Chores.attempt(() -> Chores.inTransaction(() -> orders.overdue(500))
                .forEach(position -> QuarkusTransaction.requiringNew()
                        .run(() -> active(position.runId())
                                .ifPresent(run -> runs.item(run, position.position())
                                        .filter(item -> item.dueAt != null && item.dueAt.isBefore(Instant.now()))
                                        .ifPresent(item -> orders.retry(
                                                run,
                                                item,
                                                "No worker of engine version " + run.engineVersion
                                                        + " answered in time."))))));
    }
}
