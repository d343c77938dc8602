package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.Json;

/** A client of the API. */
record Web(String url, String token) {
    /** The thorough tests wait for timeouts of five minutes. */
    static final Duration PATIENCE =
            Duration.ofSeconds(Integer.getInteger("patience", Boolean.getBoolean("thorough") ? 600 : 240));

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The status is 0 if there was no answer. */
    record Reply(int status, String body, Map<String, List<String>> headers) {
        JsonNode json() {
            return Json.read(body, JsonNode.class);
        }
    }

    /** @param headers names and values in turn */
    Reply call(String method, String path, Object body, String... headers) {
        byte[] bytes = body instanceof byte[] raw ? raw : body.toString().getBytes(StandardCharsets.UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url + (path.startsWith("/") ? path : "/api/v1/" + path)))
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> response = HTTP.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString());
            return new Reply(
                    response.statusCode(), response.body(), response.headers().map());
        } catch (IOException | InterruptedException e) {
            return new Reply(0, e.toString(), Map.of());
        }
    }

    Reply get(String path) {
        return call("GET", path, "");
    }

    byte[] bytes(String path) throws IOException {
        try (InputStream body = URI.create(url + "/api/v1/" + path).toURL().openStream()) {
            return body.readAllBytes();
        }
    }

    /** Sends it until it is accepted, and returns the run's path. */
    String submit(String route, String id, JsonNode request) {
        Reply reply = until(
                () -> call("POST", route, request, "Idempotency-Key", id),
                answer -> answer.status() != 0 && answer.status() != 503);
        assertThat(reply.status()).as(reply.body()).isEqualTo(202);
        return route + "/" + id;
    }

    JsonNode ended(String path) {
        return until(
                        () -> get(path),
                        reply -> reply.status() == 200 && reply.json().hasNonNull("finished_at"))
                .json();
    }

    JsonNode done(String route, JsonNode request) {
        JsonNode result = ended(submit(route, UUID.randomUUID().toString(), request));
        assertThat(result.path("status").asText())
                .as(result.path("error").asText())
                .isEqualTo("done");
        return result;
    }

    /** A later release may add keys to a frozen document, but must keep those that it has. */
    void assertServes(Frozen release) {
        release.documents()
                .properties()
                .forEach(stored -> Frozen.assertHolds(
                        until(() -> get(stored.getKey()), reply -> reply.status() == 200)
                                .json(),
                        stored.getValue(),
                        stored.getKey(),
                        0));
    }

    JsonNode uploadSynthetic(String market) {
        Reply reply = call(
                "POST",
                "markets/" + market + "/history",
                Cases.bytes(Cases.ROOT.resolve("examples/history/synthetic.csv")));
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.json();
    }

    static <T> T until(Callable<T> probe, Predicate<T> wanted) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150))
                .until(probe, wanted);
    }

    /** A result without what names one run of it. */
    static String figures(JsonNode result) {
        return ((ObjectNode) result)
                .deepCopy()
                .remove(List.of("id", "created_at", "finished_at", "result_url", "project_as_written"))
                .toString();
    }

    /** The first example, cut to a moment's work. */
    static ObjectNode small(String... changes) {
        return Cases.with(
                Cases.example(
                        "abadie-chamorro-2023",
                        "lifetime_years=3",
                        "finance.depreciation_years=3",
                        "simulation.paths=64",
                        "sweep.electrolyser_mw.step=0.1"),
                changes);
    }
}
