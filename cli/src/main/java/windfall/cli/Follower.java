package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import windfall.cli.platform.Home;

/** Submits a run, shows its progress, and returns its result. Interrupting the command cancels the run. */
final class Follower {

    private Follower() {}

    static JsonNode run(Api api, String route, JsonNode request) {
        String path = route + "/" + api.post(route, request).path("id").asText();
        Thread cancel = new Thread(() -> api.notify("POST", path + "/cancel"));
        Runtime.getRuntime().addShutdownHook(cancel);
        JsonNode run = follow(api, path);
        Runtime.getRuntime().removeShutdownHook(cancel);
        return switch (run.path("status").asText()) {
            case "done" -> run;
            case "cancelled" -> throw new Failure("The run was cancelled.");
            default ->
                throw new Failure(
                        run.path("error_kind").asText().equals("input") ? Failure.BAD_INPUT : Failure.OTHER,
                        run.path("error").asText());
        };
    }

    private static JsonNode follow(Api api, String path) {
        ProgressLines lines = new ProgressLines();
        Instant start = Instant.now();
        for (int polls = 0; ; polls++) {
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
            Home.pause(polls < 40 ? 60 : 250);
        }
    }
}
