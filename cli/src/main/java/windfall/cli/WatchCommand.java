package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Home;
import windfall.cli.platform.Service;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.MarketBlock;

/** windfall watch. */
@Command(
        name = "watch",
        description = "Value a project again whenever its market has a new model. The watch lives in the platform.",
        sortOptions = false)
final class WatchCommand implements Runnable {
    @Mixin
    InputFile input;

    @Option(names = "--id", paramLabel = "ID", description = "The watch's id. Default: the file's name.")
    @Nullable
    String id;

    @Option(
            names = "--min-interval-seconds",
            paramLabel = "N",
            description = "The least time between two runs. Default: 10.")
    @Nullable
    Integer interval;

    @Option(names = "--follow", description = "Stay, and print each result until interrupted.")
    boolean follow;

    @Option(names = "--delete", description = "End the watch. Its results stay.")
    boolean delete;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        String name = id != null
                ? id
                : String.valueOf(input.file.getFileName())
                        .replaceFirst("\\.[^.]*$", "")
                        .replaceAll("[^A-Za-z0-9._-]", "-");
        Api.id("--id", name);
        if (delete) {
            target.use(EnumSet.of(Service.VALUATION), api -> api.delete("/watches/" + name));
            output.show(Json.MAPPER.createObjectNode().put("id", name), unused -> "The watch " + name + " has ended.");
            return;
        }
        LocalProject project = input.project();
        MarketBlock market = project.file().project().market();
        if (!market.fromHistory() || market.version() != null) {
            throw new InvalidInput(
                    "market", "A watch follows a market's newest model, so it needs market.id, and no market.version.");
        }
        target.use(project.needs(Service.VALUATION), api -> {
            ObjectNode document = project.upload(api);
            document.withObject("/market").remove("version");
            JsonNode watch = api.put(
                    "/watches/" + name + (interval == null ? "" : "?min_interval_seconds=" + interval), document);
            output.show(
                    watch,
                    unused -> "The watch " + name + " follows the market "
                            + watch.path("market").asText()
                            + " while the platform is up. Its results are on the page, and on the topic of results with this watch_id.");
            if (follow) {
                follow(api, name);
            }
        });
    }

    private void follow(Api api, String name) {
        for (String shown = ""; ; Home.pause(1000)) {
            JsonNode latest = api.get("/valuations?limit=1&watch_id=" + name).at("/items/0");
            if (latest.hasNonNull("finished_at") && !latest.path("id").asText().equals(shown)) {
                shown = latest.path("id").asText();
                output.show(
                        api.get("/valuations/" + shown),
                        run -> run.path("finished_at").asText() + ", version "
                                + run.at("/market_model/version").asText("?") + ": "
                                + run.path(run.has("verdict") ? "verdict" : "error")
                                        .asText("cancelled")
                                + run.path("warnings")
                                        .valueStream()
                                        .map(warning -> "\n  Warning: " + warning.asText())
                                        .collect(Collectors.joining()));
            }
        }
    }
}
