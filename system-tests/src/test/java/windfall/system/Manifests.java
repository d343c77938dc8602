package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.input.Text;

/** The resources of an overlay. The overlays only add resources and set their namespace and images, which is done here too. */
record Manifests(List<JsonNode> resources) {

    static Manifests of(String overlay) {
        return new Manifests(read(Cases.ROOT.resolve("deploy/overlays").resolve(overlay)));
    }

    private static List<JsonNode> read(Path path) {
        if (Files.isDirectory(path)) {
            JsonNode kustomization = read(path.resolve("kustomization.yaml")).get(0);
            assertThat(kustomization.fieldNames())
                    .toIterable()
                    .isSubsetOf("apiVersion", "kind", "namespace", "resources", "images");
            return kustomization
                    .path("resources")
                    .valueStream()
                    .flatMap(entry -> read(path.resolve(entry.asText())).stream())
                    .map(resource -> customise(resource, kustomization))
                    .toList();
        }
        return parse(Text.decode(Cases.bytes(path)));
    }

    static List<JsonNode> parse(String documents) {
        try {
            return new YAMLMapper()
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(documents)
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode customise(JsonNode resource, JsonNode kustomization) {
        if (kustomization.has("namespace")) {
            resource.withObject("/metadata")
                    .set(
                            resource.path("kind").asText().equals("Namespace") ? "name" : "namespace",
                            kustomization.get("namespace"));
        }
        for (JsonNode container : resource.at("/spec/template/spec/containers")) {
            for (JsonNode image : kustomization.path("images")) {
                if (image.path("name").equals(container.path("image"))) {
                    ((ObjectNode) container)
                            .put(
                                    "image",
                                    image.path("newName").asText() + ":"
                                            + image.path("newTag").asText());
                }
            }
        }
        return resource;
    }

    JsonNode container(Service service) {
        return one("Deployment", service.folder()).at("/spec/template/spec/containers/0");
    }

    /** The paths of a service's startup, readiness and liveness probes. */
    List<String> probes(Service service) {
        return container(service).findValues("httpGet").stream()
                .map(probe -> probe.path("path").asText())
                .toList();
    }

    Stream<JsonNode> all(String kind) {
        return resources.stream()
                .filter(resource -> resource.path("kind").asText().equals(kind));
    }

    JsonNode one(String kind, String name) {
        return all(kind)
                .filter(resource -> resource.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A service's variables, with each secret's value from its name and key. */
    Map<String, String> environment(Service service, BiFunction<String, String, String> secrets) {
        JsonNode container = container(service);
        Map<String, String> environment = new HashMap<>();
        container
                .path("envFrom")
                .forEach(source -> one(
                                "ConfigMap", source.at("/configMapRef/name").asText())
                        .path("data")
                        .properties()
                        .forEach(entry ->
                                environment.put(entry.getKey(), entry.getValue().asText())));
        container
                .path("env")
                .forEach(variable -> environment.put(
                        variable.path("name").asText(),
                        variable.has("value")
                                ? variable.path("value").asText()
                                : secrets.apply(
                                        variable.at("/valueFrom/secretKeyRef/name")
                                                .asText(),
                                        variable.at("/valueFrom/secretKeyRef/key")
                                                .asText())));
        return environment;
    }
}
