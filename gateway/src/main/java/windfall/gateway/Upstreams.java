package windfall.gateway;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.config.Config;
import windfall.kit.kafka.Traces;

/** The services behind the gateway, by the first word of a route. */
@Singleton
class Upstreams {
    private static final List<String> FORWARDED = List.of("Authorization", "Accept", "Content-Type", "Idempotency-Key");

    private final HttpClient http;
    private final Map<String, String> urls;

    Upstreams(Vertx vertx, Config config) {
        http = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(5000).setKeepAliveTimeout(20),
                new PoolOptions().setHttp1MaxSize(200));
        UnaryOperator<String> url = name -> config.getValue("windfall." + name + "-url", String.class);
        urls = Map.of(
                "valuations",
                url.apply("valuation"),
                "estimates",
                url.apply("valuation"),
                "watches",
                url.apply("valuation"),
                "options",
                url.apply("options"),
                "markets",
                url.apply("markets"),
                "sites",
                url.apply("markets"),
                "history",
                url.apply("markets"));
    }

    boolean serves(String word) {
        return urls.containsKey(word);
    }

    /** A request with the caller's token and content headers, and no others. */
    Future<HttpClientRequest> open(RoutingContext caller, HttpMethod method, String word, String pathAndQuery) {
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(urls.get(word))
                .setURI(pathAndQuery)
                .setIdleTimeout(TimeUnit.MINUTES.toMillis(10));
        FORWARDED.forEach(
                name -> caller.request().headers().getAll(name).forEach(value -> options.addHeader(name, value)));
        Optional.of(Traces.current())
                .filter(trace -> !trace.isEmpty())
                .ifPresent(trace -> options.putHeader("traceparent", trace));
        return http.request(options);
    }
}
