package windfall.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import windfall.cli.platform.Child;

/** A real nginx in front of the gateway. */
final class Nginx {
    private Nginx() {}

    /** The directives that ingress-nginx makes of the Ingress's annotations, and its own defaults. */
    static String asTheIngress() {
        JsonNode annotations =
                Manifests.of("operators").one("Ingress", "windfall").at("/metadata/annotations");
        Map<String, String> directives = Map.of(
                "proxy-body-size", "client_max_body_size",
                "proxy-read-timeout", "proxy_read_timeout",
                "proxy-send-timeout", "proxy_send_timeout");
        return "proxy_http_version 1.1; proxy_buffering off;"
                + annotations.properties().stream()
                        .map(annotation ->
                                directives.get(annotation.getKey().replace("nginx.ingress.kubernetes.io/", "")) + " "
                                        + annotation.getValue().asText() + ";")
                        .collect(Collectors.joining());
    }

    /** Returns its address. */
    static String start(Cluster cluster, int port, String directives) throws IOException {
        Path folder = Programs.folder("nginx");
        Path settings =
                Files.writeString(folder.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                  access_log off;
                  client_body_temp_path body;
                  proxy_temp_path proxy;
                  fastcgi_temp_path fastcgi;
                  uwsgi_temp_path uwsgi;
                  scgi_temp_path scgi;
                  server {
                    listen 127.0.0.1:%d;
                    location / {
                      proxy_pass %s;
                      proxy_set_header Host $http_host;
                      proxy_set_header X-Forwarded-For $remote_addr;
                      %s
                    }
                  }
                }
                """.formatted(port, cluster.web.url(), directives));
        Web web = new Web("http://127.0.0.1:" + port, null);
        Cluster.awaitReady(List.of(cluster.keep(new Child(
                "nginx",
                List.of(Programs.need("nginx"), "-p", folder.toString(), "-e", "stderr", "-c", settings.toString()),
                Map.of(),
                folder.resolve("log"),
                () -> web.get("/").status() != 0))));
        return web.url();
    }
}
