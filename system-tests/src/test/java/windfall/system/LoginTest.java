package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.junit.jupiter.api.Test;
import windfall.contracts.Thorough;

/** A local platform with WINDFALL_LOGIN, as its owner and another user of the machine meet it. */
@Thorough
class LoginTest {
    @Test
    void onlyTheOwnerGetsIn() throws IOException {
        try (Local local = new Local()) {
            local.environment.put("WINDFALL_LOGIN", "true");
            String link = local.windfall("up").ok().out().replaceFirst("(?s).*Sign in at \\S+/(#\\S+).*", "$1");
            local.environment.remove("WINDFALL_LOGIN");
            Path file = Path.of(local.environment.get("WINDFALL_HOME"), "login.token");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            String token = Files.readString(file);
            assertThat(local.processes().values())
                    .noneMatch(pid -> ProcessHandle.of(pid)
                            .orElseThrow()
                            .info()
                            .commandLine()
                            .orElseThrow()
                            .contains(token));

            assertThat(local.web.get("valuations").status()).isEqualTo(401);
            assertThat(new Web(local.web.url(), "guessed").get("valuations").status())
                    .isEqualTo(401);
            try (Admin stranger = local.bus.admin()) {
                assertThatThrownBy(() -> stranger.listTopics(new ListTopicsOptions().timeoutMs(3000))
                                .names()
                                .get())
                        .isInstanceOf(ExecutionException.class);
            }

            assertThat(local.windfall("doctor").ok().out()).contains("asks for the token");
            try (Chromium browser = new Chromium(local.web.url())) {
                browser.open("").see("Open the link").open(link).see("Examples").assertNoErrors();
                assertThat(browser.page.url()).doesNotContain(token);
            }

            local.windfall("down").ok();
            local.windfall("up").ok();
            assertThat(local.web.get("valuations").status()).isEqualTo(401);
            assertThat(file).hasContent(token);

            local.windfall("down").ok();
            local.environment.put("WINDFALL_LOGIN", "false");
            assertThat(local.up().web.get("valuations").status()).isEqualTo(200);
            local.environment.put("WINDFALL_LOGIN", "true");
            assertThat(local.windfall("up").err()).contains("running with no login");
        }
    }
}
