package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.cli.platform.Child;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Text;

/**
 * Kills everything in turn during runs, on top of a database of the first release. -Dkills sets how often, and -Dseed the order.
 */
class FaultsTest {

    private static final List<Child> SERVICES = new ArrayList<>();
    private static final List<Child> WORKERS = new ArrayList<>();

    private static Infrastructure.Embedded infrastructure;
    private static Cluster cluster;
    private static Web web;

    @BeforeAll
    static void start() throws IOException, SQLException {
        infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        cluster = new Cluster(infrastructure);
        // The frozen runs must outlive the usual year.
        cluster.overrides.putAll(Map.of("WINDFALL_RETENTION_RUNS", "PT0S", "WINDFALL_CLEAN_UP_INTERVAL", "5s"));
        web = cluster.web;
        try (Connection database = infrastructure.connect();
                Statement restore = database.createStatement()) {
            restore.execute(Frozen.FIRST.dump());
        }
        for (Service service : Service.values()) {
            List<Child> replicas = new ArrayList<>(List.of(cluster.start(service, true)));
            if (service != Service.GATEWAY && service != Service.MARKETS) {
                replicas.add(cluster.start(service, false));
            }
            SERVICES.addAll(replicas);
            WORKERS.addAll(service == Service.SIMULATION ? replicas : List.of());
        }
        cluster.awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    @Test
    void everyAcceptedRunEndsOnceWithTheUndisturbedBits() {
        Random random = new Random(Integer.getInteger("seed", 1));
        List<Victim> victims = victims();
        int kills = Integer.getInteger("kills", Boolean.getBoolean("thorough") ? victims.size() : 2);
        boolean brief = kills < victims.size();
        Workload workload = new Workload(cluster, "frozen", brief ? 2 : 4);
        Optional<WatchedMarket> watched = brief ? Optional.empty() : Optional.of(new WatchedMarket(cluster));

        Instant started = Instant.now();
        for (int killed = 0; killed < kills; ) {
            int next = killed % victims.size();
            if (next == 0) {
                Collections.shuffle(victims, random);
                watched.ifPresent(WatchedMarket::grow);
            }
            // After each has died alone, up to five die together, as on a node that fails.
            int together = killed < victims.size()
                    ? 1
                    : Math.min(1 + random.nextInt(5), Math.min(victims.size() - next, kills - killed));
            workload.submit(brief ? 2 : 1);
            Home.pause(random.nextInt(500));
            List<Victim> dying = victims.subList(next, next + together);
            dying.forEach(victim -> victim.kill().run());
            dying.forEach(victim -> victim.start().run());
            cluster.awaitReady();
            killed += together;
        }
        Cluster.signal(WORKERS.get(0), "STOP");
        workload.submit(1);
        web.done("valuations", Web.small());
        Cluster.signal(WORKERS.get(0), "CONT");

        workload.assertEachEndedOnceWithTheSameBits();
        int ofTheWatch = watched.map(WatchedMarket::assertTheWatchHasFollowed).orElse(0);
        assertThat(cluster.bus.read(Topic.DEAD_LETTERS)).isEmpty();
        System.out.printf(
                Locale.ROOT,
                "%d kills and a freeze in %d s: %d runs and %d of a watch ended once, with the same bits.%n",
                kills,
                Duration.between(started, Instant.now()).toSeconds(),
                workload.size(),
                ofTheWatch);
    }

    /** A service needs no start of its own, since waiting for the cluster starts those that have died. */
    private record Victim(Runnable kill, Runnable start) {}

    private static List<Victim> victims() {
        List<Victim> victims = new ArrayList<>();
        SERVICES.forEach(service -> victims.add(new Victim(() -> Cluster.kill(service), () -> {})));
        victims.add(new Victim(
                () -> Cluster.kill(infrastructure.broker), () -> Cluster.awaitReady(List.of(infrastructure.broker))));
        victims.add(new Victim(infrastructure::killDatabase, infrastructure::startDatabase));
        return victims;
    }

    @Test
    void withKafkaAwayTheProbesPassAndResultsAreReadAndRunsAccepted() {
        Cluster.kill(infrastructure.broker);
        // The platform's own check, which includes Kafka, shows that the services have noticed.
        Web.until(() -> Child.answers(cluster.ports.get(Service.GATEWAY)), passes -> !passes);
        cluster.assertTheManifestsProbesPass();
        assertThat(web.get("valuations/frozen").json().path("status").asText()).isEqualTo("done");
        String run = web.submit("valuations", "without-kafka", Web.small());
        Cluster.awaitReady(List.of(infrastructure.broker));
        assertThat(web.ended(run).path("status").asText()).isEqualTo("done");
    }

    @Test
    void withTheDatabaseAwayTheApiAnswers503AndRecoversByItself() {
        infrastructure.killDatabase();
        for (String route : List.of("valuations", "options", "markets")) {
            Web.until(() -> web.get(route).status(), status -> status == 503);
        }
        assertThat(web.call("POST", "valuations", Web.small())
                        .json()
                        .path("status")
                        .asInt())
                .isEqualTo(503);
        cluster.bus.send(Topic.VALUATION_REQUESTS, "meanwhile", Web.small());
        infrastructure.startDatabase();
        assertThat(web.ended("valuations/meanwhile").path("status").asText()).isEqualTo("done");
    }

    @Test
    void oldEstimateIsDeleted() throws SQLException {
        String id = web.call("POST", "estimates", Web.small()).json().path("id").asText();
        web.ended("valuations/" + id);
        try (Connection database = infrastructure.connect();
                Statement sql = database.createStatement()) {
            sql.execute("update valuation.run set finished_at = now() - interval '11 minutes' where estimate");
        }
        Web.until(() -> web.get("valuations/" + id).status(), status -> status == 404);
    }

    /** A later release may add keys, but must keep these. */
    @Test
    void whatTheFirstReleaseStoredOpensWhole() {
        web.assertServes(Frozen.FIRST);
        for (String run : List.of("frozen", "storage")) {
            assertThat(web.get("valuations/" + run + "/workbook.xlsx").status()).isEqualTo(200);
        }
        // The columns and the path are the same, but the plan under limited foresight has been corrected.
        List<String> frozen = Text.decode(Cases.bytes(Frozen.FIRST.file("storage-hours.csv")))
                .lines()
                .toList();
        List<String> hours = web.get("valuations/storage/paths/1.csv?year=2028")
                .body()
                .lines()
                .toList();
        assertThat(hours.get(0)).isEqualTo(frozen.get(0));
        for (int row = 1; row < frozen.size(); row++) {
            assertThat(hours.get(row))
                    .startsWith(String.join(
                                    ",", List.of(frozen.get(row).split(",", -1)).subList(0, 5)) + ",");
        }
    }

    @Test
    void whatTheFirstReleaseLeftUndoneIsDone() {
        for (String run : List.of("unfinished", "ordered")) {
            assertThat(web.ended("valuations/" + run).path("status").asText()).isEqualTo("done");
        }
        Web.until(
                () -> cluster.bus.read(Topic.VALUATION_RESULTS),
                sent -> sent.stream().anyMatch(record -> record.key().equals("storage")));
    }

    /** A change that is taken back makes the market due for a fit, which must find its history's hash unchanged. */
    @Test
    void marketOfTheFirstReleaseIsNotFittedAgainAndItsWatchSleeps() {
        for (String currency : List.of("USD", "EUR")) {
            assertThat(web.call("PUT", "markets/frozen", "{currency: " + currency + "}")
                            .status())
                    .isEqualTo(200);
        }
        JsonNode market = Web.until(
                () -> web.get("markets/frozen").json(),
                now -> !now.path("fit_pending").asBoolean(true));
        assertThat(market.path("version").asInt()).isEqualTo(1);
        assertThat(web.get("valuations?watch_id=frozen").json().path("total").asInt())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("windfall.contracts.Frozen#firstRequests")
    void requestsOfTheFirstReleaseGiveItsResults(Frozen.Request request) {
        JsonNode actual = web.done(request.route(), request.document());
        request.assertAnsweredBy(actual);
        assertThat(actual.path("warnings")).containsAll(request.stored().path("warnings"));
    }
}
