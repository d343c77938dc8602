package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;

/** A command that is typed in a terminal leaves the platform up for a while. */
@EnabledOnOs(OS.LINUX)
class IdlePlatformTest {
    private static final String STARTING = "Starting the local platform";
    private static final String STAYS = "The platform stays up until it has been idle for ";
    private static final String COMMAND = "'" + Cases.ROOT.resolve("windfall") + "' run '"
            + Local.example("abadie-chamorro-2023") + "' --set simulation.paths=2 --set sweep=null";

    /** The program script of util-linux gives the command a terminal. */
    private static String inTerminal(Local local, String command) {
        return Programs.run(
                        local.environment,
                        "",
                        List.of(Programs.need("script"), "--quiet", "--return", "--command", command, "/dev/null"))
                .ok()
                .out();
    }

    private static List<ProcessHandle> allProcesses(Local local) {
        ProcessHandle supervisor = ProcessHandle.of(local.processes().get("gateway"))
                .flatMap(ProcessHandle::parent)
                .orElseThrow();
        return Stream.concat(
                        Stream.of(supervisor),
                        Stream.concat(
                                supervisor.descendants(),
                                ProcessHandle.of(local.processes().get("postgres")).stream()))
                .toList();
    }

    @Test
    @Thorough
    void secondCommandFindsItUpAndThenItStopsByItself() throws IOException {
        try (Local local = new Local()) {
            assertThat(inTerminal(local, COMMAND)).contains(STARTING, STAYS + "10 min");
            List<ProcessHandle> processes = allProcesses(local);
            Path script = Files.writeString(Programs.folder("script").resolve("value.sh"), COMMAND + "\ntrue\n");
            assertThat(inTerminal(local, "sh '" + script + "'")).contains("NPV").doesNotContain(STARTING, STAYS);

            local.environment.put("WINDFALL_IDLE_TIMEOUT", "PT1S");
            assertThat(inTerminal(local, COMMAND)).contains(STAYS + "1 s").doesNotContain(STARTING);
            Web.until(() -> processes.stream().filter(ProcessHandle::isAlive).toList(), List::isEmpty);
            assertThat(local.processes()).isEmpty();
        }
    }

    @Test
    @Thorough
    void commandWithOtherSettingsStartsItAnewAndAScriptThenLeavesNothing() {
        try (Local local = new Local()) {
            inTerminal(local, COMMAND);
            local.environment.put("WINDFALL_BATCH_ATTEMPTS", "5");
            assertThat(local.windfall("run", Local.example("kuckshinrichs-2017"))
                            .ok()
                            .err())
                    .contains(STARTING)
                    .doesNotContain(STAYS);
            assertThat(local.processes()).isEmpty();
        }
    }
}
