package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import windfall.cli.platform.Service;
import windfall.cli.report.Columns;
import windfall.cli.report.OptionReport;
import windfall.cli.report.ValuationReport;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;

/** windfall runs. */
@Command(
        name = "runs",
        description = "List, fetch, cancel and delete the valuations and options that a platform holds.")
final class RunsCommand {

    private static final String VALUATIONS = "/valuations";
    private static final String OPTIONS = "/options";
    private static final int MOST_LISTED = 500;

    /** What each of these commands on one run takes. */
    static final class Run {

        @Parameters(index = "0", paramLabel = "ID", description = "The run's id.")
        String id = "";

        @Option(names = "--option", description = "It is an option, where a valuation has the same id.")
        boolean option;

        @Mixin
        Output output;

        @Mixin
        Target target;

        /** The job gets the run's route. */
        void use(BiConsumer<Api, String> job) {
            String name = "/" + Api.id("ID", id);
            target.use(
                    EnumSet.of(Service.VALUATION, Service.OPTIONS),
                    api -> job.accept(
                            api,
                            Stream.of(VALUATIONS + name, OPTIONS + name)
                                    .skip(option ? 1 : 0)
                                    .filter(route -> api.find(route).isPresent())
                                    .findFirst()
                                    .orElseThrow(() -> new InvalidInput(
                                            "ID",
                                            "There is no run " + Words.quote(id) + ". See windfall runs list."))));
        }
    }

    @Command(description = "List the newest runs.")
    void list(
            @Option(
                            names = "--status",
                            paramLabel = "STATUS",
                            defaultValue = "",
                            description = "queued, running, done, failed or cancelled.")
                    String status,
            @Option(
                            names = "--search",
                            paramLabel = "TEXT",
                            defaultValue = "",
                            description = "A part of the name or the id.")
                    String search,
            @Option(
                            names = "--limit",
                            paramLabel = "N",
                            defaultValue = "20",
                            description = "How many, up to " + MOST_LISTED + ". Default: 20.")
                    int limit,
            @Mixin Output output,
            @Mixin Target target) {
        Require.within("--limit", limit, 1, MOST_LISTED);
        String query = Api.query(Map.of("status", status, "search", search, "limit", Integer.toString(limit)));
        target.use(EnumSet.of(Service.VALUATION, Service.OPTIONS), api -> {
            JsonNode valuations = api.get(VALUATIONS + query);
            JsonNode options = api.get(OPTIONS + query);
            ObjectNode page = Json.MAPPER
                    .createObjectNode()
                    .put(
                            "total",
                            valuations.path("total").asLong()
                                    + options.path("total").asLong());
            Stream.concat(ofKind("valuation", valuations), ofKind("option", options))
                    .sorted(Comparator.comparing((JsonNode run) ->
                                    Instant.parse(run.path("created_at").asText()))
                            .reversed())
                    .limit(limit)
                    .forEach(page.putArray("items")::add);
            output.show(page, RunsCommand::table);
        });
    }

    private static Stream<JsonNode> ofKind(String kind, JsonNode page) {
        return page.path("items").valueStream().map(run -> ((ObjectNode) run).put("kind", kind));
    }

    private static String table(JsonNode page) {
        Columns table = new Columns().row("Id", "Kind", "Status", "Made", "Name");
        page.path("items")
                .forEach(run -> table.row(
                        run.path("id").asText(),
                        run.path("kind").asText(),
                        run.path("status").asText(),
                        Instant.parse(run.path("created_at").asText())
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString(),
                        run.path("name").asText()));
        return "Runs: " + page.path("total") + "." + (page.path("items").isEmpty() ? "" : "\n\n" + table);
    }

    @Command(description = "Print a run's result, or its status if it has none.")
    void fetch(@Mixin Run run, @Mixin Exports exports) {
        exports.check();
        run.use((api, route) -> {
            JsonNode result = api.get(route);
            boolean done = result.path("status").asText().equals("done");
            Require.that(
                    !exports.any() || (done && route.startsWith(VALUATIONS)),
                    "ID",
                    "Only a valuation that is done has files to write.");
            run.output.show(
                    result,
                    !done ? RunsCommand::status : route.startsWith(OPTIONS) ? OptionReport::of : ValuationReport::of);
            exports.write(api, route);
        });
    }

    private static String status(JsonNode run) {
        return "The run " + run.path("id").asText() + " has the status "
                + run.path("status").asText() + "."
                + (run.hasNonNull("error") ? " " + run.path("error").asText() : "");
    }

    @Command(description = "Stop a run that has not ended.")
    void cancel(@Mixin Run run) {
        run.use((api, route) ->
                run.output.show(api.post(route + "/cancel", Json.MAPPER.createObjectNode()), RunsCommand::status));
    }

    @Command(description = "Delete a run and its result for good.")
    void delete(@Mixin Run run) {
        run.use((api, route) -> {
            api.delete(route);
            run.output.show(
                    Json.MAPPER.createObjectNode().put("id", run.id), unused -> "The run " + run.id + " is deleted.");
        });
    }
}
