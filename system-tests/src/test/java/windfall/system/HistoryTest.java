package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.events.Observations;
import windfall.contracts.events.Topic;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Bad data must not replace good in silence, and there is a way back. */
@ExtendWith(SharedPlatform.class)
class HistoryTest {

    private static final Path SYNTHETIC = Cases.ROOT.resolve("examples/history/synthetic.csv");
    private static final History HISTORY = Cases.synthetic().history();
    private static final int YEAR = 8760;

    private final Local local;
    private final Web web;

    HistoryTest(Local local) {
        this.local = local;
        web = local.web;
    }

    private static Instant time(History history, int index) {
        return Instant.ofEpochSecond(3600 * (history.firstHour() + index));
    }

    private static Stream<Observations.Observation> lastYear(double factor) {
        return IntStream.range(HISTORY.size() - YEAR, HISTORY.size())
                .mapToObj(at ->
                        Observations.Observation.of(Series.PRICE, time(HISTORY, at), 60, factor * HISTORY.price()[at]));
    }

    private void publish(String market, Stream<Observations.Observation> values) {
        local.bus.send(
                Topic.MARKET_OBSERVATIONS,
                market,
                Json.text(new Observations(market, null, null, values.toList())).replaceAll(",\"\\w+\":null", ""));
    }

    private JsonNode heldBack(String market, int count) {
        local.bus.awaitKey(Topic.DEAD_LETTERS, market, count);
        return web.get("dead-letters")
                .json()
                .path("items")
                .valueStream()
                .filter(letter -> letter.path("key").asText().equals(market))
                .findFirst()
                .orElseThrow();
    }

    private JsonNode watched(String market, int version) {
        return web.ended("valuations/"
                + Web.until(
                                () -> web.get("valuations?limit=1&watch_id=" + market)
                                        .json()
                                        .at("/items/0"),
                                run -> run.at("/market_model/version").asInt() == version)
                        .path("id")
                        .asText());
    }

    private static String figures(JsonNode result) {
        return Web.figures(((ObjectNode) result).deepCopy().without(List.of("market_model", "project")));
    }

    @Test
    void feedHoldsBackWhatLooksWrongAndARestoreUndoesWhatWasLetIn() {
        web.uploadSynthetic("guarded");
        web.call("PUT", "watches/guarded?min_interval_seconds=1", Web.small("market={id: guarded}"));
        JsonNode clean = watched("guarded", 1);
        String stored = web.get("markets/guarded/history.csv").body();

        local.bus.observe("guarded", time(HISTORY, 100), 9_999_999);
        JsonNode marker = heldBack("guarded", 1);
        assertThat(marker.path("cause").asText()).contains(time(HISTORY, 100).toString(), "missing value");
        publish("guarded", lastYear(0.001));
        assertThat(heldBack("guarded", 2).path("cause").asText()).contains("0.001 times the stored value");
        publish("guarded", lastYear(1));
        local.bus.observe("guarded", Instant.parse("2052-03-01T00:00:00Z"), 50);
        assertThat(heldBack("guarded", 3).path("cause").asText()).contains("2052-03-01", "future");
        assertThat(web.get("markets/guarded/history.csv").body()).isEqualTo(stored);

        local.windfall("dead-letters", "--replay", marker.path("id").asText()).ok();
        JsonNode damaged = watched("guarded", 2);
        assertThat(damaged.path("npv")).isNotEqualTo(clean.path("npv"));
        assertThat(damaged.path("warnings").toString())
                .contains(time(HISTORY, 100).toString());

        assertThat(local.windfall("markets", "restore", "guarded", 1).ok().out())
                .contains("1 replaced", "is at version 3");
        assertThat(figures(watched("guarded", 3))).isEqualTo(figures(clean));
        assertThat(web.get("markets/guarded/history.csv").body()).isEqualTo(stored);
        web.call("DELETE", "watches/guarded", "");

        Instant next = time(HISTORY, HISTORY.size());
        publish(
                "guarded",
                Stream.of(
                        Observations.Observation.of(Series.PRICE, next, 60, 9000),
                        Observations.Observation.of(Series.PRICE, next.plusSeconds(3600), 60, -9999)));
        assertThat(heldBack("guarded", 4).path("body").asText())
                .contains("-9999")
                .doesNotContain("9000");
        assertThat(web.get("markets/guarded").json().path("last_hour").asText()).isEqualTo(next.toString());
    }

    @Test
    void uploadSaysWhatItChangesAndEachStepCanBeUndone() throws IOException {
        Path folder = Programs.folder("history");
        Path cents = Files.writeString(
                folder.resolve("cents.csv"),
                lastYear(0.1)
                        .map(own -> own.time() + "," + own.pricePerMwh())
                        .collect(Collectors.joining("\n", "time,price EUR/MWh\n", "")));
        assertThat(web.call("POST", "markets/undone/history?dry_run=true", Files.readAllBytes(cents))
                        .json()
                        .at("/changes/0/added_hours")
                        .asInt())
                .isEqualTo(YEAR);
        assertThat(web.get("markets/undone").status()).isEqualTo(404);
        web.uploadSynthetic("undone");
        String stored = web.get("markets/undone/history.csv").body();
        assertThat(local.windfall("fit", cents, "--market", "undone", "--dry-run")
                        .ok()
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("replaced, whose mean goes from", "Check its unit", "Nothing is stored");
        assertThat(web.get("markets/undone/history.csv").body()).isEqualTo(stored);
        web.call("POST", "markets/undone/history", Files.readAllBytes(cents));
        assertThat(web.done("valuations", Web.small("market={id: undone}"))
                        .path("warnings")
                        .toString())
                .contains("restore version 1");

        JsonNode removed = local.windfall(
                        "markets",
                        "remove",
                        "undone",
                        "--from",
                        time(HISTORY, HISTORY.size() - YEAR),
                        "--to",
                        "2100-01-01",
                        "--json")
                .ok()
                .json();
        assertThat(removed.path("last_hour").asText())
                .isEqualTo(time(HISTORY, HISTORY.size() - YEAR - 1).toString());
        assertThat(removed.path("price_hours").asInt()).isEqualTo(HISTORY.size() - YEAR);
        assertThat(local.windfall("markets", "delete", "undone").ok().out())
                .contains("windfall markets restore undone");
        assertThat(local.windfall("markets", "show", "undone").ok().out()).contains("is deleted", "Mean price");
        assertThat(web.call("POST", "markets/undone/models/1/restore", "").status())
                .isEqualTo(200);
        assertThat(local.windfall("markets", "list").ok().out()).contains("undone");

        Path export = folder.resolve("export.csv");
        local.windfall("markets", "export", "undone", export).ok();
        assertThat(export).hasContent(stored);
        assertThat(web.call("POST", "markets/undone/history", Files.readAllBytes(export))
                        .json()
                        .path("changes"))
                .isEmpty();
        assertThat(web.call("DELETE", "markets/undone/history?from=2020-01-01", "")
                        .body())
                .contains("to: must be a date");
    }

    @Test
    void runsAreListedFetchedCancelledAndDeleted() {
        web.ended(web.submit("valuations", "kept", Web.small("name=Kept run")));
        web.submit("valuations", "dropped", Web.small("simulation.paths=400000"));
        assertThat(local.windfall("runs", "cancel", "dropped").ok().out()).contains("cancelled");
        assertThat(local.windfall("runs", "list", "--search", "kept r").ok().out())
                .contains("Runs: 1.", "Kept run");
        Path workbook = Programs.folder("fetched").resolve("kept.xlsx");
        assertThat(local.windfall("runs", "fetch", "kept", "--xlsx", workbook)
                        .ok()
                        .out())
                .contains("NPV");
        assertThat(workbook).isNotEmptyFile();
        local.windfall("runs", "delete", "kept").ok();
        assertThat(local.windfall("runs", "fetch", "kept").err()).contains("There is no run 'kept'");
    }

    @Test
    @Thorough
    void projectThatNamesOnlyItsWindStillGetsThePrices() {
        JsonNode named = local.windfall(
                        "run",
                        Local.example("starter"),
                        "--json",
                        "--set",
                        "simulation.paths=2",
                        "--set",
                        "sweep=null",
                        "--set",
                        "sensitivity=null",
                        "--set",
                        "scenarios=[]",
                        "--set",
                        "market.history=[{file: " + SYNTHETIC.resolveSibling("drifting.csv") + ", column: wind}]")
                .ok()
                .json();
        assertThat(web.get("markets/" + named.at("/market_model/id").asText())
                        .json()
                        .path("price_hours")
                        .asInt())
                .isGreaterThan(YEAR);
    }

    @Test
    @Thorough
    void realHistoriesPassThroughTheFeedDayByDay() throws IOException {
        try (Stream<Path> files = Files.list(Cases.shared("data/markets"))) {
            assertThat(files.toList()).isNotEmpty().allSatisfy(file -> {
                History history = Cases.plainHistory(file, 0);
                String id = "real-" + file.getFileName();
                Map<Series, double[]> all = new EnumMap<>(Series.class);
                Stream.of(Series.values()).forEach(series -> all.put(series, history.of(series)));
                local.bus.send(
                        Topic.MARKET_OBSERVATIONS,
                        id,
                        IntStream.iterate(0, day -> day < history.size(), day -> day + 24)
                                .mapToObj(day -> IntStream.range(day, Math.min(history.size(), day + 24))
                                        .boxed()
                                        .flatMap(at -> Stream.of(Series.values())
                                                .filter(series -> !Double.isNaN(all.get(series)[at]))
                                                .map(series -> Observations.Observation.of(
                                                        series, time(history, at), 60, all.get(series)[at])))
                                        .toList())
                                .map(values -> Json.bytes(new Observations(id, null, null, values)))
                                .toList());
                long prices = Arrays.stream(history.price())
                        .filter(price -> !Double.isNaN(price))
                        .count();
                Web.until(
                        () -> web.get("markets/" + id)
                                .json()
                                .path("price_hours")
                                .asLong(),
                        hours -> hours == prices);
                assertThat(local.bus.read(Topic.DEAD_LETTERS)).noneMatch(letter -> id.equals(letter.key()));
            });
        }
    }
}
