package windfall.gateway;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import windfall.contracts.events.DeadLetter;
import windfall.contracts.events.Page;
import windfall.contracts.events.Topic;
import windfall.engine.checks.InvalidInput;
import windfall.kit.Unavailable;
import windfall.kit.http.Paging;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.DeadLetterTopic;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Publisher;
import windfall.kit.kafka.Topics;

/** Lists dead letters, and sends one to its topic again. The topic is their only store. */
@Path("/api/v1/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
public class DeadLetters {
    private static final int SHOWN_BYTES = 2000;
    private static final int DEEPEST = 2000;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Topics topics;
    private final Publisher publisher;

    DeadLetters(Topics topics, Publisher publisher) {
        this.topics = topics;
        this.publisher = publisher;
    }

    /** Newest first. */
    @GET
    public Page<DeadLetter> list(@Context UriInfo uri) {
        Paging paging = Paging.of(uri);
        int depth = paging.offset() + paging.limit();
        if (depth > DEEPEST) {
            throw new InvalidInput(
                    "offset", "Only the newest " + DEEPEST + " are listed. Read older ones from the topic.");
        }
        return reading(consumer -> {
            List<DeadLetter> letters = new ArrayList<>();
            long total = 0;
            for (var info : consumer.partitionsFor(topics.name(Topic.DEAD_LETTERS))) {
                TopicPartition partition = new TopicPartition(info.topic(), info.partition());
                long[] range = range(consumer, partition);
                total += range[1] - range[0];
                read(
                        consumer,
                        partition,
                        Math.max(range[0], range[1] - depth),
                        range[1],
                        record -> letters.add(describe(record)));
            }
            Collections.reverse(letters);
            return paging.page(
                    letters.stream()
                            .sorted(Comparator.comparing(DeadLetter::at).reversed())
                            .skip(paging.offset())
                            .limit(paging.limit())
                            .toList(),
                    total);
        });
    }

    @POST
    @Path("{id}/replay")
    public DeadLetter replay(@PathParam("id") String id) {
        ConsumerRecord<byte[], byte[]> record = find(id).orElseThrow(() -> Refusal.notFound("dead letter", id));
        DeadLetter letter = describe(record);
        // Anyone who may write to the topic can forge the header, so only the incoming topics are a target.
        Topic target = Stream.of(Topic.MARKET_OBSERVATIONS, Topic.VALUATION_REQUESTS, Topic.OPTIONS_REQUESTS)
                .filter(topic -> topics.name(topic).equals(letter.topic()) && !letter.truncated())
                .findFirst()
                .orElseThrow(
                        () -> new Refusal(
                                409,
                                "Only whole requests and observations can be replayed. Batches are ordered again by themselves."));
        Map<String, String> headers = letter.held() ? Map.of(DeadLetterTopic.CONFIRMED_HEADER, "true") : Map.of();
        publisher.send(List.of(new Message(target, record.key(), record.value(), headers, null)));
        return letter;
    }

    private Optional<ConsumerRecord<byte[], byte[]>> find(String id) {
        Matcher place = Pattern.compile("(\\d{1,6})-(\\d{1,18})").matcher(id);
        return !place.matches()
                ? Optional.empty()
                : reading(consumer -> {
                    TopicPartition partition =
                            new TopicPartition(topics.name(Topic.DEAD_LETTERS), Integer.parseInt(place.group(1)));
                    long offset = Long.parseLong(place.group(2));
                    long[] range = partition.partition()
                                    < consumer.partitionsFor(partition.topic()).size()
                            ? range(consumer, partition)
                            : new long[2];
                    List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
                    read(consumer, partition, Math.max(offset, range[0]), Math.min(offset + 1, range[1]), found::add);
                    return found.stream().findFirst();
                });
    }

    private static long[] range(KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition) {
        return new long[] {
            consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L),
            consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L)
        };
    }

    private static void read(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            long from,
            long to,
            Consumer<ConsumerRecord<byte[], byte[]>> action) {
        if (from >= to) {
            return;
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        while (consumer.position(partition) < to) {
            ConsumerRecords<byte[], byte[]> poll = consumer.poll(PATIENCE);
            if (poll.isEmpty()) {
                throw new Unavailable("Kafka is not reachable.", null);
            }
            poll.records(partition).stream()
                    .filter(record -> record.offset() < to)
                    .forEach(action);
        }
    }

    private <T> T reading(Function<KafkaConsumer<byte[], byte[]>, T> work) {
        Properties settings = topics.connection();
        settings.putAll(
                Map.of("default.api.timeout.ms", Long.toString(PATIENCE.toMillis()), "fetch.max.wait.ms", "20"));
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            return work.apply(consumer);
        } catch (KafkaException e) {
            throw new Unavailable("Kafka is not reachable.", e);
        }
    }

    private static DeadLetter describe(ConsumerRecord<byte[], byte[]> record) {
        byte[] body = Message.body(record);
        return new DeadLetter(
                record.partition() + "-" + record.offset(),
                Instant.ofEpochMilli(record.timestamp()),
                Message.header(record, DeadLetterTopic.TOPIC_HEADER),
                Message.key(record),
                Message.header(record, DeadLetterTopic.CAUSE_HEADER),
                new String(body, 0, Math.min(body.length, SHOWN_BYTES), StandardCharsets.UTF_8),
                body.length,
                !Message.header(record, DeadLetterTopic.TRUNCATED_HEADER).isEmpty(),
                !Message.header(record, DeadLetterTopic.HELD_HEADER).isEmpty());
    }
}
