package windfall.gateway;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import windfall.contracts.Json;
import windfall.contracts.events.SignIn;

/** What the page must know before it may call the API, and the headers that confine it. */
@Singleton
class PageSettings {
    private final SignIn signIn;

    /** The origins of the issuer and of its token endpoint, each after a space. */
    private final String origins;

    PageSettings(Config config) {
        signIn = new SignIn(
                config.getOptionalValue("windfall.oidc.issuer", String.class).orElse(null),
                config.getValue("windfall.oidc.client-id", String.class),
                config.getValue("windfall.oidc.scope", String.class),
                config.getValue("windfall.oidc.audience", String.class),
                config.getOptionalValue("windfall.local-token", String.class).isPresent());
        origins = Stream.of("windfall.oidc.issuer", "windfall.oidc.token-origin")
                .flatMap(name -> config.getOptionalValue(name, String.class).stream())
                .map(url -> " " + url.replaceFirst("(?<=[^/])/(?!/).*", ""))
                .collect(Collectors.joining());
    }

    void install(@Observes Router router) {

        String policy =
                "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'"
                        + origins + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        router.route().order(-50).handler(context -> {
            context.response()
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "no-referrer");
            // Swagger UI, under /q, is Quarkus's own page and needs inline script.
            if (!context.normalizedPath().startsWith("/q/")) {
                context.response().putHeader("Content-Security-Policy", policy);
            }
            context.next();
        });
        router.get("/sign-in.json")
                .handler(context -> context.response()
                        .putHeader("Content-Type", "application/json")
                        .end(Json.text(signIn)));
    }
}
