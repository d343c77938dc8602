package windfall.gateway;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.contracts.input.Documents;

/** Gives every answer with the status 405 its Allow header, from the API's description. */
@Singleton
class AllowedMethods {
    private final List<Route> routes;

    private record Route(Pattern path, List<String> methods) {}

    AllowedMethods() throws IOException {
        try (InputStream description =
                Objects.requireNonNull(getClass().getResourceAsStream("/META-INF/openapi.yaml"))) {
            routes = Documents.read(description.readAllBytes()).path("paths").properties().stream()
                    .map(route -> new Route(
                            Pattern.compile("/api/v1"
                                    + route.getKey().replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+") + "/?"),
                            Stream.of("get", "post", "put", "delete")
                                    .filter(route.getValue()::has)
                                    .map(method -> method.toUpperCase(Locale.ROOT))
                                    .toList()))
                    .toList();
        }
    }

    void install(@Observes Router router) {
        router.route().order(-50).handler(context -> {
            context.addHeadersEndHandler(unused -> {
                if (context.response().getStatusCode() == 405) {
                    context.response().putHeader("Allow", allowed(context.normalizedPath()));
                }
            });
            context.next();
        });
    }

    private String allowed(String path) {
        return !path.startsWith("/api/")
                ? "GET"
                : routes.stream()
                        .filter(route -> route.path().matcher(path).matches())
                        .flatMap(route -> route.methods().stream())
                        .distinct()
                        .collect(Collectors.joining(", "));
    }
}
