package windfall.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import windfall.cli.platform.Home;
import windfall.cli.platform.LocalPlatform;
import windfall.cli.platform.Login;
import windfall.cli.platform.PlatformState;
import windfall.cli.report.Columns;
import windfall.contracts.Json;

/** windfall up, down and status. */
final class PlatformCommands {
    private PlatformCommands() {}

    private static void show(Output output, Optional<PlatformState> state) {
        ObjectNode document = Json.MAPPER
                .createObjectNode()
                .put("running", state.isPresent())
                .put("url", state.map(PlatformState::url).orElse(null))
                .put("kafka", state.map(PlatformState::kafka).orElse(null));
        document.set(
                "processes",
                Json.MAPPER.valueToTree(state.map(PlatformState::processes).orElse(List.of())));
        output.show(document, unused -> state.map(PlatformCommands::describe).orElse("Windfall is not running."));
    }

    private static String describe(PlatformState state) {
        Columns processes = new Columns();
        state.processes()
                .forEach(process ->
                        processes.row(process.name(), "pid " + process.pid(), process.ready() ? "ready" : "starting"));
        return "Windfall is running at " + state.url() + ", with Kafka at " + state.kafka() + ".\n" + processes
                + Login.token(Home.fromEnvironment())
                        .map(token -> "\nSign in at " + state.url() + "/#token=" + token)
                        .orElse("");
    }

    @Command(name = "up", description = "Start the local platform, and keep it running.")
    static final class Up implements Runnable {
        @Mixin
        Output output;

        @Override
        public void run() {
            show(output, Optional.of(new LocalPlatform(Home.fromEnvironment()).keep()));
        }
    }

    @Command(name = "down", description = "Stop the local platform. Its data stays.")
    static final class Down implements Runnable {
        @Mixin
        Output output;

        @Override
        public void run() {
            Home home = Home.fromEnvironment();
            home.state().ifPresent(running -> Console.note("Stopping the local platform."));
            new LocalPlatform(home).stop();
            show(output, Optional.empty());
        }
    }

    @Command(name = "status", description = "Say whether the local platform is running, and where.")
    static final class Status implements Runnable {
        @Mixin
        Output output;

        @Override
        public void run() {
            show(output, Home.fromEnvironment().state());
        }
    }
}
