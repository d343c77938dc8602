package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;
import windfall.embedded.Database;

/** Disturbs the services' links to Kafka and to PostgreSQL while runs of every kind are under way. */
@Thorough
class NetworkTest {
    private static final int SECONDS = 20;

    private static Map<String, Link> links;
    private static Cluster cluster;
    private static Workload workload;
    private static WatchedMarket watched;

    @BeforeAll
    static void start() throws IOException {
        Link kafka = new Link();
        Link postgres = new Link();
        links = Map.of("Kafka", kafka, "PostgreSQL", postgres);
        int direct = Ports.free();
        int linked = Ports.free();
        Infrastructure infrastructure = new Infrastructure.Embedded(
                direct,
                controller -> List.of(
                        "listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d,LINK://127.0.0.1:%d"
                                .formatted(direct, controller, linked),
                        "advertised.listeners=PLAINTEXT://127.0.0.1:%d,LINK://127.0.0.1:%d"
                                .formatted(direct, kafka.port),
                        "listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,LINK:PLAINTEXT"));
        kafka.leadTo(linked);
        postgres.leadTo(URI.create(infrastructure.databaseUrl().substring("jdbc:".length()))
                .getPort());
        cluster = new Cluster(infrastructure);
        cluster.overrides.putAll(Map.of(
                "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + kafka.port,
                "WINDFALL_DATABASE_URL",
                Database.url(postgres.port)));
        cluster.startAll();
        watched = new WatchedMarket(cluster);
        workload = new Workload(cluster, "growing", 4);
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
        for (Link link : links.values()) {
            link.close();
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of("Kafka", "PostgreSQL")
                .flatMap(neighbour -> Stream.of(Link.Fault.values()).map(fault -> Arguments.of(neighbour, fault)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void everyRunEndsOnceWithTheSameBits(String neighbour, Link.Fault fault) {
        Link link = links.get(neighbour);
        workload.submit(4);
        assertThat(link.begin(fault)).isGreaterThan(2);
        assertThat(cluster.bus.read(Topic.VALUATION_RESULTS))
                .as("The fault meets a run that is under way")
                .noneMatch(result -> result.key().equals("run-" + (workload.size() - 1)));
        watched.grow();
        Home.pause(1000L * SECONDS);
        cluster.assertTheManifestsProbesPass();
        link.mend();

        Instant mended = Instant.now();
        workload.assertEachEndedOnceWithTheSameBits();
        System.out.printf(
                Locale.ROOT,
                "%s, %s for %d s: the runs had ended %d s later.%n",
                neighbour,
                fault,
                SECONDS,
                Duration.between(mended, Instant.now()).toSeconds());
        watched.assertTheWatchHasFollowed();
        assertThat(cluster.bus.read(Topic.DEAD_LETTERS)).isEmpty();
    }
}
