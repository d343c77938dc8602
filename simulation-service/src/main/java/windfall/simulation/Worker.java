package windfall.simulation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.KafkaRecord;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.Envelope;
import windfall.contracts.events.Topic;
import windfall.contracts.wire.Wire;
import windfall.engine.Engine;
import windfall.engine.checks.InvalidInput;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.simulation.working.Workspace;
import windfall.kit.RunLog;
import windfall.kit.Unavailable;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Publisher;

/** Answers each order with a chunk, or with the reason why there is none. */
@Singleton
class Worker {
    private final Simulations simulations;
    private final Cores cores;
    private final Rebalances rebalances;
    private final Inbox inbox;
    private final Publisher publisher;
    private final Counter pathHours;
    private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();

    Worker(
            Simulations simulations,
            Cores cores,
            @Identifier("orders") Rebalances rebalances,
            Inbox inbox,
            Publisher publisher,
            MeterRegistry metrics) {
        this.rebalances = rebalances;
        this.simulations = simulations;
        this.cores = cores;
        this.inbox = inbox;
        this.publisher = publisher;
        pathHours = Counter.builder("windfall.path.hours")
                .description("Hours simulated, over all paths")
                .register(metrics);
    }

    /** An order from before a rebalance is not acknowledged, since that would also pass over the copy that is read again. */
    @Incoming("orders")
    @Blocking(value = "orders", ordered = false)
    CompletionStage<Void> receive(KafkaRecord<byte[], byte[]> delivery) {
        int rebalancesBefore = rebalances.count();
        BooleanSupplier held = () -> rebalances.count() == rebalancesBefore;
        handle(recordOf(delivery), held);
        return held.getAsBoolean() ? delivery.ack() : CompletableFuture.completedStage(null);
    }

    @SuppressWarnings("unchecked")
    private static ConsumerRecord<byte[], byte[]> recordOf(KafkaRecord<byte[], byte[]> delivery) {
        return delivery.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
    }

    private void handle(ConsumerRecord<byte[], byte[]> record, BooleanSupplier held) {
        inbox.handle(record, () -> {
            byte[] body = Message.body(record);
            if (!Envelope.isOfThisEngine(body)) {
                // It is ordered again when it falls due, and may then reach a worker of its own version.
                return;
            }
            BatchMessage order = Wire.read(body, BatchMessage.class);
            BooleanSupplier wanted =
                    () -> held.getAsBoolean() && !order.expires().isBefore(Instant.now());
            RunLog.within(order.ticket().runId(), () -> serve(order, wanted).ifPresent(this::answer));
        });
    }

    private void answer(ChunkMessage answer) {
        try {
            inbox.patiently(() ->
                    publisher.send(List.of(Message.internal(Topic.SIMULATION_CHUNKS, answer.ticket(), answer, null))));
        } catch (Refusal tooLarge) {
            if (answer.chunk() == null) {
                throw tooLarge;
            }
            answer(new ChunkMessage(
                    answer.ticket(),
                    Engine.VERSION,
                    null,
                    "Its chunk is larger than the max.message.bytes of the topic simulation.chunks. Raise that limit.",
                    false));
        }
    }

    /** An order that has expired or lost its partition is left, even in mid-batch, since it comes again. */
    private Optional<ChunkMessage> serve(BatchMessage order, BooleanSupplier wanted) {
        try {
            return cores.run(
                    order.workBefore(),
                    order.batch().seconds(),
                    () -> wanted.getAsBoolean() ? Optional.of(simulate(order, wanted)) : Optional.empty());
        } catch (CancellationException abandoned) {
            return Optional.empty();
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

    private ChunkMessage simulate(BatchMessage order, BooleanSupplier wanted) {
        Simulation simulation = simulations.of(order.project());
        Workspace workspace =
                Objects.requireNonNullElseGet(idle.poll(), Workspace::new).whileWanted(wanted);
        Chunk chunk = simulation.run(
                order.batch(), order.companions().stream().map(simulations::of).toList(), workspace);
        idle.push(workspace);
        pathHours.increment(8760.0
                * order.batch().paths()
                * simulation.model().years()
                * order.batch().parts().size());
        return new ChunkMessage(order.ticket(), Engine.VERSION, chunk, null, false);
    }
}
