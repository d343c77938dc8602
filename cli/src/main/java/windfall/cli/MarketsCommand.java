package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import windfall.cli.platform.Service;
import windfall.cli.report.HistoryReport;
import windfall.contracts.Json;

/** windfall markets. */
@Command(name = "markets", description = "List, show, restore, export and delete the markets that a platform holds.")
final class MarketsCommand {

    /** What each of these commands on one market takes. */
    static final class Market {

        @Parameters(index = "0", paramLabel = "ID", description = "The market's id.")
        String id = "";

        @Mixin
        Output output;

        @Mixin
        Target target;

        void use(BiConsumer<Api, String> job) {
            String route = "/markets/" + Api.id("ID", id);
            target.use(EnumSet.of(Service.MARKETS), api -> job.accept(api, route));
        }
    }

    @Command(description = "List the markets.")
    void list(@Mixin Output output, @Mixin Target target) {
        target.use(EnumSet.of(Service.MARKETS), api -> output.show(api.all("/markets"), HistoryReport::markets));
    }

    @Command(description = "Show a market's hours and its newest versions.")
    void show(@Mixin Market market) {
        market.use((api, route) -> {
            JsonNode versions = api.get(route + "/models?limit=20").path("items");
            // A deleted market's versions stay for a time.
            ObjectNode summary = (ObjectNode)
                    (versions.isEmpty()
                            ? api.get(route)
                            : api.find(route)
                                    .orElseGet(() -> Json.MAPPER
                                            .createObjectNode()
                                            .put("id", market.id)
                                            .put("deleted", true)));
            market.output.show(summary.set("models", versions), HistoryReport::market);
        });
    }

    @Command(description = "Make an earlier version's hours and model the latest, as a new version.")
    void restore(
            @Mixin Market market,
            @Parameters(index = "1", paramLabel = "VERSION", description = "The version's number.") int version) {
        market.use((api, route) -> market.output.show(
                api.post(route + "/models/" + version + "/restore", Json.MAPPER.createObjectNode()),
                HistoryReport::changed));
    }

    @Command(description = "Remove a span of hours, and fit the rest.")
    void remove(
            @Mixin Market market,
            @Option(
                            names = "--from",
                            required = true,
                            paramLabel = "TIME",
                            description = "The first hour to remove, such as 2026-01-01T13:00Z, or a date.")
                    String from,
            @Option(names = "--to", required = true, paramLabel = "TIME", description = "The first hour that stays.")
                    String to,
            @Option(names = "--series", paramLabel = "NAME", description = "price, wind or solar. Default: all.")
                    @Nullable
                    String series) {
        Map<String, String> query = new TreeMap<>(Map.of("from", from, "to", to));
        Optional.ofNullable(series).ifPresent(name -> query.put("series", name));
        market.use((api, route) ->
                market.output.show(api.delete(route + "/history" + Api.query(query)), HistoryReport::changed));
    }

    @Command(description = "Write a market's hours as a CSV file that Windfall reads.")
    void export(
            @Mixin Market market,
            @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.") Path file,
            @Option(
                            names = "--model-version",
                            paramLabel = "N",
                            description = "The hours of this version. Default: those stored now.")
                    @Nullable
                    Integer version) {
        UserFiles.checkWritable(file);
        market.use((api, route) -> UserFiles.write(
                file, api.download(route + "/history.csv" + (version == null ? "" : "?version=" + version))));
    }

    @Command(description = "Delete a market's hours. Its versions stay for a time, and can be restored.")
    void delete(@Mixin Market market) {
        market.use((api, route) -> {
            JsonNode last = api.get(route);
            api.delete(route);
            market.output.show(
                    last,
                    unused -> "The market " + market.id + " is deleted."
                            + (last.hasNonNull("version")
                                    ? " To bring it back: windfall markets restore " + market.id + " "
                                            + last.get("version")
                                    : ""));
        });
    }
}
