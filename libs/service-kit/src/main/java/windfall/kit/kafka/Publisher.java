package windfall.kit.kafka;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import windfall.kit.Unavailable;
import windfall.kit.http.Refusal;

/** Sends messages, and returns once every in-sync replica has them. */
@ApplicationScoped
public class Publisher {
    private final Topics topics;
    private final KafkaProducer<byte[], byte[]> producer;

    Publisher(Topics topics) {
        this.topics = topics;
        Properties settings = topics.connection();
        settings.putAll(Map.of(
                "acks",
                "all",
                "enable.idempotence",
                "true",
                "linger.ms",
                "0",
                "max.block.ms",
                "10000",
                "request.timeout.ms",
                "10000",
                "delivery.timeout.ms",
                "15000",
                "max.request.size",
                Integer.toString(Topics.MAX_DEAD_LETTER_BYTES),
                "buffer.memory",
                Integer.toString(16 << 20)));
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /**
     * Sends them in order.
     *
     * @throws Unavailable if any may not have arrived
     * @throws Refusal if one is too large for its topic, which no further try will change
     */
    public void send(List<Message> messages) {
        sendRecords(messages.stream().map(this::record).toList());
    }

    public void sendRecords(List<ProducerRecord<byte[], byte[]>> records) {
        try {
            List<Future<RecordMetadata>> receipts = new ArrayList<>();
            for (ProducerRecord<byte[], byte[]> record : records) {
                Future<RecordMetadata> receipt = producer.send(record);
                if (receipt.isDone()) {
                    receipt.get();
                }
                receipts.add(receipt);
            }
            for (Future<RecordMetadata> receipt : receipts) {
                receipt.get();
            }
        } catch (ExecutionException | KafkaException | IllegalStateException e) {
            if (e.getCause() instanceof RecordTooLargeException
                    || e.getCause() instanceof RecordBatchTooLargeException) {
                throw new Refusal(
                        413, "A message is larger than its topic's max.message.bytes. Split it, or raise that limit.");
            }
            throw new Unavailable("Kafka did not take a message: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("The service is stopping.", e);
        }
    }

    private ProducerRecord<byte[], byte[]> record(Message message) {
        String topic = topics.name(message.topic());
        Integer partition = message.spread() == null ? null : Math.floorMod(message.spread(), partitions(topic));
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, partition, message.key(), message.body());
        message.headers().forEach((name, value) -> record.headers().add(name, value.getBytes(StandardCharsets.UTF_8)));
        return record;
    }

    private int partitions(String topic) {
        try {
            return producer.partitionsFor(topic).size();
        } catch (KafkaException e) {
            throw new Unavailable("Kafka is not reachable.", e);
        }
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
