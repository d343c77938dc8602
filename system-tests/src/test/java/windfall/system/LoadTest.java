package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.Quantity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

/** The broker's disk and the services' memory under load, and the limits that Kafka sets. */
@Thorough
class LoadTest {
    private static final long MB = 1 << 20;
    private static final long LIMIT_MB = 256;

    /** Their chunks are over twice the bound on the disk. */
    private static final int RUNS = 3000;

    /** The limit, a segment for each of four partitions, and what arrives between two retention checks. */
    private static final long CHUNKS_BOUND_MB = LIMIT_MB + 4 * 64 + 64;

    /** Orders, progress, requests and results come on top. */
    private static final long BOUND_MB = 1024;

    private static Infrastructure.Embedded infrastructure;
    private static Cluster cluster;
    private static Map<Service, Child> services;
    private static Web web;

    @BeforeAll
    static void start() throws IOException {
        infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        cluster = new Cluster(infrastructure);
        cluster.overrides.putAll(
                Map.of("WINDFALL_RETENTION_WORK_TOPIC_MB", "" + LIMIT_MB, "WINDFALL_BATCH_TIMEOUT", "PT1M"));
        services = cluster.startAll();
        web = cluster.web;
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    private static ObjectNode large(int paths) {
        return Cases.example("abadie-chamorro-2023", "simulation.paths=" + paths);
    }

    private static long megabytes(File file) {
        return bytes(file) / MB;
    }

    /** Segments are deleted meanwhile, which a walk of the tree would take for an error. */
    private static long bytes(File file) {
        File[] inside = file.listFiles();
        return inside == null
                ? file.length()
                : Stream.of(inside).mapToLong(LoadTest::bytes).sum();
    }

    private static double metric(String url, String name) {
        return new Web(url, null)
                .get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    @Test
    void brokersDiskLevelsOffAndServicesStayWithinTheirMemory() throws IOException {

        File data = infrastructure.folder.resolve("kafka").toFile();
        Instant start = Instant.now();
        long[] peaks = new long[3];
        long[] chunkPeaks = new long[3];
        Deque<String> active = new ArrayDeque<>();
        int runs = 0;
        while (runs < RUNS) {
            // With three at a time, orders are always waiting. Runs of few years write the most for their work.
            while (active.size() < 3) {
                active.add(web.submit("valuations", "load-" + runs++, Cases.with(large(512), "lifetime_years=2")));
            }
            if (web.get(active.peek()).json().hasNonNull("finished_at")) {
                assertThat(web.get(active.remove()).json().path("status").asText())
                        .isEqualTo("done");
            }
            int third = Math.min(2, 3 * runs / RUNS);
            peaks[third] = Math.max(peaks[third], megabytes(data));
            chunkPeaks[third] = Math.max(
                    chunkPeaks[third],
                    Stream.of(data.listFiles((folder, name) -> name.startsWith(Bus.name(Topic.SIMULATION_CHUNKS))))
                            .mapToLong(LoadTest::megabytes)
                            .sum());
            Home.pause(50);
        }
        active.forEach(web::ended);
        long written = chunkBytesWritten() / MB;
        System.out.printf(
                Locale.ROOT,
                "%d runs in %d minutes wrote %d MB of chunks. The disk's peak in each third: %s MB, and the chunks' %s.%n",
                runs,
                Duration.between(start, Instant.now()).toMinutes(),
                written,
                Arrays.toString(peaks),
                Arrays.toString(chunkPeaks));
        assertThat(written).isGreaterThan(2 * BOUND_MB);
        assertThat(LongStream.of(chunkPeaks)).allMatch(peak -> peak < CHUNKS_BOUND_MB);
        assertThat(LongStream.of(peaks)).allMatch(peak -> peak < BOUND_MB);

        assumeTrue(Files.exists(Path.of("/proc/self/status")), "Only Linux tells a process's peak memory.");
        for (Service service : Service.values()) {
            String status = Files.readString(
                    Path.of("/proc/" + services.get(service).member().pid() + "/status"));
            long peak = Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) << 10;
            long unusedHeap = 512 * MB
                    - (long) Stream.of("Eden Space", "Survivor Space", "Tenured Gen")
                            .mapToDouble(pool -> metric(
                                    cluster.url(service), "jvm_memory_used_bytes{area=\"heap\",id=\"" + pool + "\"}"))
                            .sum();
            System.out.printf(
                    Locale.ROOT,
                    "The %s took %d MB, and at most %d with a full heap.%n",
                    service.folder(),
                    peak / MB,
                    (peak + unusedHeap) / MB);
            assertThat(peak + unusedHeap)
                    .as(service.folder())
                    .isLessThan(new Quantity(Manifests.of("operators")
                                    .container(service)
                                    .at("/resources/limits/memory")
                                    .asText())
                            .getNumericalAmount()
                            .longValue());
        }
    }

    /** From the mean size of those that the topic still holds. */
    private static long chunkBytesWritten() {
        try (Admin admin = cluster.bus.admin()) {
            Map<TopicPartition, Long> first = offsets(admin, OffsetSpec.earliest());
            long all = offsets(admin, OffsetSpec.latest()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            long held = all - first.values().stream().mapToLong(Long::longValue).sum();
            return all
                    * first.keySet().stream()
                            .mapToLong(partition -> bytes(infrastructure
                                    .folder
                                    .resolve("kafka/" + partition)
                                    .toFile()))
                            .sum()
                    / held;
        }
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, OffsetSpec which) {
        return offsets(admin, Topic.SIMULATION_CHUNKS, which);
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, Topic topic, OffsetSpec which) {
        int partitions = admin.describeTopics(List.of(Bus.name(topic)))
                .allTopicNames()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .get(Bus.name(topic))
                .partitions()
                .size();
        return admin
                .listOffsets(IntStream.range(0, partitions)
                        .boxed()
                        .collect(Collectors.toMap(
                                partition -> new TopicPartition(Bus.name(topic), partition), partition -> which)))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** Retention moves a partition's start, and so does this. */
    @Test
    void runWhoseChunksWereDroppedFinishesWithTheSameBits() throws Exception {
        String undisturbed = Web.figures(web.done("valuations", large(1600)));
        try (Admin admin = cluster.bus.admin()) {
            Map<TopicPartition, Long> before = offsets(admin, OffsetSpec.latest());
            Cluster.signal(services.get(Service.SIMULATION), "STOP");
            long ordered = cluster.bus.read(Topic.SIMULATION_REQUESTS).size();
            String run = web.submit("valuations", "dropped", large(1600));
            Web.until(() -> cluster.bus.read(Topic.SIMULATION_REQUESTS).size(), count -> count > ordered);
            Cluster.kill(services.get(Service.VALUATION));
            Cluster.signal(services.get(Service.SIMULATION), "CONT");
            admin.deleteRecords(
                            Web.until(() -> offsets(admin, OffsetSpec.latest()), now -> !now.equals(before))
                                    .entrySet()
                                    .stream()
                                    .collect(Collectors.toMap(
                                            Map.Entry::getKey, end -> RecordsToDelete.beforeOffset(end.getValue()))))
                    .all()
                    .get();
            cluster.awaitReady();
            assertThat(Web.figures(web.ended(run))).isEqualTo(undisturbed);
        }
    }

    @Test
    void furtherWorkerRepeatsLittleOfTheWorkInHand() throws IOException {
        String first = cluster.url(Service.SIMULATION);
        int port = Ports.free();
        String secondUrl = "http://127.0.0.1:" + port;
        double before = metric(first, "windfall_path_hours_total");
        Child second = cluster.start(Service.SIMULATION, port, cluster.settings());
        int paths = 64_000;
        String run = web.submit("valuations", "scaled", large(paths));
        assertThat(web.ended(run).path("status").asText()).isEqualTo("done");
        double bySecond = metric(secondUrl, "windfall_path_hours_total");
        double repeated = (metric(first, "windfall_path_hours_total") - before + bySecond) / (8760.0 * 30) - paths;
        // A worker that stopped acknowledging would leave a lag, on which KEDA would add workers for ever.
        Web.until(LoadTest::ordersUnacknowledged, lag -> lag == 0);
        cluster.stop(second);
        System.out.printf(Locale.ROOT, "%.0f of %d paths were simulated twice.%n", repeated, paths);
        assertThat(bySecond).isPositive();
        assertThat(repeated).isBetween(0.0, 0.05 * paths);
    }

    private static long ordersUnacknowledged() {
        try (Admin admin = cluster.bus.admin()) {
            long acknowledged = admin
                    .listConsumerGroupOffsets("windfall.simulation")
                    .partitionsToOffsetAndMetadata()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .values()
                    .stream()
                    .mapToLong(OffsetAndMetadata::offset)
                    .sum();
            return offsets(admin, Topic.SIMULATION_REQUESTS, OffsetSpec.latest()).values().stream()
                            .mapToLong(Long::longValue)
                            .sum()
                    - acknowledged;
        }
    }

    @Test
    void messageThatKafkaRefusesHoldsUpNothing() {
        cluster.bus.configure(Topic.SIMULATION_CHUNKS, "max.message.bytes", "20000");
        assertThat(web.ended(web.submit("valuations", "large-chunks", large(64)))
                        .path("error")
                        .asText())
                .contains("max.message.bytes");
        cluster.bus.configure(Topic.SIMULATION_CHUNKS, "max.message.bytes", null);

        cluster.bus.configure(Topic.VALUATION_RESULTS, "max.message.bytes", "500");
        cluster.bus.configure(Topic.DEAD_LETTERS, "max.message.bytes", "4000");
        web.ended(web.submit("valuations", "large-result", Web.small()));
        assertThat(Bus.header(
                        cluster.bus
                                .awaitKey(Topic.DEAD_LETTERS, "large-result", 1)
                                .get(0),
                        "windfall_cause"))
                .contains("max.message.bytes");
        cluster.bus.configure(Topic.VALUATION_RESULTS, "max.message.bytes", null);
        cluster.bus.awaitKey(
                Topic.VALUATION_RESULTS,
                web.done("valuations", Web.small()).path("id").asText(),
                1);
    }
}
