package windfall.kit.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Topic;
import windfall.kit.http.Refusal;

/** Where a message goes that cannot be handled or sent. */
@Singleton
public class DeadLetterTopic {
    public static final String TOPIC_HEADER = "windfall_topic";
    public static final String CAUSE_HEADER = "windfall_cause";
    public static final String TRUNCATED_HEADER = "windfall_truncated";

    /** Marks values that are well formed but look wrong. Replaying them says that they are true, by the header {@link #CONFIRMED_HEADER}. */
    public static final String HELD_HEADER = "windfall_held";

    public static final String CONFIRMED_HEADER = "windfall_confirmed";

    private static final int MAX_KEY_BYTES = 4096;

    /** What is kept of a message where the topic takes less than it should. */
    private static final int OPENING_BYTES = 2000;

    private final Publisher publisher;
    private final Topics topics;
    private final Counter sent;

    DeadLetterTopic(Publisher publisher, Topics topics, MeterRegistry metrics) {
        this.publisher = publisher;
        this.topics = topics;
        sent = Counter.builder("windfall.dead.letters")
                .description("Messages sent to the dead-letter topic")
                .register(metrics);
    }

    void add(ConsumerRecord<byte[], byte[]> record, String cause) {
        send(record.key(), record.value(), headers(record, cause));
    }

    /** The body has the part of the record that is held back. */
    public void holdBack(ConsumerRecord<byte[], byte[]> record, byte[] body, String cause) {
        Log.warnf("Held back from %s at offset %d: %s", record.topic(), record.offset(), cause);
        Map<String, String> headers = headers(record, cause);
        headers.put(HELD_HEADER, "true");
        send(record.key(), body, headers);
    }

    private static Map<String, String> headers(ConsumerRecord<byte[], byte[]> record, String cause) {
        Map<String, String> headers = headers(record.topic(), cause);
        headers.put("windfall_partition", Integer.toString(record.partition()));
        headers.put("windfall_offset", Long.toString(record.offset()));
        return headers;
    }

    /** For a message that its own topic has refused. */
    public void add(Message message, String cause) {
        Log.warnf("Dead letter for %s: %s", topics.name(message.topic()), cause);
        send(message.key(), message.body(), headers(topics.name(message.topic()), cause));
    }

    private static Map<String, String> headers(String topic, String cause) {
        Map<String, String> headers = Traces.headers();
        headers.put(TOPIC_HEADER, topic);
        headers.put(CAUSE_HEADER, cause.substring(0, Math.min(cause.length(), 4000)));
        return headers;
    }

    private void send(byte @Nullable [] key, byte @Nullable [] body, Map<String, String> headers) {
        try {
            send(key, body, headers, Topics.MAX_DEAD_LETTER_BYTES - 65_536);
        } catch (Refusal tooLarge) {
            send(key, body, headers, OPENING_BYTES);
        }
        sent.increment();
    }

    /** Compression lets in records that no topic would take as they are; those are cut, and marked. */
    private void send(byte @Nullable [] key, byte @Nullable [] body, Map<String, String> headers, int most) {
        byte[] keptKey = cut(key, MAX_KEY_BYTES);
        byte[] keptBody = cut(body, most);
        if (!Arrays.equals(keptKey, key) || !Arrays.equals(keptBody, body)) {
            headers.put(TRUNCATED_HEADER, "true");
        }
        publisher.send(List.of(new Message(Topic.DEAD_LETTERS, keptKey, keptBody, headers, null)));
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
    }
}
