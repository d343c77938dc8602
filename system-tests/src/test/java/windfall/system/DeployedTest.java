package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Documents;

/** The packaged services with the settings that the manifests give, but for addresses: TLS, SASL, ACLs, database roles and OIDC. */
class DeployedTest {
    private static TestIssuer issuer;
    private static Cluster cluster;

    @BeforeAll
    static void start() throws Exception {
        Manifests manifests = Manifests.of("operators");
        Operators operators = new Operators(manifests);
        issuer = new TestIssuer();
        cluster = new Cluster(operators.infrastructure);
        Map<String, String> addresses = new HashMap<>(Map.of(
                "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + operators.securePort,
                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                operators.certificate.toString(),
                "WINDFALL_DATABASE_URL",
                operators.infrastructure.databaseUrl(),
                "WINDFALL_OIDC_ISSUER",
                issuer.url));
        Stream.of(Service.values())
                .filter(service -> service != Service.GATEWAY)
                .forEach(service -> addresses.put(service.urlVariable(), cluster.url(service)));
        for (Service service : Service.values()) {
            Map<String, String> settings = manifests.environment(service, operators::secret);
            assertThat(settings).containsKeys(addresses.keySet().toArray(String[]::new));
            settings.putAll(addresses);
            settings.putAll(Map.of(
                    "WINDFALL_OIDC_TOKEN_ORIGIN",
                    "https://tokens.example.com",
                    "WINDFALL_OTLP_DISABLED",
                    "false",
                    "WINDFALL_OTLP_ENDPOINT",
                    issuer.url,
                    "WINDFALL_OTLP_PROTOCOL",
                    "http/protobuf"));
            cluster.start(service, cluster.ports.get(service), settings);
        }
        cluster.awaitReady();
        as("publisher").uploadSynthetic("m");
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
        issuer.close();
    }

    private static Web as(String role) {
        return new Web(cluster.web.url(), issuer.token(role));
    }

    @Test
    void everyKindOfWorkGetsThroughTheAcls() {
        Web analyst = as("analyst");
        String id = analyst.done("valuations", Web.small("market={id: m}"))
                .path("id")
                .asText();
        assertThat(as("viewer")
                        .get("valuations/" + id + "/paths/0.csv?year=2020")
                        .body())
                .hasLineCount(8785);
        cluster.bus.send(
                Topic.OPTIONS_REQUESTS,
                "by-topic",
                Cases.example("whole-project.option").set("project", Web.small("market={id: m}")));
        assertThat(Bus.json(cluster.bus
                                .awaitKey(Topic.OPTIONS_RESULTS, "by-topic", 1)
                                .get(0))
                        .path("result_url")
                        .asText())
                .isEqualTo("https://windfall.example.com/api/v1/options/by-topic");
        Stream.of(
                        Topic.MARKET_OBSERVATIONS,
                        Topic.VALUATION_REQUESTS,
                        Topic.OPTIONS_REQUESTS,
                        Topic.SIMULATION_REQUESTS)
                .forEach(topic -> cluster.bus.send(topic, "bad", "x"));
        cluster.bus.awaitKey(Topic.DEAD_LETTERS, "bad", 4);
        assertThat(as("admin")
                        .get("dead-letters")
                        .json()
                        .path("items")
                        .valueStream()
                        .map(letter -> as("admin")
                                .call(
                                        "POST",
                                        "dead-letters/" + letter.path("id").asText() + "/replay",
                                        "")
                                .status()))
                .containsExactlyInAnyOrder(200, 200, 200, 409);
        assertThat(new Local()
                        .windfall(
                                "run",
                                Local.example("silvano-2024"),
                                "--url",
                                cluster.web.url(),
                                "--token",
                                analyst.token())
                        .ok()
                        .out())
                .contains("2.70 M");
    }

    @Test
    void everyRouteRefusesAMissingExpiredOrForeignTokenAndTheWrongRole() {
        JsonNode paths = Documents.read(
                        Cases.bytes(Cases.ROOT.resolve("gateway/src/main/resources/META-INF/openapi.yaml")))
                .path("paths");
        assertThat(paths.size()).isGreaterThan(20);
        paths.properties()
                .forEach(path -> path.getValue().properties().stream()
                        .filter(operation -> operation.getValue().has("x-role"))
                        .forEach(operation -> {
                            String method = operation.getKey().toUpperCase(Locale.ROOT);
                            String route = "/api/v1" + path.getKey().replaceAll("\\{\\w+}", "0");
                            String role = operation.getValue().path("x-role").asText();
                            BiFunction<String, String, Web.Reply> call =
                                    (url, token) -> new Web(url, token).call(method, route, "");
                            // The gateway is no wall: each service checks for itself.
                            for (String url : List.of(
                                    cluster.web.url(),
                                    cluster.url(
                                            route.contains("market") || route.contains("site")
                                                    ? Service.MARKETS
                                                    : route.contains("option")
                                                            ? Service.OPTIONS
                                                            : Service.VALUATION))) {
                                assertThat(Stream.of(
                                                        null,
                                                        issuer.token("admin", "windfall", -600),
                                                        issuer.token("admin", "other", 600))
                                                .map(token -> call.apply(url, token)
                                                        .json()
                                                        .path("status")
                                                        .asInt()))
                                        .as(method + route)
                                        .containsOnly(401);
                                assertThat(call.apply(
                                                        url,
                                                        issuer.token(
                                                                role.equals("viewer")
                                                                        ? "guest"
                                                                        : role.equals("admin") ? "analyst" : "viewer"))
                                                .status())
                                        .as(method + route)
                                        .isEqualTo(403);
                            }
                            if (!route.equals("/api/v1/events")) {
                                assertThat(call.apply(cluster.web.url(), issuer.token(role)))
                                        .as(method + route)
                                        .matches(reply -> reply.status() < 500
                                                && reply.status() != 401
                                                && reply.status() != 403
                                                && !reply.body().contains("not part of the API"));
                            }
                        }));
        assertThat(new Web(cluster.url(Service.SIMULATION), issuer.token("admin"))
                        .call("POST", "/internal/paths/0", "")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void refusalSaysWhatIsWrongWithTheToken() {
        Map.of(
                        issuer.token("admin", "windfall", -600),
                        "has expired",
                        issuer.token("admin", "other", 600),
                        "audience is 'other', but Windfall expects 'windfall'",
                        issuer.token("admin", "windfall", 600, "ID"),
                        "This is an ID token",
                        issuer.token("admin").replaceFirst("\\.[^.]{8}([^.]*)$", ".AAAAAAAA$1"),
                        "not signed by the issuer",
                        issuer.token("guest"),
                        "none of Windfall's roles",
                        "opaque",
                        "no JWT")
                .forEach((token, reason) -> assertThat(new Web(cluster.web.url(), token)
                                .get("valuations")
                                .json()
                                .path("detail")
                                .asText())
                        .contains(reason));
    }

    @Test
    void doctorGetsThroughTheAclsAndFindsNothingWrong() {
        JsonNode diagnosis = new Local()
                .windfall("doctor", "--url", cluster.web.url(), "--token", issuer.token("admin"), "--json")
                .json();
        assertThat(diagnosis.findValuesAsText("check"))
                .containsExactly("address", "sign-in", "roles", "services", "topics", "upload", "run", "events");
        assertThat(diagnosis.findValuesAsText("status")).containsOnly("ok");
        assertThat(cluster.web.get("/").headers().get("content-security-policy").get(0))
                .contains("connect-src 'self' " + issuer.url + " https://tokens.example.com;");
    }

    @Test
    void serviceBeyondLoopbackDoesNotStartWithoutAnIssuer() {
        Programs.Outcome outcome = Programs.run(
                Map.of(
                        "WINDFALL_HOST",
                        "0.0.0.0",
                        "WINDFALL_HTTP_PORT",
                        "" + Ports.free(),
                        "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                        cluster.bus.address()),
                "",
                Child.java(List.of("-jar", Service.GATEWAY.jar(Cases.ROOT).toString())));
        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.out() + outcome.err()).contains("Set WINDFALL_OIDC_ISSUER");
    }

    @Test
    void everyMetricThatAnAlertOrPanelNamesExists() throws IOException {
        as("analyst").done("valuations", Web.small());
        Path monitoring = Cases.ROOT.resolve("deploy/monitoring");
        Set<String> named = Pattern.compile("\\b(windfall|kafka|jvm)_\\w+")
                .matcher(Files.readString(monitoring.resolve("alerts.yml"))
                        + Files.readString(monitoring.resolve("grafana/dashboards/windfall.json")))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        assertThat(named).hasSizeGreaterThan(8);
        Web.until(
                () -> {
                    String scraped = Stream.of(Service.values())
                            .map(service -> new Web(cluster.url(service), null)
                                    .get("/q/metrics")
                                    .body())
                            .collect(Collectors.joining());
                    return named.stream()
                            .filter(name ->
                                    !scraped.contains("\n" + name + "{") && !scraped.contains("\n" + name + " "))
                            .toList();
                },
                List::isEmpty);
    }

    @Test
    void runIsInTheJsonLogAndItsTraceCrossesKafka() throws IOException {
        String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        as("analyst")
                .call(
                        "POST",
                        "valuations",
                        Web.small(),
                        "Idempotency-Key",
                        "traced",
                        "traceparent",
                        "00-" + trace + "-00f067aa0ba902b7-01");
        assertThat(Bus.header(
                        cluster.bus
                                .awaitKey(Topic.VALUATION_RESULTS, "traced", 1)
                                .get(0),
                        "traceparent"))
                .contains(trace);
        String worker = HexFormat.of().formatHex("simulation-service".getBytes(StandardCharsets.UTF_8));
        Web.until(
                () -> issuer.traces.stream().anyMatch(export -> export.contains(trace) && export.contains(worker)),
                exported -> exported);
        Path log = cluster.logs.resolve("valuation-service-" + cluster.ports.get(Service.VALUATION) + ".log");
        assertThat(Files.readAllLines(log).stream()
                        .filter(line -> line.contains("Run done"))
                        .map(line -> Json.read(line, JsonNode.class)
                                .at("/mdc/run_id")
                                .asText()))
                .contains("traced");
    }

    @Test
    void pageSignsInAndRunsAnExample() {
        try (Chromium browser = new Chromium(cluster.web.url())) {
            browser.open("#/new/options").click("Sign in");
            browser.see("New option").click("Run");
            browser.see("Wait: invest once the price reaches").assertNoErrors();
        }
    }
}
