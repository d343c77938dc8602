package windfall.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.Envelope;
import windfall.contracts.wire.Wire;
import windfall.engine.simulation.wire.Chunk;
import windfall.kit.RunLog;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Traces;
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

    private record Answer(ConsumerRecord<byte[], byte[]> record, ChunkMessage message) {}

    /** The answers that a run has in one poll share a transaction, so the more arrive, the less each costs. */
    @Incoming("chunks")
    @Blocking
    void receive(ConsumerRecords<byte[], byte[]> records) {
        Map<String, List<Answer>> byRun = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            inbox.handle(
                    record,
                    () -> read(record)
                            .ifPresent(answer -> byRun.computeIfAbsent(
                                            answer.message.ticket().runId(), id -> new ArrayList<>())
                                    .add(answer)));
        }
        byRun.forEach((id, answers) -> RunLog.within(id, () -> {
            try {
                inbox.patiently(() -> fold(id, answers));
            } catch (RuntimeException | Error failure) {
                // One by one, only the answer that is at fault becomes a dead letter.
                answers.forEach(answer -> inbox.handle(answer.record, () -> fold(id, List.of(answer))));
            }
        }));
    }

    /** A worker of another version may have taken the batch, as in a rolling upgrade. It is ordered again when it falls due. */
    private Optional<Answer> read(ConsumerRecord<byte[], byte[]> record) {
        String wantedBy = Message.header(record, BatchMessage.OWNER_HEADER);
        byte[] body = Message.body(record);
        return (wantedBy.equals(owner) || wantedBy.isEmpty()) && Envelope.isOfThisEngine(body)
                ? Optional.of(new Answer(record, Wire.read(body, ChunkMessage.class)))
                : Optional.empty();
    }

    private void fold(String id, List<Answer> answers) {
        QuarkusTransaction.requiringNew()
                .run(() -> active(id).ifPresent(run -> Traces.resume(run.trace, () -> fold(run, answers))));
    }

    private Optional<Run> active(String id) {
        return runs.lock(id).filter(run -> !run.status.ended() && steps.adopt(run));
    }

    private void fold(Run run, List<Answer> answers) {
        IntSummaryStatistics places = answers.stream()
                .mapToInt(answer -> answer.message.ticket().index())
                .summaryStatistics();
        Map<Integer, WorkItem> items = runs.unanswered(run, places.getMin(), places.getMax()).stream()
                .collect(Collectors.toMap(item -> item.position, item -> item));
        List<BatchMessage.Ticket> answered = new ArrayList<>();
        double longest = 0;
        for (Answer answer : answers) {
            BatchMessage.Ticket ticket = answer.message.ticket();
            WorkItem item = items.get(ticket.index());
            if (run.status.ended()
                    || !run.incarnation.equals(ticket.incarnation())
                    || item == null
                    || item.chunk != null) {
                continue;
            }
            Chunk chunk = answer.message.chunk();
            if (chunk == null) {
                noteFailure(run, item, answer.message);
            } else {
                item.chunk = Message.body(answer.record);
                item.dueAt = null;
                run.count(chunk);
                answered.add(ticket);
                longest = Math.max(longest, chunk.batch().seconds());
            }
        }
        if (run.status.ended() || answered.isEmpty()) {
            return;
        }
        orders.topUp(run, answered);
        if (run.batchesDone == run.batches) {
            run.addBusyTime(longest);
            steps.request(run);
        } else if (run.announcedAt.plus(PROGRESS_INTERVAL).isBefore(Instant.now())) {
            run.addBusyTime(longest);
            reports.announceProgress(run);
        }
    }

    private void noteFailure(Run run, WorkItem item, ChunkMessage answer) {
        String cause = String.valueOf(answer.error());
        if (answer.permanent()) {
            endings.fail(run, true, cause);
        } else if (answer.ticket().attempt() == item.attempts) {
            orders.retry(run, item, cause);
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
