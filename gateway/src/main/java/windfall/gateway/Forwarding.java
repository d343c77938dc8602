package windfall.gateway;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import windfall.kit.http.Problems;

/** Streams each API request to the service that owns its route, and the answer back. */
@Singleton
class Forwarding {
    private static final List<String> RETURNED = List.of(
            "Content-Type",
            "Content-Length",
            "Content-Disposition",
            "Location",
            "Retry-After",
            "WWW-Authenticate",
            "Windfall-Engine-Version");

    private final Upstreams upstreams;

    Forwarding(Upstreams upstreams) {
        this.upstreams = upstreams;
    }

    void install(@Observes Router router) {
        router.route("/api/*").order(500).handler(this::forward);
    }

    private void forward(RoutingContext context) {
        HttpServerRequest request = context.request();
        String[] steps = context.normalizedPath().split("/", -1);
        String word = steps.length > 3 && steps[2].equals("v1") ? steps[3] : "";
        if (!upstreams.serves(word)) {
            if (word.equals("dead-letters") || word.equals("checkup")) {
                context.next();
            } else {
                Problems.send(context, 404, "This route is not part of the API. See /q/swagger-ui.");
            }
            return;
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        Pipe<Buffer> body = request.pipe().endOnFailure(false);
        upstreams
                .open(
                        context,
                        request.method(),
                        word,
                        context.normalizedPath() + (request.query() == null ? "" : "?" + request.query()))
                .compose(upstream -> {
                    String length = request.getHeader("Content-Length");
                    // curl labels any body a form unless told otherwise, and a form would be parsed before the service
                    // saw it.
                    String type = request.getHeader("Content-Type");
                    if (type == null || type.startsWith("application/x-www-form-urlencoded")) {
                        upstream.putHeader("Content-Type", "application/octet-stream");
                    }
                    if (length == null) {
                        upstream.setChunked(!request.method().name().equals("GET"));
                    } else {
                        upstream.putHeader("Content-Length", length);
                    }
                    // A body that breaks off must not look complete to the service.
                    body.to(upstream).onFailure(failure -> upstream.reset());
                    return upstream.response();
                })
                .onSuccess(answer -> relay(answer, context.response()))
                .onFailure(failure -> {
                    body.close();
                    context.response().putHeader("Retry-After", "5");
                    Problems.send(
                            context,
                            503,
                            "The service behind /api/v1/" + word + " is not reachable. Try again shortly.");
                });
    }

    private static void relay(HttpClientResponse answer, HttpServerResponse response) {
        response.setStatusCode(answer.statusCode());
        RETURNED.forEach(name -> answer.headers().getAll(name).forEach(value -> response.putHeader(name, value)));
        response.setChunked(answer.getHeader("Content-Length") == null && answer.statusCode() != 204);
        answer.pipe().endOnFailure(false).to(response).onFailure(failure -> {
            response.reset();
            answer.request().reset();
        });
    }
}
