package windfall.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import windfall.contracts.Json;
import windfall.contracts.wire.Wire;

/** The chunks of one valuation as a worker of any release sent them. Played back, they stand for any number of workers. */
final class RecordedChunks {
    private static final String RUN = "valuations/recorded";
    private static final String ORDERS = "windfall.simulation.requests";
    private static final String CHUNKS = "windfall.simulation.chunks";
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Platform platform;
    private final JsonNode project;
    private final String broker;
    private final Map<Integer, ConsumerRecord<byte[], byte[]>> chunks = new HashMap<>();
    private String incarnation = "";

    RecordedChunks(Platform platform, JsonNode project) {
        this.platform = platform;
        this.project = project;
        broker = "127.0.0.1:" + platform.kafkaPort;
        try (KafkaConsumer<byte[], byte[]> consumer = fromNowOn(CHUNKS)) {
            platform.call("POST", "valuations", Json.bytes(project), "recorded");
            platform.await(RUN);
            platform.call("DELETE", RUN);
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> chunk : consumer.poll(Duration.ofMillis(200))) {
                    JsonNode ticket = ticket(chunk);
                    chunks.put(ticket.path("index").asInt(), chunk);
                    incarnation = incarnation(ticket);
                }
            }
        }
    }

    int count() {
        return chunks.size();
    }

    double largestKilobytes() {
        return chunks.values().stream()
                        .mapToInt(chunk -> chunk.value().length)
                        .max()
                        .orElseThrow()
                / 1e3;
    }

    double kilobytes() {
        return chunks.values().stream()
                        .mapToDouble(chunk -> chunk.value().length)
                        .sum()
                / 1e3;
    }

    /** The seconds from the request to the result, where each order is answered at once. The platform's worker must rest. */
    double replay() {
        try (KafkaConsumer<byte[], byte[]> orders = fromNowOn(ORDERS);
                KafkaProducer<byte[], byte[]> answers = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker, "linger.ms", "0"),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            answers.partitionsFor(CHUNKS);
            double seconds = Platform.seconds(() -> {
                platform.call("POST", "valuations", Json.bytes(project), "recorded");
                answerAll(orders, answers);
                platform.await(RUN);
            });
            platform.call("DELETE", RUN);
            return seconds;
        }
    }

    private void answerAll(KafkaConsumer<byte[], byte[]> orders, KafkaProducer<byte[], byte[]> answers) {
        Set<Integer> open = new HashSet<>(chunks.keySet());
        for (Instant deadline = Instant.now().plus(PATIENCE); !open.isEmpty(); ) {
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException(open.size() + " batches were never ordered.");
            }
            for (ConsumerRecord<byte[], byte[]> order : orders.poll(Duration.ofMillis(200))) {
                JsonNode ticket = ticket(order);
                open.remove(ticket.path("index").asInt());
                ConsumerRecord<byte[], byte[]> chunk =
                        Objects.requireNonNull(chunks.get(ticket.path("index").asInt()));
                // The ticket comes first, and only its incarnation differs from that of the recording.
                byte[] body = chunk.value().clone();
                byte[] own = incarnation(ticket).getBytes(ISO_8859_1);
                System.arraycopy(own, 0, body, new String(body, 0, 200, ISO_8859_1).indexOf(incarnation), own.length);
                var unused = answers.send(new ProducerRecord<>(CHUNKS, null, chunk.key(), body, chunk.headers()));
            }
        }
    }

    private KafkaConsumer<byte[], byte[]> fromNowOn(String topic) {
        KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        return consumer;
    }

    private static JsonNode ticket(ConsumerRecord<byte[], byte[]> message) {
        return Wire.read(message.value(), JsonNode.class).path("ticket");
    }

    private static String incarnation(JsonNode ticket) {
        try {
            return new String(ticket.path("incarnation").binaryValue(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
