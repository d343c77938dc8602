package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.cli.platform.Home;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;

/** The command with no platform running. */
class LauncherTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "finance.discount_rate=7 | Did you mean 0.07?",
                "wind.capacity=1 | Did you mean capacity_mw?",
                "market={history: [none.csv]} | There is no such file",
                "oops | key.path=value"
            })
    void badInputIsRefusedBeforeAnyPlatformStarts(String change, String message) {
        Local local = new Local();
        Programs.Outcome outcome = local.windfall("run", Local.example("silvano-2024"), "--set", change);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
        assertThat(Path.of(local.environment.get("WINDFALL_HOME"))).isEmptyDirectory();
    }

    @Test
    void portThatIsTakenGetsOneSentence() throws IOException {
        Local local = new Local();
        try (ServerSocket taken = new ServerSocket(
                Integer.parseInt(local.environment.get("WINDFALL_KAFKA_PORT")), 1, InetAddress.getLoopbackAddress())) {
            Programs.Outcome outcome = local.windfall("up");
            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err())
                    .endsWith("Port " + taken.getLocalPort()
                            + " is taken: stop what uses it, or set WINDFALL_KAFKA_PORT to a free port.\n");
        }
    }

    @Test
    void jdkThatIsTooOldGetsOneSentence() throws IOException {
        Path jdk = Programs.folder("jdk");
        assertThat(Files.writeString(
                                Files.createDirectory(jdk.resolve("bin")).resolve("java"),
                                "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        Local local = new Local();
        local.environment.put("JAVA_HOME", jdk.toString());
        assertThat(local.windfall("up").err())
                .startsWith("Windfall needs a JDK 17 or newer")
                .contains("is version 8")
                .hasLineCount(1);
    }

    @Test
    @Thorough
    void releaseArchiveRunsTheMainJobAsAnOrdinaryUserInAPathWithASpace(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("my windfall"));
        File archive =
                Cases.ROOT.resolve("release/target").toFile().listFiles((parent, name) -> name.endsWith(".tar"))[0];
        Programs.run(Programs.need("tar"), "-xf", archive.toString(), "-C", folder.toString(), "--strip-components=1")
                .ok();
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            Programs.run("chown", "-R", "65534", temporary.toString()).ok();
            command.addAll(List.of(Programs.need("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of(
                "sh",
                "-c",
                "cd \"$0\" && exec ./windfall run examples/abadie-chamorro-2023.yaml --json",
                folder.toString()));
        Map<String, String> environment = new Local().environment;
        environment.put("WINDFALL_HOME", temporary.resolve("my data").toString());
        Cases.assertExpected(
                "abadie-chamorro-2023.yaml",
                Programs.run(environment, "", command).json());
        assertThat(new Home(temporary.resolve("my data")).state()).isEmpty();
    }
}
