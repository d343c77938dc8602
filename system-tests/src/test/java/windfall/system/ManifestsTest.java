package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

class ManifestsTest {
    private static final Map<String, String> MODELS = Map.of(
            "v1",
            "io.fabric8.kubernetes.api.model.",
            "apps/v1",
            "io.fabric8.kubernetes.api.model.apps.",
            "policy/v1",
            "io.fabric8.kubernetes.api.model.policy.v1.",
            "networking.k8s.io/v1",
            "io.fabric8.kubernetes.api.model.networking.v1.",
            "kafka.strimzi.io/v1",
            "io.strimzi.api.kafka.model.");
    private static final Map<String, String> STRIMZI_PACKAGES =
            Map.of("Kafka", "kafka.", "KafkaNodePool", "nodepool.", "KafkaTopic", "topic.", "KafkaUser", "user.");

    /** The models keep unknown keys in a map unless their any-setters are hidden. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private static Object bind(JsonNode resource) throws Exception {
        String kind = resource.path("kind").asText();
        return STRICT.treeToValue(
                resource,
                Class.forName(MODELS.get(resource.path("apiVersion").asText())
                        + STRIMZI_PACKAGES.getOrDefault(kind, "")
                        + kind));
    }

    @ParameterizedTest
    @ValueSource(strings = {"operators", "existing"})
    void everyResourceFitsItsModel(String overlay) {
        assertThat(Manifests.of(overlay).resources().stream()
                        .filter(resource -> !resource.path("apiVersion")
                                .asText()
                                .matches("keda.sh/v1alpha1|postgresql.cnpg.io/v1")))
                .hasSizeGreaterThan(18)
                .allSatisfy(resource -> assertThat(bind(resource)).isNotNull());
    }

    @ParameterizedTest
    @CsvSource({
        "Deployment, gateway, /spec/template/spec/containers/0",
        "Kafka, windfall-kafka, /spec/kafka/listeners/0",
        "KafkaUser, windfall-gateway, /spec/authorization/acls/0"
    })
    void misspeltKeyIsCaught(String kind, String name, String pointer) {
        ObjectNode resource = (ObjectNode) Manifests.of("operators").one(kind, name);
        resource.withObject(pointer).put("misspelt", true);
        assertThatThrownBy(() -> bind(resource)).hasMessageContaining("misspelt");
    }

    @Test
    void oneRunCanShowTheScalerAllItsDemand() {
        Manifests manifests = Manifests.of("operators");
        JsonNode scaler = manifests.one("ScaledObject", "simulation-service").path("spec");
        int workers = scaler.path("maxReplicaCount").asInt();
        assertThat(manifests
                        .one(
                                "KafkaTopic",
                                scaler.at("/triggers/0/metadata/topic").asText())
                        .at("/spec/partitions")
                        .asInt())
                .isGreaterThanOrEqualTo(workers);
        assertThat(manifests
                        .one("ConfigMap", "windfall")
                        .at("/data/WINDFALL_BATCHES_IN_FLIGHT")
                        .asInt())
                .isGreaterThanOrEqualTo(
                        workers * scaler.at("/triggers/0/metadata/lagThreshold").asInt());
    }

    @ParameterizedTest
    @Thorough
    @ValueSource(strings = {"operators", "existing"})
    void kubectlRendersWhatTheTestsRead(String overlay) {
        String rendered = Programs.run(
                        Programs.need("kubectl"),
                        "kustomize",
                        Cases.ROOT.resolve("deploy/overlays/" + overlay).toString())
                .ok()
                .out();
        assertThat(Manifests.parse(rendered))
                .containsExactlyInAnyOrderElementsOf(Manifests.of(overlay).resources());
    }

    @Test
    void workTopicsFillLessThanHalfOfABrokersDisk() {
        Manifests manifests = Manifests.of("operators");
        List<JsonNode> work = Stream.of(Topic.values())
                .filter(topic -> topic.keep() == Topic.Keep.HOURS)
                .map(topic -> manifests.one("KafkaTopic", Bus.name(topic)).path("spec"))
                .toList();
        assertThat(work).allMatch(topic -> topic.at("/config/retention.bytes").asLong() > 0);
        long most = work.stream()
                .mapToLong(topic -> topic.path("partitions").asLong()
                        * (topic.at("/config/retention.bytes").asLong()
                                + topic.at("/config/segment.bytes").asLong()))
                .sum();
        assertThat(most)
                .isLessThan(new Quantity(manifests
                                        .one("KafkaNodePool", "nodes")
                                        .at("/spec/storage/volumes/0/size")
                                        .asText())
                                .getNumericalAmount()
                                .longValue()
                        / 2);
    }

    @Test
    void alertsFireWhenTheyShouldAndNotBefore() throws IOException {
        Path folder = Cases.ROOT.resolve("deploy/monitoring");
        assertThat(Programs.run(
                                Programs.need("promtool"),
                                "check",
                                "config",
                                folder.resolve("prometheus.yml").toString(),
                                Prometheus.configure(Programs.folder("prometheus"))
                                        .toString())
                        .ok()
                        .out())
                .contains("7 rules");
        Programs.run(
                        Programs.need("promtool"),
                        "test",
                        "rules",
                        folder.resolve("alerts.test.yml").toString())
                .ok();
    }
}
