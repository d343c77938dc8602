package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Thorough;

/** A long outage, as Kubernetes and a real Prometheus with the shipped rules see it. */
@Thorough
class OutageTest {
    @Test
    void servicesOutliveKafkaAndAStoppedOneFiresItsAlert() throws Exception {
        String program = Programs.need("prometheus");
        Infrastructure.Embedded infrastructure = new Infrastructure.Embedded(Ports.free(), controller -> List.of());
        Path folder = Programs.folder("prometheus");
        int port = Ports.free();
        try (Cluster cluster = new Cluster(infrastructure)) {
            // The attempts add up to 105 s, which the outage outlasts.
            cluster.overrides.putAll(Map.of("WINDFALL_BATCH_TIMEOUT", "PT15S", "WINDFALL_BATCH_ATTEMPTS", "3"));
            Map<Service, Child> services = cluster.startAll();
            Web web = cluster.web;
            String earlier = "valuations/"
                    + web.done("valuations", Web.small()).path("id").asText();

            Prometheus.discover(folder, cluster, EnumSet.allOf(Service.class));
            Web prometheus = new Web("http://127.0.0.1:" + port, null);
            Child server = cluster.keep(new Child(
                    "prometheus",
                    List.of(
                            program,
                            "--config.file=" + Prometheus.configure(folder),
                            "--storage.tsdb.path=" + folder.resolve("data"),
                            "--web.listen-address=127.0.0.1:" + port),
                    Map.of(),
                    folder.resolve("log"),
                    () -> prometheus.get("/-/ready").status() == 200));
            Cluster.awaitReady(List.of(server));
            Web.until(
                    () -> prometheus
                            .get("query?query=sum(up)")
                            .json()
                            .at("/data/result/0/value/1")
                            .asInt(),
                    up -> up == 5);

            // A deleted pod leaves discovery, and a hung one stays in it.
            cluster.stop(services.get(Service.OPTIONS));
            Prometheus.discover(folder, cluster, EnumSet.complementOf(EnumSet.of(Service.OPTIONS)));
            cluster.stop(services.get(Service.MARKETS));
            Instant stopped = Instant.now();
            Web.until(() -> firing(prometheus), alerts -> alerts.size() >= 2);
            assertThat(firing(prometheus))
                    .containsExactlyInAnyOrder(
                            "WindfallServiceDown options-service", "WindfallServiceDown market-fitting-service");
            System.out.println("The alerts fired after "
                    + Duration.between(stopped, Instant.now()).toSeconds() + " s.");

            // These two start with Kafka away, and with the cluster's setting.
            Cluster.kill(infrastructure.broker);
            cluster.overrides.put("WINDFALL_KAFKA_CREATE_TOPICS", "false");
            for (Service service : List.of(Service.OPTIONS, Service.MARKETS)) {
                cluster.start(service, true);
                Web.until(
                        () -> new Web(cluster.url(service), null)
                                .get("/q/health/ready")
                                .status(),
                        status -> status == 200);
            }
            String waiting = web.submit("valuations", "waiting", Web.small());
            for (int look = 0; look < 24; look++) {
                Home.pause(5000);
                cluster.assertTheManifestsProbesPass();
                assertThat(web.get(earlier).json().path("status").asText()).isEqualTo("done");
                assertThat(web.get(waiting).json().hasNonNull("finished_at")).isFalse();
            }
            assertThat(new Local()
                            .windfall("doctor", "--url", web.url(), "--wait-seconds", "2")
                            .out())
                    .contains("Kafka is not reachable", "did not finish");
            Cluster.awaitReady(List.of(infrastructure.broker));
            assertThat(web.ended(waiting).path("npv"))
                    .isEqualTo(web.get(earlier).json().path("npv"));
        }
    }

    private static List<String> firing(Web prometheus) {
        return prometheus
                .get("alerts")
                .json()
                .at("/data/alerts")
                .valueStream()
                .filter(alert -> alert.path("state").asText().equals("firing"))
                .map(alert -> alert.at("/labels/alertname").asText() + " "
                        + alert.at("/labels/service").asText())
                .toList();
    }
}
