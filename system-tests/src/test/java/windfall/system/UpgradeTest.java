package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

/** A rolling upgrade from release 1.0.0, which is built from the history unless -Drelease names a built checkout of it. */
@Thorough
class UpgradeTest {
    private static final String FIRST_RELEASE = "2d83a37";

    private static Path firstRelease() {
        if (System.getProperty("release") != null) {
            return Path.of(System.getProperty("release"));
        }
        Path folder = Programs.folder("release");
        Programs.run(
                        "sh",
                        "-c",
                        "cd \"$2\" && \"$0\" -C \"$1\" archive $3 | tar x && ./mvnw -B -q -Dquick -DskipTests -pl cli -am package",
                        Programs.need("git"),
                        Cases.ROOT.toString(),
                        folder.toString(),
                        FIRST_RELEASE)
                .ok();
        return folder;
    }

    @Test
    void runsAndObservationsOutliveAnUpgradeWithBothReleasesAlive() throws Exception {
        Path release = firstRelease();
        Infrastructure.Embedded infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        Cluster old = new Cluster(infrastructure, release);
        try (Cluster upgraded = new Cluster(infrastructure)) {
            Map<Service, Child> leaving = old.startAll();
            WatchedMarket watched = new WatchedMarket(old);
            ObjectNode project =
                    Cases.example("abadie-chamorro-2023", "market={id: growing, version: 1}", "simulation.paths=3200");
            ObjectNode option = Cases.example("whole-project.option", "wait_years=2")
                    .set("project", Cases.with(project, "simulation.paths=256"));
            List<String> runs = new ArrayList<>(List.of(old.web.submit("valuations", "begun", project)));
            Web.until(
                    () -> old.web
                            .get(runs.get(0))
                            .json()
                            .at("/progress/paths_done")
                            .asInt(),
                    done -> done > 0);
            // The old worker rests while the new services start, or it would finish everything.
            Cluster.signal(leaving.get(Service.SIMULATION), "STOP");
            runs.add(old.web.submit("options", "begun", option));
            assertThat(old.web.get(runs.get(0)).json().hasNonNull("finished_at"))
                    .isFalse();

            upgraded.overrides.put(Service.SIMULATION.urlVariable(), old.url(Service.SIMULATION));
            Map<Service, Child> coming = upgraded.startAll();
            Cluster.signal(leaving.get(Service.SIMULATION), "CONT");
            runs.add(old.web.submit("valuations", "by-the-old", project));
            runs.add(upgraded.web.submit("valuations", "by-the-new", project));
            Web.until(
                    () -> upgraded.web
                            .get("valuations/by-the-new")
                            .json()
                            .path("status")
                            .asText(),
                    "running"::equals);
            Cluster.kill(coming.get(Service.VALUATION));
            assertTheOldReplicaLeavesAlone("by-the-new", infrastructure);
            upgraded.awaitReady();
            // These keys cover the partitions, so both market services get some.
            List<String> markets =
                    IntStream.range(0, 12).mapToObj(number -> "fed-" + number).toList();
            markets.forEach(market -> old.bus.observe(market, Instant.parse("2024-01-01T00:00:00Z"), 50));
            watched.grow();
            assertThat(doctor(upgraded))
                    .contains("The simulation-service is of release '1.0.0'")
                    .doesNotContain("no size limit");
            assertThat(doctor(old)).contains("The gateway is of release 1.0.0");

            Child.stop(leaving.values());
            Instant alone = Instant.now();
            List<JsonNode> results = runs.stream().map(upgraded.web::ended).toList();
            System.out.println("The runs had ended "
                    + Duration.between(alone, Instant.now()).toSeconds() + " s after the old services.");
            assertThat(results)
                    .allSatisfy(result -> assertThat(result.path("status").asText())
                            .as(result.path("error").asText())
                            .isEqualTo("done"));
            JsonNode npv = upgraded.web.done("valuations", project).path("npv");
            assertThat(runs)
                    .filteredOn(run -> run.startsWith("valuations/"))
                    .allSatisfy(run ->
                            assertThat(upgraded.web.ended(run).at("/npv/mean")).isEqualTo(npv.path("mean")));
            markets.forEach(market -> Web.until(
                    () -> upgraded.web
                            .get("markets/" + market)
                            .json()
                            .path("price_hours")
                            .asInt(),
                    hours -> hours == 1));
            Web.until(
                    () -> upgraded.web
                            .get("watches/growing")
                            .json()
                            .path("valued_version")
                            .asInt(),
                    version -> version == 2);
            assertThat(upgraded.bus.read(Topic.DEAD_LETTERS))
                    .allMatch(letter -> Bus.header(letter, "windfall_topic").startsWith("windfall.simulation."));
        }
    }

    /** The run is made to look overdue and ready for a step, and only the old replica is there to see it. */
    private static void assertTheOldReplicaLeavesAlone(String run, Infrastructure.Embedded infrastructure)
            throws SQLException {
        try (Connection database = infrastructure.connect();
                Statement sql = database.createStatement()) {
            sql.execute("update valuation.work_item set due_at = now() where due_at is not null and run_id = '" + run
                    + "'");
            sql.execute("update valuation.run set needs_step = true where id = '" + run + "'");
            Home.pause(6000);
            assertThat(sql.executeUpdate(
                            "update valuation.run set needs_step = false where status = 'RUNNING' and engine_version <> '1.0.0' and id = '"
                                    + run + "'"))
                    .isEqualTo(1);
        }
    }

    private static String doctor(Cluster cluster) {
        return new Local()
                .windfall("doctor", "--url", cluster.web.url(), "--wait-seconds", "1", "--upload-mb", "1")
                .out();
    }
}
