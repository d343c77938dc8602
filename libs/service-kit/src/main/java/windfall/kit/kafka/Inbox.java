package windfall.kit.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Topic;
import windfall.engine.checks.InvalidInput;
import windfall.kit.Unavailable;
import windfall.kit.http.Refusal;

/** Handles an incoming record so that it is neither lost nor in the way of the next. */
@Singleton
public class Inbox {
    public static final String TOPIC_HEADER = "windfall_topic";
    public static final String CAUSE_HEADER = "windfall_cause";
    public static final String TRUNCATED_HEADER = "windfall_truncated";

    private static final int TRIES = 3;
    private static final int MAX_KEY_BYTES = 4096;

    private final Publisher publisher;
    private final Counter deadLetters;
    private volatile boolean stopping;

    Inbox(Publisher publisher, MeterRegistry metrics) {
        this.publisher = publisher;
        deadLetters = Counter.builder("windfall.dead.letters")
                .description("Messages sent to the dead-letter topic")
                .register(metrics);
    }

    void start(@Observes StartupEvent event) {
        stopping = false;
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    /**
     * While something that the handler needs is away, it is tried again for as long as that takes. Bad input goes to
     * the dead-letter topic at once, and any other failure after three tries.
     */
    public void handle(ConsumerRecord<byte[], byte[]> record, Runnable handler) {
        for (int tries = 1; ; tries++) {
            try {
                patiently(handler);
                return;
            } catch (RuntimeException failure) {
                if (stopping) {
                    throw failure;
                }
                boolean refused = failure instanceof InvalidInput || failure instanceof Refusal;
                if (refused || tries == TRIES) {
                    String cause = refused ? String.valueOf(failure.getMessage()) : failure.toString();
                    Log.warnf(
                            refused ? null : failure,
                            "Dead letter from %s at offset %d: %s",
                            record.topic(),
                            record.offset(),
                            cause);
                    patiently(() -> publisher.send(List.of(deadLetter(record, cause))));
                    deadLetters.increment();
                    return;
                }
            }
        }
    }

    /** Runs the work, and again for as long as it fails for want of something that is away. */
    public void patiently(Runnable work) {
        for (long pause = 100; ; pause = Math.min(2000, 2 * pause)) {
            try {
                work.run();
                return;
            } catch (RuntimeException failure) {
                if (stopping || !Unavailable.isBehind(failure)) {
                    throw failure;
                }
                if (pause == 100) {
                    Log.warnf("Waiting to handle a message: %s", failure.getMessage());
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            }
        }
    }

    /** Compression lets in records that no topic would take as they are; those are cut, and marked. */
    private static Message deadLetter(ConsumerRecord<byte[], byte[]> record, String cause) {
        Map<String, String> headers = Traces.headers();
        headers.put(TOPIC_HEADER, record.topic());
        headers.put("windfall_partition", Integer.toString(record.partition()));
        headers.put("windfall_offset", Long.toString(record.offset()));
        headers.put(CAUSE_HEADER, cause.substring(0, Math.min(cause.length(), 4000)));
        byte[] key = cut(record.key(), MAX_KEY_BYTES);
        byte[] body = cut(record.value(), Topics.MAX_DEAD_LETTER_BYTES - 65_536);
        if (!Arrays.equals(key, record.key()) || !Arrays.equals(body, record.value())) {
            headers.put(TRUNCATED_HEADER, "true");
        }
        return new Message(Topic.DEAD_LETTERS, key, body, headers, null);
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
    }
}
