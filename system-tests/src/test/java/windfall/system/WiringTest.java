package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Text;
import windfall.engine.Engine;

/** Follows a request through the rendered manifests, with what the commands of docs/kubernetes.md would add to a cluster. */
@ParameterizedClass
@ValueSource(strings = {"operators", "existing"})
class WiringTest {
    private static final String GUIDE = Text.decode(Cases.bytes(Cases.ROOT.resolve("docs/kubernetes.md")));

    /** The guide's commands as a shell expands them. Each program only repeats its arguments. */
    private static final List<String> COMMANDS = Programs.run(
                    "bash",
                    "-c",
                    "for p in kubectl docker helm; do eval \"$p() { echo $p \\\"\\$@\\\"; }\"; done; openssl() { echo random; }\n"
                            + Pattern.compile("(?s)```sh\n(.*?)```")
                                    .matcher(GUIDE)
                                    .results()
                                    .flatMap(block -> block.group(1).lines())
                                    .filter(line -> line.matches("\\s*(kubectl|docker|helm|for|done|--)\\b.*|\\s+--.*"))
                                    .collect(Collectors.joining("\n")))
            .ok()
            .out()
            .lines()
            .toList();

    private final Manifests manifests;

    WiringTest(String overlay) {
        manifests = Manifests.of(overlay);
    }

    private static boolean selects(JsonNode wanted, JsonNode labels) {
        return wanted.properties().stream().allMatch(label -> label.getValue().equals(labels.get(label.getKey())));
    }

    private JsonNode labels(Service service) {
        return manifests.one("Deployment", service.folder()).at("/spec/template/metadata/labels");
    }

    /** The service whose pods are behind a Service's port, which is given by its name or number. */
    private Service behind(String name, String port) {
        JsonNode spec = manifests.one("Service", name).path("spec");
        List<Service> selected = Stream.of(Service.values())
                .filter(service -> selects(spec.path("selector"), labels(service)))
                .toList();
        assertThat(selected).as("The pods of %s", name).hasSize(1);
        assertThat(spec.path("ports"))
                .filteredOn(entry -> List.of(
                                entry.path("name").asText(), entry.path("port").asText())
                        .contains(port))
                .singleElement()
                .matches(entry ->
                        entry.path("targetPort").asInt(entry.path("port").asInt()) == port(selected.get(0)));
        return selected.get(0);
    }

    private int port(Service service) {
        return manifests.container(service).at("/ports/0/containerPort").asInt();
    }

    /** A pod that any policy selects accepts only what one of those policies lists. */
    private boolean admits(Service target, String namespace, JsonNode podLabels) {
        JsonNode namespaceLabels = Json.MAPPER.createObjectNode().put("kubernetes.io/metadata.name", namespace);
        List<JsonNode> policies = manifests
                .all("NetworkPolicy")
                .filter(policy -> selects(policy.at("/spec/podSelector/matchLabels"), labels(target)))
                .toList();
        return policies.isEmpty()
                || policies.stream()
                        .flatMap(policy -> policy.at("/spec/ingress").valueStream())
                        .filter(rule ->
                                rule.path("ports").findValuesAsText("port").contains("" + port(target)))
                        .flatMap(rule -> rule.path("from").valueStream())
                        .anyMatch(peer -> selects(peer.at("/podSelector/matchLabels"), podLabels)
                                && (peer.has("namespaceSelector")
                                        ? selects(peer.at("/namespaceSelector/matchLabels"), namespaceLabels)
                                        : namespace.equals("windfall")));
    }

    private boolean admits(Service target, String namespace) {
        return admits(target, namespace, Json.MAPPER.createObjectNode());
    }

    private static String command(String pattern) {
        List<String> found =
                COMMANDS.stream().filter(command -> command.matches(pattern)).toList();
        assertThat(found).as("The guide's command %s", pattern).hasSize(1);
        return found.get(0);
    }

    private Map<String, String> environment(Service service) {
        return manifests.environment(service, (name, key) -> "");
    }

    @Test
    void ingressLeadsToTheGatewayAndOnlyItsControllerMayFollow() {
        JsonNode ingress = manifests.one("Ingress", "windfall");
        JsonNode backend = ingress.at("/spec/rules/0/http/paths/0/backend/service");
        assertThat(behind(
                        backend.path("name").asText(), backend.at("/port/name").asText()))
                .isEqualTo(Service.GATEWAY);
        assertThat(ingress.at("/spec/ingressClassName").asText()).isEqualTo("nginx");

        String controller = command("helm .* ingress-nginx --repo .*").replaceFirst(".*--namespace (\\S+).*", "$1");
        assertThat(admits(Service.GATEWAY, controller)).isTrue();
        assertThat(admits(Service.VALUATION, controller)).isFalse();
        assertThat(Service.values()).noneMatch(service -> admits(service, "default") || admits(service, "windfall"));

        String host = ingress.at("/spec/rules/0/host").asText();
        assertThat(ingress.at("/spec/tls/0/hosts/0").asText()).isEqualTo(host);
        command("kubectl -n windfall create secret tls "
                + ingress.at("/spec/tls/0/secretName").asText() + " .*");
        assertThat(environment(Service.GATEWAY)).containsEntry("WINDFALL_PUBLIC_URL", "https://" + host);
        assertThat(Cases.ROOT.resolve("deploy/keycloak/windfall-realm.json"))
                .content()
                .contains("\"https://" + host + "/\"");
    }

    @Test
    void eachServiceReachesTheOthersAndIsScraped() {
        for (Service target : EnumSet.complementOf(EnumSet.of(Service.GATEWAY))) {
            for (Service caller : Service.values()) {
                URI address = URI.create(environment(caller).get(target.urlVariable()));
                assertThat(behind(address.getHost(), "" + address.getPort())).isEqualTo(target);
                assertThat(admits(target, "windfall", labels(caller))).isTrue();
            }
        }
        assertThat(Service.values()).allMatch(service -> admits(service, "monitoring"));
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void podRunsAnImageThatWasPushedAndListensWhereItIsProbed(Service service) {
        JsonNode container = manifests.container(service);
        String image = container.path("image").asText();
        assertThat(image).isEqualTo("registry.example.com/windfall/" + service.folder() + ":" + Engine.VERSION);
        command("docker build .*SERVICE=" + service.folder() + " -t " + image + " .");
        command("docker push " + image);
        assertThat(Cases.ROOT.resolve("deploy/Dockerfile")).content().contains("EXPOSE " + port(service));
        assertThat(environment(service))
                .containsEntry("WINDFALL_HOST", "0.0.0.0")
                .doesNotContainKey("WINDFALL_HTTP_PORT");
        assertThat(container.findValues("httpGet"))
                .hasSize(3)
                .allMatch(probe -> probe.path("port").equals(container.at("/ports/0/name")));
    }

    @Test
    void everySecretIsMadeBySomethingInTheNamespace() {
        manifests.one("Namespace", "windfall");
        command("kubectl apply -f deploy/base/namespace.yaml");
        assertThat(manifests.resources())
                .allMatch(resource ->
                        resource.at("/metadata/namespace").asText("windfall").equals("windfall"));
        for (Service service : Service.values()) {
            manifests.environment(service, this::requireSecret);
            JsonNode pod = manifests.one("Deployment", service.folder()).at("/spec/template/spec");
            Path trusted = Path.of(environment(service).get("KAFKA_SSL_TRUSTSTORE_LOCATION"));
            String volume = find(
                            pod.findPath("volumeMounts"),
                            "mountPath",
                            trusted.getParent().toString())
                    .path("name")
                    .asText();
            requireSecret(
                    find(pod.path("volumes"), "name", volume)
                            .at("/secret/secretName")
                            .asText(),
                    trusted.getFileName().toString());
        }
        JsonNode scaler = manifests.one("ScaledObject", "simulation-service").path("spec");
        manifests.one("Deployment", scaler.at("/scaleTargetRef/name").asText());
        assertThat(environment(Service.SIMULATION))
                .containsEntry(
                        "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                        scaler.at("/triggers/0/metadata/bootstrapServers").asText());
        assertThat(manifests
                        .one(
                                "TriggerAuthentication",
                                scaler.at("/triggers/0/authenticationRef/name").asText())
                        .at("/spec/secretTargetRef"))
                .isNotEmpty()
                .allSatisfy(secret -> requireSecret(
                        secret.path("name").asText(), secret.path("key").asText()));
    }

    private static JsonNode find(JsonNode list, String key, String value) {
        return list.valueStream()
                .filter(item -> item.path(key).asText().equals(value))
                .findFirst()
                .orElseThrow();
    }

    /** Strimzi makes one for each user and one for its authority. The others are in the manifests or in the guide. */
    private String requireSecret(String name, String key) {
        BiPredicate<String, String> has = (kind, suffix) -> manifests
                .all(kind)
                .anyMatch(resource -> name.equals(resource.at("/metadata/name").asText() + suffix));
        boolean made = (has.test("KafkaUser", "") && key.matches("password|sasl.jaas.config"))
                || (has.test("Kafka", "-cluster-ca-cert") && key.equals("ca.crt"))
                || (has.test("Secret", "")
                        && manifests.one("Secret", name).path("stringData").has(key));
        if (!made) {
            String command =
                    command("kubectl -n windfall create secret generic " + name + " .*--from-\\w+=" + key + "=.*");
            assertThat(command.contains("kafka")
                            && manifests.all("Kafka").findAny().isPresent())
                    .as("%s is Strimzi's to make", name)
                    .isFalse();
        }
        return "";
    }

    @Test
    void servicesFindTheKafkaAndTheDatabaseThatTheOperatorsMake() {
        Manifests operators = Manifests.of("operators");
        JsonNode kafka = operators.all("Kafka").findFirst().orElseThrow();
        JsonNode postgres = operators.all("Cluster").findFirst().orElseThrow();
        Map<String, String> settings = operators.environment(Service.VALUATION, (name, key) -> "");
        assertThat(settings.get("WINDFALL_KAFKA_BOOTSTRAP_SERVERS"))
                .isEqualTo(kafka.at("/metadata/name").asText() + "-kafka-bootstrap.windfall.svc:"
                        + kafka.at("/spec/kafka/listeners/0/port"));
        assertThat(settings.get("WINDFALL_DATABASE_URL"))
                .contains("//" + postgres.at("/metadata/name").asText() + "-rw:5432/"
                        + postgres.at("/spec/bootstrap/initdb/database").asText());
        assertThat(postgres.at("/spec/imageName").asText()).contains(":17");
        assertThat(postgres.at("/spec/managed/roles"))
                .hasSize(3)
                .allSatisfy(role -> assertThat(command(".* create secret generic "
                                + role.at("/passwordSecret/name").asText() + " .*"))
                        .contains(
                                "--type=kubernetes.io/basic-auth",
                                "username=" + role.path("name").asText() + " "));
    }
}
