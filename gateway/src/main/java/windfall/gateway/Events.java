package windfall.gateway;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.Json;
import windfall.contracts.events.ProblemDocument;
import windfall.contracts.events.Topic;
import windfall.engine.checks.InvalidInput;
import windfall.kit.http.Problems;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.Message;
import windfall.kit.kafka.Topics;

/** Relays the result topics to subscribers: all of them at /api/v1/events, or one run's under that run. */
@Singleton
class Events {
    private static final int MAX_SUBSCRIBERS = 2000;
    private static final long CHECK_MILLIS = 5000;
    private static final String EVERYTHING = "";

    private final Upstreams upstreams;
    private final Vertx vertx;
    private final Map<String, Topic> topics;

    /** Each with what it follows: everything, or a run as "valuations/ID". */
    private final Map<Subscriber, String> subscribers = new ConcurrentHashMap<>();

    Events(Upstreams upstreams, Vertx vertx, Topics names, MeterRegistry metrics) {
        this.upstreams = upstreams;
        this.vertx = vertx;
        topics = Stream.of(Topic.values()).collect(Collectors.toMap(names::name, topic -> topic));
        Gauge.builder("windfall.subscribers", subscribers::size)
                .description("Open streams of server-sent events")
                .register(metrics);
    }

    void install(@Observes Router router) {
        router.get("/api/v1/events")
                .order(400)
                .handler(context -> subscribe(context, EVERYTHING, subscriber -> subscriber.keepAlive()));
        for (String word : List.of("valuations", "options")) {
            router.get("/api/v1/" + word + "/:id/events")
                    .order(400)
                    .handler(context -> follow(context, word, word + "/" + context.pathParam("id")));
        }
    }

    /** Starts with the run's present state, and looks again now and then, so that no ending is missed. */
    private void follow(RoutingContext context, String word, String run) {
        fetch(context, word, run)
                .onFailure(failure -> Problems.send(
                        context,
                        failure instanceof Refusal refusal ? refusal.status() : 503,
                        String.valueOf(failure.getMessage())))
                .onSuccess(first -> subscribe(
                        context,
                        run,
                        subscriber -> fetch(context, word, run)
                                .onSuccess(document -> {
                                    boolean ended =
                                            !document.path("finished_at").isNull();
                                    ObjectNode progress = document.deepCopy()
                                            .retain("schema_version", "id", "name", "status", "watch_id")
                                            .setAll((ObjectNode) document.path("progress"));
                                    subscriber.send(
                                            ended ? "result" : "progress", Json.text(ended ? document : progress));
                                    if (ended) {
                                        subscriber.end();
                                    }
                                })
                                .onFailure(failure -> {
                                    if (failure instanceof Refusal refusal && refusal.status() < 500) {
                                        subscriber.end();
                                    }
                                })));
    }

    private Future<ObjectNode> fetch(RoutingContext context, String word, String run) {
        return upstreams
                .open(context, HttpMethod.GET, word, "/api/v1/" + run)
                .compose(request ->
                        request.putHeader("Accept", "application/json").send())
                .compose(answer -> answer.body().map(body -> {
                    if (answer.statusCode() != 200) {
                        throw new Refusal(
                                answer.statusCode(),
                                Json.read(body.getBytes(), ProblemDocument.class)
                                        .detail());
                    }
                    return Json.read(body.getBytes(), ObjectNode.class);
                }));
    }

    private void subscribe(RoutingContext context, String subject, Consumer<Subscriber> check) {
        if (subscribers.size() >= MAX_SUBSCRIBERS) {
            Problems.send(context, 429, "This gateway has " + MAX_SUBSCRIBERS + " subscribers already.");
            return;
        }
        Subscriber subscriber = new Subscriber(context);
        subscribers.put(subscriber, subject);
        check.accept(subscriber);
        vertx.setPeriodic(CHECK_MILLIS, timer -> {
            if (subscriber.gone()) {
                subscribers.remove(subscriber);
                vertx.cancelTimer(timer);
            } else {
                check.accept(subscriber);
            }
        });
    }

    @Incoming("events")
    void relay(ConsumerRecord<byte[], byte[]> record) {
        Topic topic = topics.get(record.topic());
        if (topic == null || subscribers.isEmpty()) {
            return;
        }
        String key = Message.key(record);
        String data;
        try {
            data = record.value() == null
                    ? Json.text(Map.of("id", key))
                    : Json.text(Json.read(record.value(), ObjectNode.class));
        } catch (InvalidInput foreign) {
            Log.warnf("A message on %s is not JSON, and is not relayed.", record.topic());
            return;
        }
        String run = topic == Topic.MARKET_MODELS
                ? "markets"
                : (topic == Topic.OPTIONS_RESULTS ? "options/" : "valuations/") + key;
        String event = topic == Topic.VALUATION_PROGRESS ? "progress" : record.value() == null ? "deleted" : "result";
        subscribers.forEach((subscriber, subject) -> {
            if (subject.equals(EVERYTHING)) {
                subscriber.send(topic.suffix() + (record.value() == null ? ".deleted" : ""), data);
            } else if (subject.equals(run)) {
                subscriber.send(event, data);
                if (topic != Topic.VALUATION_PROGRESS) {
                    subscriber.end();
                }
            }
        });
    }

    /** Open streams would hold up a graceful shutdown. */
    void stop(@Observes ShutdownEvent event) {
        subscribers.keySet().forEach(Subscriber::end);
    }
}
