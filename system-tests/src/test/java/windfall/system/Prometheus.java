package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;

/** The shipped settings for a cluster, with a file in place of the API server. Debian's build has no discovery for Kubernetes. */
final class Prometheus {
    private Prometheus() {}

    /** Writes the settings and the rules into a folder, and returns the settings. */
    static Path configure(Path folder) throws IOException {
        Path shipped = Cases.ROOT.resolve("deploy/monitoring");
        Files.copy(shipped.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        ObjectNode settings = Documents.read(Cases.bytes(shipped.resolve("prometheus-kubernetes.yml")));
        ObjectNode job = settings.withObject("/scrape_configs/0");
        assertThat(job.remove("kubernetes_sd_configs")).isNotNull();
        job.putArray("file_sd_configs").addObject().putArray("files").add("pods.json");
        return Files.writeString(folder.resolve("prometheus.yml"), settings.toString());
    }

    /** Lists pods with the labels that Kubernetes' discovery would give those of the manifests. */
    static void discover(Path folder, Cluster cluster, Set<Service> present) throws IOException {
        Manifests manifests = Manifests.of("operators");
        ArrayNode pods = Json.MAPPER.createArrayNode();
        for (Service service : present) {
            ObjectNode pod = pods.addObject();
            pod.putArray("targets").add("127.0.0.1:" + cluster.ports.get(service));
            ObjectNode labels = pod.putObject("labels")
                    .put("__meta_kubernetes_pod_phase", "Running")
                    .put(
                            "__meta_kubernetes_pod_container_port_name",
                            manifests.container(service).at("/ports/0/name").asText());
            manifests
                    .one("Deployment", service.folder())
                    .at("/spec/template/metadata/labels")
                    .properties()
                    .forEach(label -> labels.set(
                            "__meta_kubernetes_pod_label_" + label.getKey().replaceAll("\\W", "_"), label.getValue()));
        }
        Files.writeString(folder.resolve("pods.json"), pods.toString());
    }
}
