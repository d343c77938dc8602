package windfall.kit.access;

import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantConfigResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import windfall.engine.checks.Words;

/** The one OIDC issuer whose tokens are accepted, where one is set. */
@Singleton
public class Issuer implements TenantConfigResolver {
    private final Optional<OidcTenantConfig> tenant;
    private final String address;
    private final String audience;
    private final List<String> rolesClaims;

    Issuer(
            @ConfigProperty(name = "windfall.oidc.issuer") Optional<String> issuer,
            @ConfigProperty(name = "windfall.oidc.audience") String audience,
            @ConfigProperty(name = "windfall.oidc.roles-claims") List<String> rolesClaims) {
        address = issuer.orElse("");
        this.audience = audience;
        this.rolesClaims = rolesClaims;
        tenant = issuer.map(url -> OidcTenantConfig.authServerUrl(url)
                .tenantId("windfall")
                .token()
                .audience(audience)
                .allowOpaqueTokenIntrospection(false)
                .allowJwtIntrospection(false)
                .end()
                .roles()
                .roleClaimPath(rolesClaims)
                .end()
                .build());
    }

    boolean isSet() {
        return tenant.isPresent();
    }

    /** Why a token failed its check, as far as its claims show. */
    String explain(Claims claims) {
        if (claims.expiry() < Instant.now().getEpochSecond()) {
            return "The token has expired. Get a new one.";
        }
        if (!claims.audiences().contains(audience)) {
            return "The token's audience is "
                    + (claims.audiences().isEmpty() ? "missing" : Words.quote(String.join(", ", claims.audiences())))
                    + ", but Windfall expects '" + audience
                    + "'. Add that audience at the issuer, in Keycloak with an audience mapper, or set WINDFALL_OIDC_AUDIENCE.";
        }
        return claims.issuer().replaceFirst("/$", "").equals(address.replaceFirst("/$", ""))
                ? "The token is not signed by the issuer, or is not valid yet. Get a new one."
                : "The token comes from " + Words.quote(claims.issuer()) + ", but Windfall trusts " + address
                        + ". Get one there, or set WINDFALL_OIDC_ISSUER.";
    }

    String whereRolesAreRead() {
        return String.join(", ", rolesClaims);
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext context, OidcRequestContext<OidcTenantConfig> request) {
        return Uni.createFrom().optional(tenant);
    }
}
