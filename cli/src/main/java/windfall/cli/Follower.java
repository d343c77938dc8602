package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import windfall.cli.platform.Home;

/** Submits a run, shows its progress, and returns its result. Interrupting the command cancels the run. */
final class Follower {

    private static final int POLL_MILLIS = 500;

    private Follower() {}

    static JsonNode run(Api api, String route, JsonNode request) {
        String path = route + "/" + api.post(route, request).path("id").asText();
        Thread cancel = new Thread(() -> api.notify("POST", path + "/cancel"));
        Runtime.getRuntime().addShutdownHook(cancel);
        JsonNode run = follow(api, path);
        try {
            Runtime.getRuntime().removeShutdownHook(cancel);
        } catch (IllegalStateException shuttingDown) {
            throw new Failure("Interrupted.");
        }
        return switch (run.path("status").asText()) {
            case "done" -> run;
            case "cancelled" -> throw new Failure("The run was cancelled.");
            default ->
                throw new Failure(
                        run.path("error_kind").asText().equals("input") ? Failure.BAD_INPUT : Failure.OTHER,
                        run.path("error").asText());
        };
    }

    /** It asks now and then, which works through any proxy and restart. The run's event stream only tells it when to ask early. */
    private static JsonNode follow(Api api, String path) {
        CountDownLatch ended = api.endOfStream(path + "/events");
        boolean streams = true;
        ProgressLines lines = new ProgressLines();
        Instant start = Instant.now();
        while (true) {
            JsonNode run = api.get(path);
            JsonNode progress = run.path("progress");

            if (Console.isTerminal()) {
                Console.status(run.hasNonNull("finished_at") ? "" : ProgressLines.line(progress));
            } else {
                lines.forLog(progress, Duration.between(start, Instant.now()).toSeconds())
                        .ifPresent(Console::note);
            }
            if (run.hasNonNull("finished_at")) {
                return run;
            }
            if (streams) {
                streams = !opensSoon(ended);
            } else {
                Home.pause(POLL_MILLIS);
            }
        }
    }

    private static boolean opensSoon(CountDownLatch latch) {
        try {
            return latch.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new Failure("Interrupted.");
        }
    }
}
