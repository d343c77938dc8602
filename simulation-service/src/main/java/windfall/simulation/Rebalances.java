package windfall.simulation;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts how often this worker has had to give up its partitions. Whoever gets them next, this worker included, reads
 * their unanswered orders again.
 */
@Singleton
@Identifier("orders")
class Rebalances implements KafkaConsumerRebalanceListener {
    private final AtomicInteger count = new AtomicInteger();

    /** The round-robin assignor is eager, so this is always all of them. */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        count.incrementAndGet();
    }

    int count() {
        return count.get();
    }
}
