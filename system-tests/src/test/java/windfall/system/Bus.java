package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import windfall.contracts.Json;
import windfall.contracts.events.Topic;

/** A client of the broker, with the default prefix. */
record Bus(String address) {

    static String name(Topic topic) {
        return "windfall." + topic.suffix();
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address));
    }

    /** Changes a setting of a topic, or with null removes it. */
    void configure(Topic topic, String name, String value) {
        try (Admin admin = admin()) {
            assertThat(admin.incrementalAlterConfigs(Map.of(
                                    new ConfigResource(ConfigResource.Type.TOPIC, name(topic)),
                                    List.of(new AlterConfigOp(
                                            new ConfigEntry(name, value),
                                            value == null ? AlterConfigOp.OpType.DELETE : AlterConfigOp.OpType.SET))))
                            .all())
                    .succeedsWithin(Web.PATIENCE);
        }
    }

    /** Publishes one hour's price. */
    void observe(String market, Instant hour, double price) {
        send(Topic.MARKET_OBSERVATIONS, market, observation(market, hour, price));
    }

    static String observation(String market, Instant hour, double price) {
        return Json.text(Map.of(
                "market", market, "observations", List.of(Map.of("time", hour.toString(), "price_per_mwh", price))));
    }

    void send(Topic topic, String key, List<byte[]> bodies) {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address), new StringSerializer(), new ByteArraySerializer())) {
            bodies.stream()
                    .map(body -> producer.send(new ProducerRecord<>(name(topic), key, body)))
                    .toList()
                    .forEach(receipt -> assertThat(receipt).succeedsWithin(Web.PATIENCE));
        }
    }

    void send(Topic topic, String key, Object body) {
        send(topic, key, List.of(body.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** All that the topic holds now. */
    List<ConsumerRecord<String, byte[]>> read(Topic topic) {
        try (KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "fetch.max.wait.ms", "20"),
                new StringDeserializer(),
                new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(name(topic)).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
            }
            return records;
        }
    }

    /** Waits until a key has that many records. */
    List<ConsumerRecord<String, byte[]>> awaitKey(Topic topic, String key, int count) {
        return Web.until(
                () -> read(topic).stream()
                        .filter(record -> key.equals(record.key()))
                        .toList(),
                records -> records.size() >= count);
    }

    static JsonNode json(ConsumerRecord<String, byte[]> record) {
        return Json.read(record.value(), JsonNode.class);
    }

    static String header(ConsumerRecord<String, byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), StandardCharsets.UTF_8);
    }
}
