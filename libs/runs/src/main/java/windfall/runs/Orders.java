package windfall.runs;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.eclipse.microprofile.config.Config;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.Topic;
import windfall.contracts.wire.Wire;
import windfall.engine.simulation.wire.Batch;
import windfall.kit.kafka.Message;
import windfall.outbox.Outbox;

/** Orders a run's batches, a bounded number at a time, and again when they are overdue. The run must be locked. */
@Singleton
class Orders {
    private final Runs runs;
    private final Outbox outbox;
    private final Studies studies;
    private final Endings endings;
    private final String owner;
    private final int inFlight;
    private final int attempts;
    private final Duration timeout;

    Orders(Runs runs, Outbox outbox, Studies studies, Endings endings, RunKind kind, Config config) {
        this.runs = runs;
        this.outbox = outbox;
        this.studies = studies;
        this.endings = endings;
        owner = kind.names().noun();
        inFlight = config.getValue("windfall.batches-in-flight", Integer.class);
        attempts = config.getValue("windfall.batch-attempts", Integer.class);
        timeout = config.getValue("windfall.batch-timeout", Duration.class);
    }

    void plan(Run run, List<Batch> batches) {
        for (Batch batch : batches) {
            WorkItem item = new WorkItem();
            item.runId = run.id;
            item.position = run.batches++;
            item.batch = Wire.bytes(batch);
            item.workBefore = run.work;
            run.work += batch.seconds();
            runs.getEntityManager().persist(item);
        }
        topUp(run, List.of());
    }

    /** Each new order follows one that was just answered to its partition, so that a faster worker gets more of the run. */
    void topUp(Run run, List<BatchMessage.Ticket> answered) {
        Iterator<BatchMessage.Ticket> freed = answered.iterator();
        int end = Math.min(run.batches, run.batchesDone + inFlight);
        if (run.batchesOrdered < end) {
            runs.unanswered(run, run.batchesOrdered, end - 1)
                    .forEach(item ->
                            order(run, item, freed.hasNext() ? freed.next().spread() : inTurn(run, item)));
            run.batchesOrdered = end;
        }
    }

    /** None is overdue while orders cannot be sent, or a long outage of Kafka would use up their attempts. */
    List<WorkItem.Position> overdue(int most) {
        List<WorkItem.Position> late = runs.overdue(most);
        return late.isEmpty() || outbox.isHeldUp() ? List.of() : late;
    }

    void retry(Run run, WorkItem item, String cause) {
        if (item.attempts < attempts) {
            order(run, item, inTurn(run, item));
        } else {
            endings.fail(run, false, "A batch failed " + item.attempts + " times. " + cause);
        }
    }

    /** A round's first orders go to one partition after another, and so do a batch's retries. */
    private static int inTurn(Run run, WorkItem item) {
        return (run.incarnation.hashCode() >>> 2) + item.position + item.attempts;
    }

    /** The time allowed doubles with each attempt, since a long queue looks the same as a lost order. */
    private void order(Run run, WorkItem item, int spread) {
        Batch batch = item.batch();
        Instant due = Instant.now()
                .plus(timeout.plusSeconds((long) (10 * batch.seconds())).multipliedBy(1L << item.attempts));
        item.dueAt = due;
        item.attempts++;
        BatchMessage.Ticket ticket =
                new BatchMessage.Ticket(owner, run.id, run.incarnation, item.position, item.attempts, spread);
        List<String> projects =
                batch.parts().stream().map(part -> studies.project(run, part)).toList();
        BatchMessage order = new BatchMessage(
                ticket,
                run.engineVersion,
                projects.get(0),
                projects.subList(1, projects.size()),
                batch,
                item.workBefore,
                due);
        outbox.add(Message.internal(Topic.SIMULATION_REQUESTS, ticket, order, spread));
    }
}
