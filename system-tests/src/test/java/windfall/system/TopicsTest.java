package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Documents;

@ExtendWith(SharedPlatform.class)
class TopicsTest {
    private final Local local;
    private final Bus bus;

    TopicsTest(Local local) {
        this.local = local;
        bus = local.bus;
    }

    private void kcat(Topic topic, String key, Object body) {
        Programs.run(
                        Map.of(),
                        body + "\n",
                        List.of(Programs.need("kcat"), "-P", "-b", bus.address(), "-t", Bus.name(topic), "-k", key))
                .ok();
    }

    private static String observations(String market, Instant time, int count, String values) {
        return "{\"market\": \"" + market + "\", \"source\": \"test\", \"observations\": ["
                + IntStream.range(0, count)
                        .mapToObj(hour -> "{\"time\": \"" + time.plusSeconds(3600L * hour) + "\", " + values + "}")
                        .collect(Collectors.joining(", "))
                + "]}";
    }

    @Test
    void garbageGoesToTheDeadLettersAndStopsNothing() {
        kcat(Topic.VALUATION_REQUESTS, "garbage", "{not: [json");
        kcat(Topic.VALUATION_REQUESTS, "bad id!", Web.small());
        bus.send(Topic.SIMULATION_REQUESTS, "garbage", "x");
        bus.send(Topic.SIMULATION_CHUNKS, "chunk", "x");
        kcat(Topic.VALUATION_REQUESTS, "by-kcat", Web.small());
        JsonNode result =
                Bus.json(bus.awaitKey(Topic.VALUATION_RESULTS, "by-kcat", 1).get(0));
        assertThat(result.path("npv"))
                .isEqualTo(new Web(result.path("result_url").asText().replaceFirst("/api.*", ""), null)
                        .ended("valuations/by-kcat")
                        .path("npv"));
        assertThat(Bus.json(bus.awaitKey(Topic.VALUATION_RESULTS, "garbage", 1).get(0))
                        .path("status")
                        .asText())
                .isEqualTo("failed");
        assertThat(bus.awaitKey(Topic.DEAD_LETTERS, "garbage", 2))
                .extracting(letter -> Bus.header(letter, "windfall_topic"))
                .containsExactlyInAnyOrder("windfall.valuation.requests", "windfall.simulation.requests");
        assertThat(Bus.header(bus.awaitKey(Topic.DEAD_LETTERS, "bad id!", 1).get(0), "windfall_cause"))
                .contains("1 to 64");
    }

    @Test
    void sameIdPublishesAgainOrIsRefusedAndNoIdIsGivenOne() {
        JsonNode option = Cases.example("silvano-2024-floor.option");
        bus.send(Topic.OPTIONS_REQUESTS, "twice", option);
        bus.awaitKey(Topic.OPTIONS_RESULTS, "twice", 1);
        bus.send(Topic.OPTIONS_REQUESTS, "twice", Cases.example("wait-ten-years.option"));
        bus.send(Topic.OPTIONS_REQUESTS, "twice", option);
        bus.send(Topic.OPTIONS_REQUESTS, null, Cases.example("silvano-2024-floor.option", "name=keyless"));
        assertThat(bus.awaitKey(Topic.OPTIONS_RESULTS, "twice", 2).stream()
                        .map(Bus::json)
                        .distinct())
                .hasSize(1);
        assertThat(Bus.header(bus.awaitKey(Topic.DEAD_LETTERS, "twice", 1).get(0), "windfall_cause"))
                .contains("another body");
        Web.until(
                () -> bus.read(Topic.OPTIONS_RESULTS),
                records -> records.stream()
                        .anyMatch(
                                record -> Bus.json(record).path("name").asText().equals("keyless")));
    }

    @Test
    void deadLetterCanBeReplayedOnceItsCauseIsGone() {
        bus.send(Topic.VALUATION_REQUESTS, "early", Web.small("market={id: late}"));
        ConsumerRecord<String, byte[]> letter =
                bus.awaitKey(Topic.DEAD_LETTERS, "early", 1).get(0);
        String id = letter.partition() + "-" + letter.offset();
        assertThat(local.windfall("dead-letters").ok().out()).contains(id, "There is no market 'late'");
        local.web.uploadSynthetic("late");
        local.windfall("dead-letters", "--replay", id).ok();
        assertThat(bus.awaitKey(Topic.VALUATION_RESULTS, "early", 2))
                .extracting(record -> Bus.json(record).path("status").asText())
                .containsExactly("failed", "done");
    }

    @Test
    @Thorough
    void observationsLeadToANewModelAndAFreshResultForAWatch() throws IOException {
        Instant day = Instant.parse("2024-01-01T00:00:00Z");
        local.web.uploadSynthetic("live");
        Path file = Files.writeString(
                Programs.folder("watch").resolve("farm.yaml"),
                Web.small("market={id: live}").toString());
        local.windfall("watch", file, "--min-interval-seconds", "1").ok();
        kcat(
                Topic.MARKET_OBSERVATIONS,
                "live",
                observations("live", day, 24, "\"price_per_mwh\": 48.5, \"wind_capacity_factor\": 0.31"));
        IntConsumer awaitResultOn = version -> Web.until(
                () -> bus.read(Topic.VALUATION_RESULTS).stream()
                        .filter(record -> record.value() != null)
                        .map(Bus::json)
                        .anyMatch(result -> result.path("watch_id").asText().equals("farm")
                                && result.at("/market_model/version").asInt() == version
                                && result.has("npv")),
                found -> found);
        awaitResultOn.accept(2);

        List<String> burst = new ArrayList<>(IntStream.range(0, 10_000)
                .mapToObj(i -> observations(
                        "live",
                        day.plusSeconds(3600L * (24 + i * 37 % 100)),
                        1,
                        "\"price_per_mwh\": " + i % 90 + ", \"wind_capacity_factor\": 0.2"))
                .toList());
        burst.addAll(
                5000,
                List.of(
                        observations("live", day, 1, "\"price_per_mwh\": 10"),
                        observations("live", day.plusSeconds(3600 + 900), 1, "\"minutes\": 15, \"price_per_mwh\": 8.5"),
                        observations("live", day, 1, "\"wind_capacity_factor\": 31")));
        burst.add(observations(
                "live", day.plusSeconds(3600 * 124), 1, "\"price_per_mwh\": 77, \"wind_capacity_factor\": 0"));
        bus.send(
                Topic.MARKET_OBSERVATIONS,
                "live",
                burst.stream()
                        .map(text -> text.getBytes(StandardCharsets.UTF_8))
                        .toList());
        int version = Web.until(
                        () -> local.web.get("markets/live").json(),
                        market -> market.path("price_hours").asInt() == 26_280 + 125
                                && !market.path("fit_pending").asBoolean())
                .path("version")
                .asInt();
        assertThat(version).isBetween(3, 7);
        awaitResultOn.accept(version);
        JsonNode data = local.web.get("markets/live/models/latest/data").json();
        assertThat(IntStream.of(0, 1, 2, 24)
                        .mapToDouble(hour ->
                                data.path("price_per_mwh").path(26_280 + hour).asDouble())
                        .toArray())
                .containsExactly(10, 38.5, 48.5, 9900 % 90);
        assertThat(data.path("wind_capacity_factor").path(26_280).asDouble()).isEqualTo(0.31);
        assertThat(Bus.header(bus.awaitKey(Topic.DEAD_LETTERS, "live", 1).get(0), "windfall_cause"))
                .contains("Did you mean 0.31?");
    }

    @Test
    void abortedTransactionChangesNoMarket() {
        Instant hour = Instant.parse("2024-01-01T00:00:00Z");
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bus.address(), "transactional.id", "feed"),
                new StringSerializer(),
                new StringSerializer())) {
            producer.initTransactions();
            for (boolean kept : new boolean[] {false, true}) {
                producer.beginTransaction();
                assertThat(producer.send(new ProducerRecord<>(
                                Bus.name(Topic.MARKET_OBSERVATIONS),
                                "fed",
                                Bus.observation("fed", hour.plusSeconds(kept ? 3600 : 0), 50))))
                        .succeedsWithin(Web.PATIENCE);
                if (kept) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
        JsonNode market = Web.until(
                () -> local.web.get("markets/fed").json(),
                now -> now.path("last_hour").asText().equals("2024-01-01T01:00:00Z"));
        assertThat(market.path("price_hours").asInt()).isEqualTo(1);
    }

    @Test
    void deadLetterThatItsTopicWouldRefuseIsNotTakenForAnOutage() {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bus.address(), "compression.type", "gzip", "max.request.size", "3000000"),
                new StringSerializer(),
                new StringSerializer())) {
            assertThat(producer.send(
                            new ProducerRecord<>(Bus.name(Topic.MARKET_OBSERVATIONS), "packed", "x".repeat(1_500_000))))
                    .succeedsWithin(Web.PATIENCE);
        }
        var letter = bus.awaitKey(Topic.DEAD_LETTERS, "packed", 1).get(0);
        Web.Reply reply =
                local.web.call("POST", "dead-letters/" + letter.partition() + "-" + letter.offset() + "/replay", "");
        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.body()).contains("max.message.bytes");
    }

    @Test
    void unknownMarketIsCreatedAndSaysWhatItLacks() {
        bus.send(
                Topic.MARKET_OBSERVATIONS,
                "new",
                observations("new", Instant.parse("2026-01-01T00:00:00Z"), 3, "\"price_per_mwh\": 400")
                        .replaceFirst("\\{", "{\"currency\": \"DKK\", "));
        JsonNode market = Web.until(() -> local.web.get("markets/new").json(), found -> found.hasNonNull("lacks"));
        assertThat(market.path("currency").asText() + " " + market.path("lacks").asText())
                .startsWith("DKK A fit needs a year")
                .contains("3 with a price, 0 with wind");
    }

    /** It runs after other tests as often as not, and then checks all that they caused too. */
    @Test
    void asyncApiFileNamesEveryPublicTopicAndFitsItsMessages() throws IOException {
        local.web.uploadSynthetic("described");
        local.web.done("valuations", Web.small());
        local.web.done("options", Cases.example("wait-ten-years.option", "wait_years=1"));
        bus.send(Topic.OPTIONS_REQUESTS, "empty", "");
        bus.awaitKey(Topic.DEAD_LETTERS, "empty", 1);
        ObjectNode api = Documents.read(Cases.bytes(Cases.ROOT.resolve("docs/asyncapi.yaml")));
        assertThat(api.path("channels").findValuesAsText("address"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Topic.values())
                        .filter(topic -> !topic.internal())
                        .map(Bus::name)
                        .toList());
        for (JsonNode operation : api.path("operations")) {
            JsonNode channel = api.at(operation.at("/channel/$ref").asText().substring(1));
            JsonNode message = channel.at("/messages/message");
            String schema = message.has("payload")
                    ? Files.readString(Cases.ROOT
                            .resolve("docs")
                            .resolve(message.at("/payload/$ref").asText()))
                    : null;
            if (operation.path("action").asText().equals("send")) {
                var validator = schema == null
                        ? null
                        : SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                                .getSchema(schema);
                assertThat(bus.read(Stream.of(Topic.values())
                                .filter(topic -> Bus.name(topic)
                                        .equals(channel.path("address").asText()))
                                .findFirst()
                                .orElseThrow()))
                        .isNotEmpty()
                        .allSatisfy(record -> {
                            api.at(message.at("/headers/$ref").asText().substring(1))
                                    .path("required")
                                    .forEach(name -> assertThat(Bus.header(record, name.asText()))
                                            .isNotEmpty());
                            if (validator != null && record.value() != null) {
                                assertThat(validator.validate(
                                                new String(record.value(), StandardCharsets.UTF_8), InputFormat.JSON))
                                        .isEmpty();
                            }
                        });
            }
        }
    }
}
