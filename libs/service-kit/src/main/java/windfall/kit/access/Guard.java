package windfall.kit.access;

import io.quarkus.logging.Log;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import windfall.kit.http.Problems;

/** Stands before every route of every service. */
@Singleton
public class Guard {
    /** Carries the secret that the services share, for their calls to each other. */
    public static final String SERVICE_HEADER = "Windfall-Service-Token";

    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[?::1]?)(:\\d+)?");

    private static final String ROLES = "windfall.roles";

    private final Issuer issuer;

    /** The one token of a local platform with a login. It has every role. */
    private final Optional<String> localToken;

    private final boolean tokens;
    private final boolean loopback;
    private final Optional<String> serviceToken;
    private final List<String> allowedHosts;

    Guard(Issuer issuer, Config config) {
        this.issuer = issuer;
        localToken = config.getOptionalValue("windfall.local-token", String.class);
        tokens = issuer.isSet() || localToken.isPresent();
        loopback = LOOPBACK.matcher(config.getValue("quarkus.http.host", String.class))
                .matches();
        serviceToken = config.getOptionalValue("windfall.service-token", String.class);
        allowedHosts =
                config.getOptionalValues("windfall.allowed-hosts", String.class).orElse(List.of());
        if (!issuer.isSet() && !loopback && !config.getValue("windfall.allow-anonymous", Boolean.class)) {
            throw new IllegalStateException(
                    "This service listens beyond 127.0.0.1 with no login. Set WINDFALL_OIDC_ISSUER, or WINDFALL_ALLOW_ANONYMOUS=true.");
        }
        if (tokens && serviceToken.orElse("").length() < 16) {
            throw new IllegalStateException(
                    "With an issuer, the services need a shared secret of at least 16 characters in WINDFALL_SERVICE_TOKEN.");
        }
    }

    /** The caller's roles. With no login, or with the local token, that is all of them. */
    public static List<String> roles(RoutingContext context) {
        return context.get(ROLES, Roles.ALL);
    }

    /** Just after the handler that prepares the identity, whose priority is 200. */
    void install(@Observes Filters filters) {
        filters.register(this::check, 150);
    }

    private void check(RoutingContext context) {
        String path = context.normalizedPath();
        boolean api = path.startsWith("/api") || path.startsWith("/internal");
        String authorization = context.request().getHeader("Authorization");
        Optional<Claims> claims = Claims.of(authorization);
        if (!tokens && foreign(context)) {
            Problems.send(
                    context, 403, "With no login, Windfall answers only its own page and programs on this machine.");
        } else if (path.contains(";") || (api && path.contains("%"))) {
            Problems.send(context, 404, "No route or id has such characters.");
        } else if (path.startsWith("/q/metrics") && context.request().getHeader("X-Forwarded-For") != null) {
            Problems.send(context, 403, "Metrics are not served through a proxy.");
        } else if (!tokens || !api || fromService(context) || isLocalUser(authorization)) {
            context.next();
        } else if (!issuer.isSet()) {
            challenge(
                    context, "This platform has a login. Send the token from the file login.token in its home folder.");
        } else if (claims.filter(Claims::isIdToken).isPresent()) {
            challenge(context, "This is an ID token, which only says who has signed in. Send the access token.");
        } else {
            // Without this, Quarkus would answer a bad token itself, with no body.
            context.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
            QuarkusHttpUser.getSecurityIdentity(context, null)
                    .subscribe()
                    .with(identity -> authorise(context, identity), failure -> reject(context, failure, claims));
        }
    }

    /** A page elsewhere shows in Origin, and one that has pointed its own name at this machine shows in Host. */
    private boolean foreign(RoutingContext context) {
        String host = String.valueOf(context.request().authority());
        String origin = context.request().getHeader("Origin");
        boolean known = allowedHosts.contains(host.replaceFirst(":\\d+$", ""))
                || (loopback ? LOOPBACK.matcher(host).matches() : allowedHosts.isEmpty());
        // Metrics are scraped by address, and hold nothing of any run.
        return (!known && !context.normalizedPath().startsWith("/q/"))
                || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host));
    }

    private static boolean matches(@Nullable String offered, String secret) {
        return offered != null
                && MessageDigest.isEqual(
                        offered.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }

    private boolean isLocalUser(@Nullable String authorization) {
        return localToken
                .filter(token -> matches(authorization, "Bearer " + token))
                .isPresent();
    }

    private boolean fromService(RoutingContext context) {
        return matches(context.request().getHeader(SERVICE_HEADER), serviceToken.orElseThrow())
                && (context.request().method().name().equals("GET")
                        || context.normalizedPath().startsWith("/internal"));
    }

    private void authorise(RoutingContext context, @Nullable SecurityIdentity identity) {
        if (identity == null || identity.isAnonymous()) {
            challenge(context, "Send a bearer token: --token or WINDFALL_TOKEN on the command line.");
            return;
        }
        List<String> needed = Roles.allowed(context.request().method().name(), context.normalizedPath());
        List<String> held = Roles.ALL.stream().filter(identity::hasRole).toList();
        if (needed.stream().anyMatch(held::contains)) {
            context.put(ROLES, held).next();
        } else if (needed.isEmpty()) {
            Problems.send(context, 403, "This route is internal.");
        } else {
            Problems.send(
                    context,
                    403,
                    "This needs the role " + String.join(" or ", needed) + ". The token has "
                            + (held.isEmpty()
                                    ? "none of Windfall's roles in the claims " + issuer.whereRolesAreRead()
                                            + ". In Keycloak, give the user a realm role, not a client role."
                                    : String.join(" and ", held) + "."));
        }
    }

    private void reject(RoutingContext context, Throwable failure, Optional<Claims> claims) {
        if (failure instanceof AuthenticationFailedException) {
            challenge(
                    context,
                    claims.map(issuer::explain).orElse("The token is no JWT. Send the issuer's access token."));
        } else {
            Log.warnf("A token could not be checked: %s", failure.toString());
            Problems.send(context, 503, "The token's issuer is not reachable. Try again shortly.");
        }
    }

    private static void challenge(RoutingContext context, String detail) {
        context.response().putHeader("WWW-Authenticate", "Bearer");
        Problems.send(context, 401, detail);
    }
}
