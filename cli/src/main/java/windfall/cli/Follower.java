package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import windfall.cli.platform.Home;
import windfall.engine.checks.Money;

/** Submits a run, shows its progress, and returns its result. Interrupting the command cancels the run. */
final class Follower {
    private static final int BAR = 30;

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
        int shownTenths = -1;
        for (int polls = 0; ; polls++) {
            JsonNode run = api.get(path);
            JsonNode progress = run.path("progress");
            int tenths = (int) (10 * progress.path("share").asDouble());
            if (Console.isTerminal()) {
                Console.status(run.hasNonNull("finished_at") ? "" : line(progress));
            } else if (tenths != shownTenths) {
                Console.note(line(progress));
                shownTenths = tenths;
            }
            if (run.hasNonNull("finished_at")) {
                return run;
            }
            Home.pause(polls < 40 ? 60 : 250);
        }
    }

    private static String line(JsonNode progress) {
        int filled = (int) (BAR * progress.path("share").asDouble());
        String estimate = progress.hasNonNull("npv_mean")
                ? String.format(
                        Locale.ROOT,
                        "  %d of %d paths, NPV %s +/- %s",
                        progress.path("paths_done").asInt(),
                        progress.path("paths").asInt(),
                        Money.of(progress.path("npv_mean").asDouble()),
                        Money.of(progress.path("npv_standard_error").asDouble()))
                : "";
        return String.format(
                Locale.ROOT,
                "[%s%s] %3.0f %%%s",
                "#".repeat(filled),
                ".".repeat(BAR - filled),
                100 * progress.path("share").asDouble(),
                estimate);
    }
}
