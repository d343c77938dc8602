package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.events.BatchMessage;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Documents;
import windfall.contracts.wire.Wire;
import windfall.engine.Engine;
import windfall.engine.series.Lanes;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** The same request gives the same bits, however its batches are served. Here the test is itself a worker at times. */
class SameBitsTest {
    private static Cluster cluster;

    @BeforeAll
    static void start() throws IOException {
        cluster = new Cluster(Infrastructure.start());
        for (Service service : List.of(Service.GATEWAY, Service.MARKETS)) {
            cluster.start(service, true);
        }
        cluster.start(Service.VALUATION, true, "-Dwindfall.max-active-runs=3", "-Dwindfall.batches-in-flight=4");
        cluster.awaitReady();
        cluster.web.uploadSynthetic("m");
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    /** Between them: the bins, both general loops, a yearly rule, three kinds of paths, even draws, a site, outages and a hybrid plant. */
    private static List<ObjectNode> projects() {
        return List.of(
                Web.small("simulation.paths=200"),
                Web.small(
                        "simulation.paths=70",
                        "market={id: m, wind_level: {volatility: 0.05}}",
                        "grid.import_limit_mw=0.1",
                        "hydrogen.volatility=0.2",
                        "sweep.electrolyser_mw.step=0.5"),
                Web.small(
                        "simulation.paths=34",
                        "electrolyser.minimum_load=0.1",
                        "dispatch.rule=lowest_cost",
                        "sweep=null"),
                Web.small(
                        "simulation.paths=170",
                        "market={id: m, outlook: {wind_capture_rate: 0.85}}",
                        "wind.site.typical=true",
                        "electrolyser.availability=0.9",
                        "uncertain={market.mean_capacity_factor: {sd: 0.07}, electrolyser.capex_per_kw: {sd: 0.2}}",
                        "sweep=null"),
                Cases.with(Documents.parse("""
                            {start_year: 2029, lifetime_years: 1, market: {id: m, forward_price_per_mwh: 60},
                             wind: {capacity_mw: 10, capex_per_kw: 100}, battery: {power_mw: 2, capacity_mwh: 6, round_trip_efficiency: 0.85},
                             electrolyser: {capacity_mw: 5, kwh_per_kg: 50, capex_per_kw: 100}, finance: {discount_rate: 0.05},
                             hydrogen: {price_per_kg: 2, contract: {kg_per_hour: 30, settled: day, price_per_kg: 5, shortfall_cost_per_kg: 2}}}""").deepCopy(), "simulation.paths=18"));
    }

    private static List<String> valueAll() {
        return projects().stream()
                .map(project -> Web.figures(cluster.web.done("valuations", project)))
                .toList();
    }

    private static Stream<BatchMessage> orders(String run) {
        return cluster.bus.read(Topic.SIMULATION_REQUESTS).stream()
                .filter(record -> run.equals(record.key()))
                .map(record -> Wire.read(record.value(), BatchMessage.class));
    }

    /** Answers each new order until the run has ended. */
    private static JsonNode serve(String run, Function<List<BatchMessage>, List<ChunkMessage>> answers) {
        Set<BatchMessage.Ticket> seen = new HashSet<>();
        return Web.until(
                () -> {
                    cluster.bus.send(
                            Topic.SIMULATION_CHUNKS,
                            run,
                            answers
                                    .apply(orders(run)
                                            .filter(order -> seen.add(order.ticket()))
                                            .toList())
                                    .stream()
                                    .map(Wire::bytes)
                                    .toList());
                    return cluster.web.get("valuations/" + run).json();
                },
                result -> result.hasNonNull("finished_at"));
    }

    @Test
    void workersWidthsOrderAndRepeatsAllGiveTheSameBits() throws IOException {
        ObjectNode project = projects().get(0);
        Simulation simulation = new Simulation(Cases.model(project), null);
        cluster.web.submit("valuations", "shuffled", project);
        JsonNode shuffled = serve("shuffled", orders -> {
            List<ChunkMessage> deliveries = new ArrayList<>();
            orders.forEach(order -> deliveries.addAll(Collections.nCopies(
                    2, new ChunkMessage(order.ticket(), Engine.VERSION, simulation.run(order.batch()), null, false))));
            Collections.shuffle(deliveries, new Random(1));
            // A chunk of another engine version comes first, and must not be used.
            orders.forEach(order -> deliveries.add(
                    0,
                    new ChunkMessage(
                            order.ticket(),
                            "0.9",
                            simulation.run(Batch.first(order.batch().paths(), 0)),
                            null,
                            false)));
            return deliveries;
        });

        Child own = cluster.start(Service.SIMULATION, true);
        List<String> reference = valueAll();
        assertThat(Web.figures(shuffled)).isEqualTo(reference.get(0));
        Child narrow = cluster.start(Service.SIMULATION, false, "-XX:MaxVectorSize=16");
        cluster.awaitReady();
        assertThat(valueAll()).as("two workers").isEqualTo(reference);
        cluster.stop(own);
        assertThat(valueAll()).as("128 bits").isEqualTo(reference);
        cluster.stop(narrow);
        // Where the processor has only 256 bits, the first worker had that width.
        if (Lanes.COUNT > 8 && Boolean.getBoolean("thorough")) {
            Child middle = cluster.start(Service.SIMULATION, false, "-XX:MaxVectorSize=32");
            assertThat(valueAll()).as("256 bits").isEqualTo(reference);
            cluster.stop(middle);
        }
    }

    @Test
    void workerThatAnswersGetsTheOrdersThatAreLeft() {
        ObjectNode project = projects().get(0);
        Simulation simulation = new Simulation(Cases.model(project), null);
        String run = cluster.web.submit("valuations", "uneven", project);
        Set<Integer> partitions = new HashSet<>();
        // Of its seven batches, the second to the fourth stay with workers that never answer.
        for (int index : List.of(0, 4, 5, 6)) {
            ConsumerRecord<String, byte[]> record =
                    cluster.bus.awaitKey(Topic.SIMULATION_REQUESTS, "uneven", index + 1).stream()
                            .filter(own -> Wire.read(own.value(), BatchMessage.class)
                                            .ticket()
                                            .index()
                                    == index)
                            .findFirst()
                            .orElseThrow();
            BatchMessage order = Wire.read(record.value(), BatchMessage.class);
            partitions.add(record.partition());
            cluster.bus.send(
                    Topic.SIMULATION_CHUNKS,
                    "uneven",
                    List.of(Wire.bytes(new ChunkMessage(
                            order.ticket(), Engine.VERSION, simulation.run(order.batch()), null, false))));
        }
        cluster.web.call("DELETE", run, "");
        assertThat(partitions).hasSize(1);
    }

    @Test
    void batchThatAlwaysFailsEndsItsRunWithTheCause() {
        cluster.web.submit("valuations", "doomed", Web.small("simulation.paths=2"));
        JsonNode result = serve(
                "doomed",
                orders -> orders.stream()
                        .map(order ->
                                new ChunkMessage(order.ticket(), Engine.VERSION, null, "The disk is on fire.", false))
                        .toList());
        assertThat(result.path("status").asText() + ": " + result.path("error").asText())
                .isEqualTo("failed: A batch failed 6 times. The disk is on fire.");
    }

    @Test
    void fullQueueAnswers429AndAnOverdueBatchIsOrderedAgain() {
        List<String> runs = IntStream.range(0, 3)
                .mapToObj(i -> cluster.web.submit("valuations", "waiting-" + i, Web.small("simulation.paths=2")))
                .toList();
        Web.Reply reply = cluster.web.call("POST", "valuations", Web.small());
        assertThat(reply.status()).isEqualTo(429);
        assertThat(reply.headers()).containsKey("retry-after");
        Web.until(() -> orders("waiting-0").anyMatch(order -> order.ticket().attempt() == 2), again -> again);
        runs.forEach(run -> cluster.web.call("DELETE", run, ""));
    }
}
