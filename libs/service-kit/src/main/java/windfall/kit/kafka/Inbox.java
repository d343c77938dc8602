package windfall.kit.kafka;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import windfall.engine.checks.InvalidInput;
import windfall.kit.Unavailable;
import windfall.kit.http.Refusal;

/** Handles an incoming record so that it is neither lost nor in the way of the next. */
@Singleton
public class Inbox {

    private static final int TRIES = 3;

    private final DeadLetterTopic deadLetters;
    private volatile boolean stopping;

    Inbox(DeadLetterTopic deadLetters) {
        this.deadLetters = deadLetters;
    }

    void start(@Observes StartupEvent event) {
        stopping = false;
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    /**
     * While something that the handler needs is away, it is tried again for as long as that takes. Bad input goes to
     * the dead-letter topic at once, and any other failure after three tries. That includes an {@link Error}, which would stop the channel for good.
     */
    public void handle(ConsumerRecord<byte[], byte[]> record, Runnable handler) {
        for (int tries = 1; ; tries++) {
            try {
                patiently(handler);
                return;
            } catch (RuntimeException | Error failure) {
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
                    patiently(() -> deadLetters.add(record, cause));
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
}
