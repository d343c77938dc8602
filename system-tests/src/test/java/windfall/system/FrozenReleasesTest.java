package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.Json;
import windfall.engine.Engine;

/** What the releases after the first stored still opens. {@link FaultsTest} runs on the database of the first. */
class FrozenReleasesTest {
    private static final String PATHS = "valuations/bid/paths.csv";

    @ParameterizedTest
    @FieldSource("windfall.contracts.Frozen#LATER")
    void whatItStoredOpensWholeAndWhatItLeftUndoneIsDone(Frozen release) throws Exception {
        Infrastructure.Embedded infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        try (Cluster cluster = new Cluster(infrastructure)) {
            try (Connection database = infrastructure.connect();
                    Statement restore = database.createStatement()) {
                restore.execute(release.dump());
            }
            cluster.overrides.put("WINDFALL_RETENTION_RUNS", "PT0S");
            cluster.startAll();
            cluster.web.assertServes(release);
            assertThat(cluster.web.get(PATHS).body()).isEqualTo(Files.readString(release.file("paths.csv")));
            assertThat(cluster.web.get("valuations/hybrid/workbook.xlsx").status())
                    .isEqualTo(200);
            assertThat(cluster.web.ended("valuations/unfinished").path("status").asText())
                    .isEqualTo("done");
        }
    }

    /** Freezes this release, from the requests in its folder. */
    @Test
    @EnabledIfSystemProperty(named = "freeze", matches = "true")
    void freeze() throws Exception {
        Frozen release = new Frozen(Engine.VERSION);
        Infrastructure.Embedded infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        try (Cluster cluster = new Cluster(infrastructure)) {
            // The run that is left undone is then soon ordered again.
            cluster.overrides.put("WINDFALL_BATCH_TIMEOUT", "PT20S");
            var services = cluster.startAll();
            Web web = cluster.web;
            Files.writeString(release.file("documents.json"), Json.text(store(release, web)) + "\n");
            Files.writeString(release.file("paths.csv"), web.get(PATHS).body());
            Files.writeString(release.file("corrected.json"), "{}\n");

            Cluster.kill(services.get(Service.SIMULATION));
            String unfinished = web.submit("valuations", "unfinished", Web.small("simulation.paths=2"));
            Web.until(() -> web.get(unfinished).json().path("status").asText(), "running"::equals);
            try (Connection database = infrastructure.connect();
                    OutputStream file = new GZIPOutputStream(Files.newOutputStream(release.file("database.sql.gz")))) {
                file.write(DatabaseDump.of(database).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** The result has the documents by their paths. */
    private static ObjectNode store(Frozen release, Web web) throws IOException {
        String twoYears = Files.readString(Cases.ROOT.resolve("examples/history/drifting.csv"))
                .lines()
                .filter(line -> !line.matches("202[123].*"))
                .collect(Collectors.joining("\n"));
        assertThat(web.call("POST", "markets/frozen/history", twoYears).status())
                .isEqualTo(200);
        List<String> paths = new ArrayList<>(List.of("markets/frozen", "markets/frozen/models/1", "watches/frozen"));
        for (Frozen.Request request : release.requests()) {
            JsonNode run =
                    web.ended(web.submit(request.route(), request.run().replaceFirst(".*/", ""), request.document()));
            assertThat(run.path("status").asText())
                    .as(run.path("error").asText())
                    .isEqualTo("done");
            paths.add(request.run());
        }
        web.call("PUT", "watches/frozen", Web.small("market={id: frozen}", "sweep=null"));
        Web.until(() -> web.get("watches/frozen").json().path("valued_version").asInt(), version -> version == 1);
        String watched =
                "valuations/" + web.get("watches/frozen").json().path("run_id").asText();
        web.ended(watched);
        paths.add(watched);
        ObjectNode documents = Json.MAPPER.createObjectNode();
        paths.forEach(path -> documents.set(path, web.get(path).json()));
        return documents;
    }
}
