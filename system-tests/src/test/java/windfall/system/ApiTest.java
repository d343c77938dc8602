package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

@ExtendWith(SharedPlatform.class)
class ApiTest {
    private final Local local;
    private final Web web;

    ApiTest(Local local) {
        this.local = local;
        web = local.web;
    }

    @Test
    void errorsAreProblemDocumentsThatListEveryWrongField() {
        Web.Reply reply = web.call(
                "POST",
                "valuations",
                Web.small("finance.tax_rate=35", "wind.size=1"),
                "Content-Type",
                "application/x-www-form-urlencoded");
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.headers().get("content-type").get(0)).startsWith("application/problem+json");
        assertThat(reply.json().path("errors").findValuesAsText("key"))
                .containsExactly("wind.size", "finance.tax_rate");
        assertThat(web.call("POST", "valuations", Web.small("market={history: [/etc/hosts]}"))
                        .body())
                .contains("only the command line can open");
        assertThat(web.call("POST", "valuations", Web.small("market={id: nowhere}"))
                        .body())
                .contains("There is no market 'nowhere'");
        assertThat(web.call(
                                "POST",
                                "valuations",
                                Web.small(
                                        "simulation.paths=1000000",
                                        "lifetime_years=60",
                                        "sweep.electrolyser_mw.step=0.01",
                                        "grid.import_limit_mw=1"))
                        .body())
                .contains("WINDFALL_MAX_RUN_SECONDS");
        assertThat(web.call("POST", "valuations", "#".repeat(300_000)).status()).isEqualTo(413);
        assertThat(web.get("valuations?limit=0").status()).isEqualTo(400);
        assertThat(web.get("valuations/none").json().path("status").asInt()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "valuations|GET, POST",
                "valuations/any|GET, DELETE",
                "markets/any/history|POST, DELETE",
                "dead-letters|GET"
            })
    void wrongMethodIsToldTheRightOnes(String route, String methods) {
        Web.Reply reply = web.call("PUT", route, "");
        assertThat(reply.status()).isEqualTo(405);
        assertThat(reply.headers().get("allow")).containsExactly(methods);
    }

    @Test
    void twoThousandFilesUploadAtOnceAndMoreAreRefusedByName() throws IOException {
        Path folder = Programs.folder("days");
        List<Object> command = new ArrayList<>(List.of("fit", "--market", "days", "--time-zone", "Europe/Madrid"));
        for (int day = 0; day < 2000; day++) {
            command.add(Files.writeString(
                    folder.resolve("prices-of-the-day-ahead-auction-" + "x".repeat(80) + day + ".csv"),
                    "time,price_eur_mwh\n" + Instant.EPOCH.plus(Duration.ofDays(18_000 + day)) + ",50\n"
                            + Instant.EPOCH.plus(Duration.ofDays(18_000 + day).plusHours(1)) + ",60\n"));
        }

        local.windfall(command.toArray());
        assertThat(web.get("markets/days").json().path("price_hours").asInt()).isEqualTo(4000);

        String part = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\nx\r\n";
        for (int files : new int[] {2001, 3000}) {
            assertThat(web.call(
                                    "POST",
                                    "markets/days/history",
                                    part.repeat(files) + "--b--\r\n",
                                    "Content-Type",
                                    "multipart/form-data; boundary=b")
                            .body())
                    .contains("up to 2000 files");
        }
    }

    @Test
    void idempotencyKeyGivesOneRun() {
        JsonNode first = web.ended(web.submit("valuations", "once", Web.small()));
        assertThat(web.call("POST", "valuations", Web.small(), "Idempotency-Key", "once")
                        .headers()
                        .get("location"))
                .containsExactly("/api/v1/valuations/once");
        assertThat(web.call("POST", "valuations", Web.small("name=other"), "Idempotency-Key", "once")
                        .status())
                .isEqualTo(409);
        assertThat(web.ended("valuations/once")).isEqualTo(first);
    }

    @Test
    void smallRunPassesALargeOneWhichCanBeCancelledAndDeleted() {
        String large =
                web.submit("valuations", "large", Cases.example("abadie-chamorro-2023", "simulation.paths=200000"));
        Web.until(() -> web.get(large).json().at("/progress/paths_done").asInt(), done -> done > 0);
        web.done("valuations", Web.small());
        assertThat(web.get(large).json().at("/progress/share").asDouble()).isLessThan(0.5);
        assertThat(web.call("POST", large + "/cancel", "").json().path("status").asText())
                .isEqualTo("cancelled");
        assertThat(web.get(large + "/workbook.xlsx").status()).isEqualTo(409);
        assertThat(web.call("DELETE", large, "").status()).isEqualTo(204);
        assertThat(local.bus
                        .awaitKey(Topic.VALUATION_RESULTS, "large", 2)
                        .get(1)
                        .value())
                .isNull();
    }

    @Test
    @Thorough
    void twoHundredRunsFromTwentyClientsAllFinish() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(20);
        List<Future<JsonNode>> runs = clients.invokeAll(Collections.<Callable<JsonNode>>nCopies(
                200, () -> web.done("valuations", Web.small("simulation.paths=32"))));
        clients.shutdown();
        for (Future<JsonNode> run : runs) {
            assertThat(Web.figures(run.get())).isEqualTo(Web.figures(runs.get(0).get()));
        }
        assertThat(web.get("valuations?status=done&limit=7&offset=190").json().path("items"))
                .hasSize(7);
    }

    @Test
    void runsEventsEndWithItsResult() {
        String run = web.submit("valuations", "followed", Web.small("simulation.paths=8000"));
        assertThat(web.get(run + "/events").body())
                .containsSubsequence("event: progress", "event: result", "\"status\":\"done\"");
    }

    @Test
    void foreignHostOrOriginIsRefused() throws IOException {
        assertThat(web.call("GET", "valuations", "", "Origin", "https://elsewhere.example")
                        .status())
                .isEqualTo(403);
        assertThat(web.call("GET", "valuations", "", "Origin", web.url()).status())
                .isEqualTo(200);
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(web.url()).getPort())) {
            socket.getOutputStream()
                    .write("GET /api/v1/valuations HTTP/1.0\r\nHost: elsewhere.example\r\n\r\n"
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains(" 403 ");
        }
    }

    @Test
    @Thorough
    void deletedMarketKeepsTheVersionsThatRunsReferTo() {
        assertThat(web.call("PUT", "markets/brief", "{time_zone: Europe/Berlin}")
                        .json()
                        .path("currency")
                        .asText())
                .isEqualTo("EUR");
        assertThat(web.uploadSynthetic("brief").path("version").asInt()).isEqualTo(1);
        assertThat(web.uploadSynthetic("brief").path("version").asInt())
                .as("unchanged data")
                .isEqualTo(1);
        JsonNode result = web.done("valuations", Web.small("market={id: brief}"));
        assertThat(web.call("DELETE", "markets/brief", "").status()).isEqualTo(204);
        assertThat(web.get("markets/brief").status()).isEqualTo(404);
        assertThat(web.get("valuations/" + result.path("id").asText() + "/paths/63.csv?year=2021")
                        .body())
                .hasLineCount(8761);
        assertThat(web.uploadSynthetic("brief").path("version").asInt()).isEqualTo(2);
    }

    @Test
    void subscriberThatStopsReadingIsDroppedAndHoldsUpNobody() throws IOException {
        try (Socket stalled = new Socket()) {
            stalled.setReceiveBufferSize(1024);
            stalled.connect(new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), URI.create(web.url()).getPort()));
            stalled.getOutputStream()
                    .write("GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            assertThat(stalled.getInputStream().read()).isEqualTo('H');
            ObjectNode wide = Web.small(
                    "simulation.paths=2",
                    "lifetime_years=1",
                    "finance.depreciation_years=1",
                    "sweep={electrolyser_mw: {from: 0, to: 1, step: 0.01}, hydrogen_price_per_kg: {from: 0, to: 10, step: 0.1}}");
            web.ended(web.submit("valuations", "bulky", wide));
            IntStream.range(0, 60).forEach(repeat -> web.submit("valuations", "bulky", wide));
            assertThat(web.get(web.submit("valuations", "after-bulky", Web.small()) + "/events")
                            .body())
                    .contains("event: result");
            stalled.setSoTimeout(60_000);
            assertThat(stalled.getInputStream().readAllBytes().length)
                    .isLessThan(local.bus.awaitKey(Topic.VALUATION_RESULTS, "bulky", 61).stream()
                            .mapToInt(record -> record.value().length)
                            .sum());
        }
    }
}
