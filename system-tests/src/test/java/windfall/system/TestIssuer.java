package windfall.system;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;
import windfall.contracts.Digests;
import windfall.contracts.Json;

/** An OIDC issuer on loopback, which signs anyone in as an analyst. It also collects traces. */
final class TestIssuer implements AutoCloseable {
    final String url;
    final List<String> traces = new CopyOnWriteArrayList<>();

    private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    TestIssuer() throws IOException, JoseException {
        key.setKeyId("only");
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext(
                "/.well-known/openid-configuration",
                call -> answer(
                        call,
                        200,
                        Json.text(Map.of(
                                "issuer",
                                url,
                                "jwks_uri",
                                url + "/keys",
                                "authorization_endpoint",
                                url + "/authorize",
                                "token_endpoint",
                                url + "/token"))));
        server.createContext("/keys", call -> answer(call, 200, new JsonWebKeySet(key).toJson()));
        // The code is the challenge itself, so the token endpoint can check the verifier against it.
        server.createContext("/authorize", call -> {
            Map<String, String> query = form(call.getRequestURI().getRawQuery());
            call.getResponseHeaders()
                    .add(
                            "Location",
                            query.get("redirect_uri") + "?code=" + query.get("code_challenge") + "&state="
                                    + query.get("state"));
            answer(call, 302, "{}");
        });
        server.createContext("/token", call -> {
            Map<String, String> grant = form(new String(call.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            byte[] digest = HexFormat.of()
                    .parseHex(Digests.sha256(grant.get("code_verifier").getBytes(StandardCharsets.UTF_8)));
            answer(
                    call,
                    Base64.getUrlEncoder()
                                    .withoutPadding()
                                    .encodeToString(digest)
                                    .equals(grant.get("code"))
                            ? 200
                            : 400,
                    Json.text(Map.of("access_token", token("analyst"), "expires_in", 3600)));
        });
        server.createContext("/v1/traces", call -> {
            traces.add(HexFormat.of().formatHex(call.getRequestBody().readAllBytes()));
            answer(call, 200, "");
        });
        server.start();
    }

    private static Map<String, String> form(String text) {
        return Pattern.compile("&")
                .splitAsStream(text)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
    }

    private static void answer(HttpExchange call, int status, String json) throws IOException {
        call.getResponseHeaders().add("Content-Type", "application/json");
        call.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
        call.sendResponseHeaders(status, 0);
        try (OutputStream body = call.getResponseBody()) {
            body.write(json.getBytes(StandardCharsets.UTF_8));
        }
    }

    String token(String role) {
        return token(role, "windfall", 3600);
    }

    String token(String role, String audience, int secondsLeft) {
        return token(role, audience, secondsLeft, "Bearer");
    }

    String token(String role, String audience, int secondsLeft, String type) {
        long now = Instant.now().getEpochSecond();
        JsonWebSignature token = new JsonWebSignature();
        token.setPayload(Json.text(Map.of(
                "iss",
                url,
                "sub",
                "test",
                "typ",
                type,
                "aud",
                audience,
                "iat",
                now - 7200,
                "exp",
                now + secondsLeft,
                "roles",
                List.of(role))));
        token.setKey(key.getPrivateKey());
        token.setKeyIdHeaderValue("only");
        token.setAlgorithmHeaderValue("RS256");
        try {
            return token.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
