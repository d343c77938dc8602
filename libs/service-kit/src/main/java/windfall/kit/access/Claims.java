package windfall.kit.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;

/** What a bearer token says of itself. Nothing here is verified, so it may explain or cause a refusal, but grant nothing. */
record Claims(String issuer, List<String> audiences, long expiry, boolean isIdToken) {

    /** Empty if the header holds no JWT. */
    static Optional<Claims> of(@Nullable String authorization) {
        String[] parts = String.valueOf(authorization).split("\\.", -1);
        try {
            return parts.length == 3
                    ? Optional.of(read(Json.read(Base64.getUrlDecoder().decode(parts[1]), JsonNode.class)))
                    : Optional.empty();
        } catch (IllegalArgumentException | InvalidInput garbled) {
            return Optional.empty();
        }
    }

    /** Keycloak marks an ID token in typ, and Cognito in token_use. The claim at_hash is no mark, since Dex puts it into access tokens too. */
    private static Claims read(JsonNode claims) {
        JsonNode audience = claims.path("aud");
        return new Claims(
                claims.path("iss").asText(),
                (audience.isTextual() ? Stream.of(audience) : audience.valueStream())
                        .map(JsonNode::asText)
                        .toList(),
                claims.path("exp").asLong(Long.MAX_VALUE),
                claims.path("typ").asText().equalsIgnoreCase("id")
                        || claims.path("token_use").asText().equals("id"));
    }
}
