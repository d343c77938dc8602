package windfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;

class FollowerTest {
    @Test
    void commandThatCannotFollowItsRunCancelsItAndEnds() throws IOException {
        List<String> calls = new CopyOnWriteArrayList<>();
        HttpServer platform = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        platform.createContext("/", exchange -> {
            calls.add(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath());
            byte[] body = "{\"id\": \"r\"}".getBytes(StandardCharsets.UTF_8);
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(exchange.getRequestMethod().equals("POST") ? 202 : 500, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        platform.start();
        Process command = new ProcessBuilder(Child.java(
                        List.of("-XX:TieredStopAtLevel=1"),
                        Main.class,
                        "run",
                        Path.of(System.getProperty("windfall.root"), "examples/abadie-chamorro-2023.yaml")
                                .toString(),
                        "--url",
                        "http://localhost:" + platform.getAddress().getPort()))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(command.onExit()).succeedsWithin(Duration.ofMinutes(2));
            assertThat(command.exitValue()).isEqualTo(Failure.OTHER);
            assertThat(calls).contains("POST /api/v1/valuations/r/cancel");
        } finally {
            command.destroyForcibly();
            platform.stop(0);
        }
    }
}
