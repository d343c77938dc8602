package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import windfall.cli.doctor.Probe;
import windfall.cli.platform.Home;
import windfall.contracts.Json;
import windfall.contracts.events.ProblemDocument;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.project.ProjectRules;

/** The HTTP API. */
final class Api {
    /** How long a call waits for a platform that is restarting or full. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final HttpClient http;
    private final String url;
    private final String base;
    private final @Nullable String token;
    private boolean reached;

    Api(String url, @Nullable String token) {
        if (!url.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?")) {
            throw new InvalidInput(
                    "--url", Words.quote(url) + " is not an address such as https://windfall.example.com.");
        }
        if (token != null && !token.matches("[\\x21-\\x7e]+")) {
            throw new InvalidInput("--token", "has spaces or other characters that no token has.");
        }
        this.url = url.replaceAll("/+$", "");
        base = this.url + "/api/v1";
        this.token = token;
        http = HttpClients.forAddress(url);
    }

    /** The same platform and token, for calls that are tried once. */
    Probe probe() {
        return new Probe(HttpClients.forAnyAddress(), url, token);
    }

    JsonNode get(String path) {
        return json(download(path));
    }

    /** Empty if there is no such thing. */
    Optional<JsonNode> find(String path) {
        HttpResponse<byte[]> response = send(request(path));
        return response.statusCode() == 404 ? Optional.empty() : Optional.of(json(body(response)));
    }

    byte[] download(String path) {
        return body(send(request(path)));
    }

    /** The key makes it safe to send again. */
    JsonNode post(String path, JsonNode document) {
        return json(body(send(withJson("POST", path, document)
                .header("Idempotency-Key", UUID.randomUUID().toString()))));
    }

    JsonNode put(String path, JsonNode document) {
        return json(body(send(withJson("PUT", path, document))));
    }

    /** The answer may be empty. */
    JsonNode delete(String path) {
        byte[] answer = body(send(request(path).DELETE()));
        return answer.length == 0 ? Json.MAPPER.missingNode() : json(answer);
    }

    /** All pages of a list, as one. */
    JsonNode all(String path) {
        ObjectNode whole = Json.MAPPER.createObjectNode();
        ArrayNode items = whole.putArray("items");
        for (boolean more = true; more; ) {
            JsonNode page = get(path + "?limit=500&offset=" + items.size());
            page.path("items").forEach(items::add);
            more = !page.path("items").isEmpty()
                    && items.size() < page.path("total").asInt();
        }
        return whole.put("total", items.size());
    }

    /** An id that the user typed, checked so that it can stand in a route. */
    static String id(String key, String id) {
        Require.that(ProjectRules.ID.matcher(id).matches(), key, ProjectRules.ID_RULE);
        return id;
    }

    /** It has its question mark, unless it is empty. */
    static String query(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&", values.isEmpty() ? "" : "?", ""));
    }

    /** Opens a stream of events. The latch opens when that ends, for whatever reason. */
    CountDownLatch endOfStream(String path) {
        CountDownLatch ended = new CountDownLatch(1);
        var unused = http.sendAsync(request(path).build(), HttpResponse.BodyHandlers.discarding())
                .whenComplete((answer, failure) -> ended.countDown());
        return ended;
    }

    /** Best effort, and quick: for a command that is being interrupted. */
    void notify(String method, String path) {
        http.sendAsync(
                        request(path)
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .timeout(Duration.ofSeconds(3))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .handle((answer, failure) -> true)
                .completeOnTimeout(true, 4, TimeUnit.SECONDS)
                .join();
    }

    JsonNode upload(String path, List<HistoryFiles.Item> files, Map<String, String> query) {
        String boundary = UUID.randomUUID().toString();
        List<HttpRequest.BodyPublisher> parts = new ArrayList<>();
        String opening = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        parts.add(HttpRequest.BodyPublishers.ofString(opening
                + "\"settings\"\r\nContent-Type: text/plain; charset=UTF-8\r\n\r\n"
                + Json.text(files.stream().map(HistoryFiles.Item::settings).toList()) + "\r\n"));
        for (HistoryFiles.Item file : files) {
            parts.add(HttpRequest.BodyPublishers.ofString(
                    opening + "\"file\"; filename=\"file\"\r\nContent-Type: application/octet-stream\r\n\r\n"));
            parts.add(HttpRequest.BodyPublishers.ofByteArray(file.bytes()));
            parts.add(HttpRequest.BodyPublishers.ofString("\r\n"));
        }
        parts.add(HttpRequest.BodyPublishers.ofString("--" + boundary + "--\r\n"));
        return json(body(send(request(path + query(query))
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.concat(parts.toArray(HttpRequest.BodyPublisher[]::new))))));
    }

    private HttpRequest.Builder withJson(String method, String path, JsonNode document) {
        return request(path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(Json.bytes(document)));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).timeout(Duration.ofMinutes(10));
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    /** An address that has never answered fails at once; one that has is waited for. */
    private HttpResponse<byte[]> send(HttpRequest.Builder request) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
                reached = true;
                if (!Set.of(429, 502, 503, 504).contains(response.statusCode())
                        || Instant.now().isAfter(deadline)) {
                    return response;
                }
            } catch (IOException e) {
                if (!reached || Instant.now().isAfter(deadline)) {
                    throw new Failure("Windfall is not reachable at " + base
                            + (e.getMessage() == null ? "." : ": " + e.getMessage()));
                }
            } catch (InterruptedException e) {
                throw new Failure("Interrupted.");
            }
            Home.pause(500);
        }
    }

    private byte[] body(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status < 300) {
            return response.body();
        }
        boolean problem =
                response.headers().firstValue("Content-Type").orElse("").startsWith(ProblemDocument.MEDIA_TYPE);
        String detail = problem
                ? Json.read(response.body(), ProblemDocument.class).detail()
                : status == 413
                        ? "The upload is too large. Send fewer files at a time, or see with windfall doctor whether a proxy limits it."
                        : base + " answered with the status " + status + ".";
        throw new Failure(
                status == 413 || (problem && Set.of(400, 404, 409).contains(status))
                        ? Failure.BAD_INPUT
                        : Failure.OTHER,
                detail);
    }

    private JsonNode json(byte[] body) {
        try {
            return Json.read(body, JsonNode.class);
        } catch (InvalidInput e) {
            throw new Failure(base + " did not answer with JSON. Check the address.");
        }
    }
}
