package windfall.cli.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.ProblemDocument;
import windfall.engine.checks.InvalidInput;

/** Calls that are tried once and never throw, since a failure is what the doctor is looking for. */
public final class Probe {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final HttpClient http;
    private final String url;
    private final @Nullable String token;

    /** The status is 0 if there was no answer, and the body then says why. */
    record Answer(int status, String body, HttpHeaders headers) {
        boolean ok() {
            return status / 100 == 2;
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** Whether Windfall itself has refused, and not something in front of it. */
        boolean isProblem() {
            return header("Content-Type").startsWith(ProblemDocument.MEDIA_TYPE);
        }

        /** A missing node if the body is not JSON. */
        JsonNode json() {
            try {
                return Json.read(body, JsonNode.class);
            } catch (InvalidInput other) {
                return Json.MAPPER.missingNode();
            }
        }

        String explanation() {
            return isProblem()
                    ? json().path("detail").asText()
                    : status == 0 ? "There was no answer (" + body + ")." : "The answer had the status " + status + ".";
        }
    }

    public Probe(HttpClient http, String url, @Nullable String token) {
        this.http = http;
        this.url = url;
        this.token = token;
    }

    String url() {
        return url;
    }

    /** A request to the API, with the token. */
    HttpRequest.Builder api(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + "/api/v1" + path)).timeout(PATIENCE);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    /** Without the token, which is for the API alone. */
    Answer visit(String address) {
        try {
            return send(HttpRequest.newBuilder(URI.create(address)).timeout(Duration.ofSeconds(20)));
        } catch (IllegalArgumentException notAnAddress) {
            return silence(notAnAddress);
        }
    }

    Answer send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> failure == null
                        ? new Answer(response.statusCode(), response.body(), response.headers())
                        : silence(Objects.requireNonNullElse(failure.getCause(), failure)))
                .join();
    }

    /** The lines of an answer, as they come. */
    CompletableFuture<HttpResponse<Stream<String>>> stream(String path) {
        return http.sendAsync(api(path).build(), HttpResponse.BodyHandlers.ofLines());
    }

    private static Answer silence(Throwable cause) {
        return new Answer(
                0,
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()),
                HttpHeaders.of(Map.of(), (name, value) -> true));
    }
}
