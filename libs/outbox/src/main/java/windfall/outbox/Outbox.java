package windfall.outbox;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.DeadLetterTopic;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Publisher;

/** Stores messages, and relays them in order from a thread of its own. */
@Singleton
public class Outbox implements PanacheRepositoryBase<Outgoing, Long> {
    private static final int PAGE = 64;
    private static final Duration HELD_UP_AFTER = Duration.ofSeconds(10);

    private final Publisher publisher;
    private final DeadLetterTopic deadLetters;
    private final AfterCommit afterCommit;
    private final Semaphore waiting = new Semaphore(1);
    private final Thread relay = new Thread(this::relay, "outbox");
    private volatile boolean stopping;
    private volatile @Nullable Instant oldest;

    Outbox(Publisher publisher, DeadLetterTopic deadLetters, AfterCommit afterCommit, MeterRegistry metrics) {
        this.deadLetters = deadLetters;
        this.publisher = publisher;
        this.afterCommit = afterCommit;
        Gauge.builder("windfall.outbox.oldest.age", this::oldestAge)
                .baseUnit("seconds")
                .description("How long the oldest unsent event has waited")
                .register(metrics);
    }

    /** Must be called in a transaction. */
    public void add(Message message) {
        persist(Outgoing.of(message));
        afterCommit.run(waiting::release);
    }

    /** Whether a message has waited for so long that Kafka must be away. Must be called in a transaction. */
    public boolean isHeldUp() {
        return count("createdAt < ?1", Instant.now().minus(HELD_UP_AFTER)) > 0;
    }

    void start(@Observes StartupEvent event) {
        relay.setDaemon(true);
        relay.start();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        waiting.release();
        relay.join(2000);
    }

    /** It also looks once a second, for what another replica or an earlier life left behind. */
    private void relay() {
        boolean failing = false;
        while (!stopping) {
            try {
                var unused = waiting.tryAcquire(1, TimeUnit.SECONDS);
                waiting.drainPermits();
                QuarkusTransaction.requiringNew().run(this::sendPage);
                failing = false;
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                if (!failing) {
                    Log.warnf("The outbox is waiting: %s", e.getMessage());
                }
                failing = true;
            }
        }
    }

    /** One replica sends at a time, which keeps each key's events in order. */
    private void sendPage() {
        getEntityManager()
                .createNativeQuery(
                        "select count(*) from pg_advisory_xact_lock(hashtext(current_schema() || '.outgoing'))")
                .getSingleResult();
        List<Outgoing> page = find("order by id").range(0, PAGE - 1).list();
        oldest = page.isEmpty() ? null : page.get(0).createdAt;
        if (!page.isEmpty()) {
            send(page.stream().map(Outgoing::message).toList());
            // A deletion that is lost in a crash only repeats a message, so it need not wait for the disk.
            getEntityManager()
                    .createNativeQuery("set local synchronous_commit = off")
                    .executeUpdate();
            page.forEach(this::delete);
            oldest = null;
        }
        if (page.size() == PAGE) {
            waiting.release();
        }
    }

    /** A message that Kafka will never take must not hold up those behind it. */
    private void send(List<Message> messages) {
        try {
            publisher.send(messages);
        } catch (Refusal tooLarge) {
            if (messages.size() == 1) {
                deadLetters.add(messages.get(0), String.valueOf(tooLarge.getMessage()));
            } else {
                messages.forEach(message -> send(List.of(message)));
            }
        }
    }

    private double oldestAge() {
        Instant since = oldest;
        return since == null ? 0 : Duration.between(since, Instant.now()).toMillis() / 1000.0;
    }
}
