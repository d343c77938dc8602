package windfall.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import windfall.contracts.Json;
import windfall.contracts.events.Status;
import windfall.contracts.stored.StoredProgress;
import windfall.engine.statistics.Moments;
import windfall.kit.RunLog;
import windfall.outbox.AfterCommit;

/** Ends runs. Each method is called with the run locked, and does nothing to one that has ended. */
@Singleton
class Endings {
    private static final int MAX_ERROR = 8000;

    private final RunKind kind;
    private final Runs runs;
    private final Reports reports;
    private final AfterCommit afterCommit;
    private final Map<Status, Timer> durations = new EnumMap<>(Status.class);

    Endings(Runs runs, Reports reports, AfterCommit afterCommit, RunKind kind, MeterRegistry metrics) {
        this.kind = kind;
        this.runs = runs;
        this.reports = reports;
        this.afterCommit = afterCommit;
        Stream.of(Status.values())
                .filter(Status::ended)
                .forEach(status -> durations.put(
                        status,
                        Timer.builder("windfall.run.duration")
                                .description("From acceptance to the end")
                                .tags("kind", kind.names().noun(), "status", status.word())
                                .serviceLevelObjectives(LongStream.of(1, 2, 5, 15, 60, 300, 1800)
                                        .mapToObj(Duration::ofSeconds)
                                        .toArray(Duration[]::new))
                                .register(metrics)));
    }

    void finish(Run run, Object result) {
        ObjectNode document = Json.MAPPER.valueToTree(result);
        if (!finite(document)) {
            fail(run, true, "Some figures are too large to compute. Check the rates, growth and volatility.");
            return;
        }
        if (document.has("npv")) {
            // The running estimate was summed in the order of arrival, and a finished run must not show that.
            run.npv = StoredProgress.bytes(Moments.settled(
                    document.path("paths").asInt(),
                    document.at("/npv/mean").asDouble(),
                    document.at("/npv/standard_error").asDouble()));
        }
        runs.store(run, document);
        kind.attachment(result).ifPresent(content -> runs.attach(run, content));
        run.headline = reports.headline(document);
        end(run, Status.DONE);
    }

    void fail(Run run, boolean badInput, String reason) {
        if (!run.status.ended()) {
            run.errorKind = badInput ? "input" : "platform";
            run.error =
                    reason.substring(0, Math.min(reason.length(), MAX_ERROR)).replace('\0', ' ');
            end(run, Status.FAILED);
        }
    }

    void end(Run run, Status status) {
        if (run.status.ended()) {
            return;
        }
        run.status = status;
        run.needsStep = false;
        run.finishedAt = Run.now();
        runs.dropWork(run);
        reports.announceEnd(run);
        if (run.estimate) {
            // What a user tries out while editing is no news for the log or the alerts.
            return;
        }
        Duration took = Duration.between(run.createdAt, run.finishedAt);
        afterCommit.run(() -> RunLog.within(run.id, () -> {
            Objects.requireNonNull(durations.get(status)).record(took);
            Log.infof(
                    "Run %s after %d ms%s", status.word(), took.toMillis(), run.error == null ? "" : ": " + run.error);
        }));
    }

    private static boolean finite(JsonNode node) {
        return node.isNumber()
                ? Double.isFinite(node.asDouble())
                : node.valueStream().allMatch(Endings::finite);
    }
}
