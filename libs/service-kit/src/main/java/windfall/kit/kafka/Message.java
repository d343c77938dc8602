package windfall.kit.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.Topic;
import windfall.contracts.wire.Wire;

/**
 * A record to be sent.
 *
 * @param body null for a tombstone
 * @param spread where given, picks the partition in place of the key, so that consecutive values go round them all
 */
public record Message(
        Topic topic,
        byte @Nullable [] key,
        byte @Nullable [] body,
        Map<String, String> headers,
        @Nullable Integer spread) {

    /** A public event: JSON with CloudEvents headers. A repeat after a crash has the same ce_id. */
    public static Message event(Topic topic, String key, @Nullable Object body) {
        Map<String, String> headers = Traces.headers();
        headers.put("ce_specversion", "1.0");
        headers.put("ce_id", UUID.randomUUID().toString());
        headers.put("ce_source", "/windfall");
        headers.put("ce_type", "windfall." + topic.suffix() + (body == null ? ".deleted" : ""));
        headers.put("ce_subject", key);
        headers.put("ce_time", Instant.now().toString());
        if (body != null) {
            headers.put("content-type", "application/json");
        }
        return new Message(
                topic, key.getBytes(StandardCharsets.UTF_8), body == null ? null : Json.bytes(body), headers, null);
    }

    /** A batch or a chunk. */
    public static Message internal(Topic topic, BatchMessage.Ticket ticket, Object body, @Nullable Integer spread) {
        Map<String, String> headers = Traces.headers();
        headers.put(BatchMessage.OWNER_HEADER, ticket.owner());
        return new Message(topic, ticket.runId().getBytes(StandardCharsets.UTF_8), Wire.bytes(body), headers, spread);
    }

    public static String header(ConsumerRecord<?, ?> record, String name) {
        var header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8);
    }

    public static byte[] body(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? new byte[0] : record.value();
    }

    /** Empty if the record has none. */
    public static String key(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    }
}
