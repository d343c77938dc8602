package windfall.kit.kafka;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Topic;

/** The topics' settings. It creates the topics at start, unless an operator manages them, and checks them on request. */
@Singleton
public class TopicSetup {
    private static final long SEGMENT_BYTES = 64 << 20;

    /** The largest chunk or result, with its headers. */
    private static final int LARGEST_MESSAGE_BYTES = 1_000_000;

    /** The limits that a topic of release 1.0.0 lacks. */
    private static final List<String> LIMITS = List.of("retention.bytes", "max.compaction.lag.ms");

    private final Topics topics;
    private final Config config;

    TopicSetup(Topics topics, Config config) {
        this.topics = topics;
        this.config = config;
    }

    /** Runs before the consumers start, and waits for a broker that is still starting. */
    void create(@Observes @Priority(100) StartupEvent event) throws InterruptedException {
        if (!config.getValue("windfall.kafka.create-topics", Boolean.class)) {
            return;
        }
        try (Admin admin = Admin.create(topics.connection())) {
            while (true) {
                try {
                    Set<String> names = admin.listTopics().names().get();
                    Predicate<Topic> exists = topic -> names.contains(topics.name(topic));
                    admin.createTopics(Stream.of(Topic.values())
                                    .filter(exists.negate())
                                    .map(this::definition)
                                    .toList())
                            .all()
                            .get();
                    addLimits(admin, Stream.of(Topic.values()).filter(exists).toList());
                    return;
                } catch (ExecutionException e) {
                    if (!(e.getCause() instanceof TopicExistsException || e.getCause() instanceof RetriableException)) {
                        throw new IllegalStateException(
                                "The topics cannot be created. If they are managed elsewhere, set WINDFALL_KAFKA_CREATE_TOPICS=false.",
                                e.getCause());
                    }
                    Thread.sleep(100);
                }
            }
        }
    }

    /** A limit that an operator has set, on the topic or on the broker, stays. */
    private void addLimits(Admin admin, List<Topic> existing) throws InterruptedException {
        try {
            var descriptions = admin.describeTopics(
                            existing.stream().map(topics::name).toList())
                    .topicNameValues();
            var settings = admin.describeConfigs(
                            existing.stream().map(this::resource).toList())
                    .values();
            for (Topic topic : existing) {
                var present =
                        Objects.requireNonNull(settings.get(resource(topic))).get();
                int partitions = Objects.requireNonNull(descriptions.get(topics.name(topic)))
                        .get()
                        .partitions()
                        .size();
                List<AlterConfigOp> additions = settings(topic, partitions).entrySet().stream()
                        .filter(setting -> LIMITS.contains(setting.getKey()))
                        .filter(setting -> present.get(setting.getKey()) != null
                                && present.get(setting.getKey()).isDefault())
                        .map(setting -> new AlterConfigOp(
                                new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                        .toList();
                if (!additions.isEmpty()) {
                    admin.incrementalAlterConfigs(Map.of(resource(topic), additions))
                            .all()
                            .get();
                }
            }
        } catch (ExecutionException e) {
            Log.warnf("The topics' limits were not checked, so run windfall doctor: %s", e.getMessage());
        }
    }

    /** What is wrong with the topics, each with its remedy. */
    public List<String> faults() throws InterruptedException {
        Properties connection = topics.connection();
        connection.putAll(Map.of("default.api.timeout.ms", "8000", "request.timeout.ms", "8000"));
        try (Admin admin = Admin.create(connection)) {
            var answers = admin.describeConfigs(
                            Stream.of(Topic.values()).map(this::resource).toList())
                    .values();
            Set<String> faults = new LinkedHashSet<>();
            for (Topic topic : Topic.values()) {
                try {
                    var present =
                            Objects.requireNonNull(answers.get(resource(topic))).get();
                    faults.addAll(faults(
                            topic,
                            name -> present.get(name) == null
                                    ? ""
                                    : present.get(name).value()));
                } catch (ExecutionException e) {
                    faults.add(explain(topic, e.getCause()));
                }
            }
            return List.copyOf(faults);
        } catch (KafkaException e) {
            return List.of(unreachable(e));
        }
    }

    private List<String> faults(Topic topic, UnaryOperator<String> setting) {
        List<String> faults = new ArrayList<>();
        String name = topics.name(topic);
        if (topic.keep() == Topic.Keep.LATEST
                && !setting.apply("cleanup.policy").contains("compact")) {
            faults.add(name + " is not compacted. Set its cleanup.policy to compact.");
        }
        if (topic == Topic.SIMULATION_CHUNKS && setting.apply("retention.bytes").startsWith("-")) {
            faults.add(name + " has no size limit, and can fill the brokers' disks. Set its retention.bytes.");
        }
        String largest = setting.apply("max.message.bytes");
        if (largest.matches("\\d+") && Long.parseLong(largest) < LARGEST_MESSAGE_BYTES) {
            faults.add(name + " takes messages of only " + largest + " bytes. Raise its max.message.bytes to "
                    + LARGEST_MESSAGE_BYTES + " or more.");
        }
        return faults;
    }

    private String explain(Topic topic, @Nullable Throwable failure) {
        if (failure instanceof UnknownTopicOrPartitionException) {
            return topics.name(topic) + " does not exist. Create it as deploy/overlays/operators/topics.yaml lists it.";
        }
        return failure instanceof AuthorizationException
                ? "The gateway may not read the topics' settings. Allow its Kafka user DescribeConfigs on them."
                : unreachable(failure);
    }

    private static String unreachable(@Nullable Throwable failure) {
        return failure instanceof AuthenticationException
                ? "Kafka refuses the gateway's login or certificate. Check KAFKA_SASL_JAAS_CONFIG and the trust store."
                : "Kafka is not reachable. Check the brokers, and WINDFALL_KAFKA_BOOTSTRAP_SERVERS.";
    }

    private ConfigResource resource(Topic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topics.name(topic));
    }

    private NewTopic definition(Topic topic) {
        int partitions = config.getValue(
                topic == Topic.SIMULATION_REQUESTS ? "windfall.kafka.worker-partitions" : "windfall.kafka.partitions",
                Integer.class);
        return new NewTopic(topics.name(topic), Optional.of(partitions), Optional.empty())
                .configs(settings(topic, partitions));
    }

    private Map<String, String> settings(Topic topic, int partitions) {
        return switch (topic.keep()) {
            // Without a longest lag, a deleted result would stay readable until its segment filled.
            case LATEST ->
                Map.of(
                        "cleanup.policy",
                        "compact",
                        "max.compaction.lag.ms",
                        Long.toString(Duration.ofDays(1).toMillis()));
            case HOURS ->
                Map.of(
                        "retention.ms",
                        retention("work-topics"),
                        "retention.bytes",
                        Long.toString(
                                (config.getValue("windfall.retention.work-topic-mb", Long.class) << 20) / partitions),
                        "segment.bytes",
                        Long.toString(SEGMENT_BYTES));
            case WEEK -> Map.of("retention.ms", retention("request-topics"));
            case MONTH ->
                Map.of(
                        "retention.ms",
                        retention("dead-letters"),
                        "max.message.bytes",
                        Integer.toString(Topics.MAX_DEAD_LETTER_BYTES));
        };
    }

    private String retention(String kind) {
        return Long.toString(
                config.getValue("windfall.retention." + kind, Duration.class).toMillis());
    }
}
