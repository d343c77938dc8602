package windfall.cli;

import java.util.EnumSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Service;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;

/** windfall dead-letters. */
@Command(
        name = "dead-letters",
        description = "List the newest messages that could not be handled, or send one again.",
        sortOptions = false)
final class DeadLettersCommand implements Runnable {
    @Option(names = "--replay", paramLabel = "ID", description = "Send this one to its topic again.")
    @Nullable
    String replay;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        if (replay != null && !replay.matches("\\d+-\\d+")) {
            throw new InvalidInput("--replay", "must be an id from the list, such as 0-17.");
        }
        target.use(EnumSet.of(Service.GATEWAY), api -> {
            if (replay != null) {
                output.show(
                        api.post("/dead-letters/" + replay + "/replay", Json.MAPPER.createObjectNode()),
                        letter ->
                                "Sent " + replay + " to " + letter.path("topic").asText() + " again.");
            } else {
                output.show(
                        api.get("/dead-letters"),
                        page -> "Dead letters: " + page.path("total") + "."
                                + page.path("items")
                                        .valueStream()
                                        .map(letter -> "\n\n"
                                                + letter.path("id").asText() + "  "
                                                + letter.path("at").asText() + "  "
                                                + letter.path("topic").asText() + "  key "
                                                + Words.quote(letter.path("key").asText()) + "\n"
                                                + letter.path("cause")
                                                        .asText()
                                                        .indent(2)
                                                        .stripTrailing())
                                        .collect(Collectors.joining()));
            }
        });
    }
}
