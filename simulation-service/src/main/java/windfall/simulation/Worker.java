package windfall.simulation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.Binary;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.Envelope;
import windfall.contracts.events.Topic;
import windfall.engine.Engine;
import windfall.engine.checks.InvalidInput;
import windfall.engine.simulation.Chunk;
import windfall.engine.simulation.Simulation;
import windfall.kit.RunLog;
import windfall.kit.Unavailable;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Publisher;

/** Answers each order with a chunk, or with the reason why there is none. */
@Singleton
class Worker {
    private final Simulations simulations;
    private final Cores cores;
    private final Inbox inbox;
    private final Publisher publisher;
    private final Counter pathHours;

    Worker(Simulations simulations, Cores cores, Inbox inbox, Publisher publisher, MeterRegistry metrics) {
        this.simulations = simulations;
        this.cores = cores;
        this.inbox = inbox;
        this.publisher = publisher;
        pathHours = Counter.builder("windfall.path.hours")
                .description("Hours simulated, over all paths")
                .register(metrics);
    }

    @Incoming("orders")
    @Blocking(value = "orders", ordered = false)
    void receive(ConsumerRecord<byte[], byte[]> record) {
        inbox.handle(record, () -> {
            byte[] body = Message.body(record);
            if (!Envelope.isOfThisEngine(body)) {
                // It is ordered again when it falls due, and may then reach a worker of its own version.
                return;
            }
            BatchMessage order = Binary.read(body, BatchMessage.class);
            BatchMessage.Ticket ticket = order.ticket();
            RunLog.within(
                    ticket.runId(),
                    () -> serve(order)
                            .ifPresent(answer -> inbox.patiently(() -> publisher.send(
                                    List.of(Message.internal(Topic.SIMULATION_CHUNKS, ticket, answer, null))))));
        });
    }

    /** An order that has expired while it waited is left, since it has been ordered again. */
    private Optional<ChunkMessage> serve(BatchMessage order) {
        try {
            return cores.run(
                    order.workBefore(),
                    order.batch().seconds(),
                    () -> order.expires().isBefore(Instant.now()) ? Optional.empty() : Optional.of(simulate(order)));
        } catch (InvalidInput invalid) {
            return Optional.of(new ChunkMessage(order.ticket(), Engine.VERSION, null, invalid.getMessage(), true));
        } catch (RuntimeException failure) {
            if (Unavailable.isBehind(failure)) {
                throw failure;
            }
            Log.error("A batch failed", failure);
            return Optional.of(new ChunkMessage(order.ticket(), Engine.VERSION, null, failure.toString(), false));
        }
    }

    private ChunkMessage simulate(BatchMessage order) {
        Simulation simulation = simulations.of(order.project());
        Chunk chunk = simulation.run(order.batch());
        pathHours.increment(8760.0 * order.batch().paths() * simulation.model().years());
        return new ChunkMessage(order.ticket(), Engine.VERSION, chunk, null, false);
    }
}
