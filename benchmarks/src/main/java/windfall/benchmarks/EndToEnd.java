package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import windfall.cli.platform.Home;
import windfall.contracts.BareEngine;
import windfall.contracts.input.ProjectFile;
import windfall.embedded.Database;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Timings from the request to the result, through a warm platform. Each is the median of a few runs. */
final class EndToEnd {
    private static final String MARKET =
            "market={id: bench, method: resample_years, forward_price_per_mwh: {2027: 85, 2030: 72, 2040: 65}, mean_capacity_factor: 0.28}";
    private static final ObjectNode SMALL =
            Examples.first("sweep=null", "lifetime_years=3", "finance.depreciation_years=3", "simulation.paths=32");

    private EndToEnd() {}

    static void measure() throws IOException {
        try (Platform platform = new Platform(Map.of())) {
            platform.windfall("up");
            platform.call("POST", "markets/bench/history", Examples.bytes(Examples.HISTORY));
            load(platform);
            speed(platform);
            history(platform);
            storage(platform);
        }
    }

    private static void speed(Platform platform) {
        platform.time(3, Examples.first());
        Runnable once = () -> platform.run("valuations", Examples.first());

        ObjectNode large = Examples.first("simulation.paths=10000");
        print(
                "platform against the bare engine, 10,000 paths",
                Platform.ratio(
                        3,
                        () -> platform.run("valuations", large),
                        () -> BareEngine.value(ProjectFile.read(large), null)),
                "times as long");
        ObjectNode site = Examples.named("german-site", MARKET, "simulation.paths=1000");
        ObjectNode curved = Examples.with(
                site, "electrolyser.minimum_load=0.1", "electrolyser.part_load=[[0.1, 60], [0.4, 50], [1, 54]]");
        double perHour = 1600.0 * 30 / (1000 * 25);
        print(
                "german-site resampled, per path-hour, against the first example",
                perHour * Platform.ratio(5, () -> platform.run("valuations", site), once),
                "times as long");
        print(
                "the same with part load and minimum load",
                perHour * Platform.ratio(3, () -> platform.run("valuations", curved), once),
                "times as long");
        JsonNode option = Examples.named("whole-project.option").set("project", Examples.first());
        print(
                "project option against its valuation",
                Platform.ratio(7, () -> platform.run("options", option), once),
                "times as long");
        print("small run alone", platform.time(3, SMALL), "s");
        print("small run during 100,000 paths", beside(platform, Examples.first("simulation.paths=100000")), "s");
    }

    /** The slowest of three small runs beside a long one, which is then cancelled. */
    private static double beside(Platform platform, ObjectNode longRun) {
        String run = platform.submit("valuations", longRun);
        Home.pause(1500);
        double slowest = IntStream.range(0, 3)
                .mapToDouble(time -> platform.time(1, SMALL))
                .max()
                .orElseThrow();
        print(
                "  cancelling the long run, and a small run after it",
                Platform.seconds(() -> {
                    platform.call("POST", run + "/cancel");
                    platform.run("valuations", SMALL);
                }),
                "s");
        return slowest;
    }

    private static void load(Platform platform) {
        print(
                "200 runs from 20 clients",
                Platform.seconds(() -> fromClients(200, () -> platform.run("valuations", SMALL))),
                "s");
        double before = platform.liveMegabytes();
        double list = Platform.median(5, () -> platform.call("GET", "valuations"));
        fromClients(1000, () -> platform.run("valuations", SMALL));
        print("live heap after 1,000 more runs", platform.liveMegabytes() / before, "times as large");
        execute(
                platform,
                "insert into valuation.run select (json_populate_record(r, json_build_object('id', r.id || n))).* from valuation.run r, generate_series(1, 4) n");
        print(
                "list of 6,000 runs against 200",
                Platform.median(5, () -> platform.call("GET", "valuations")) / list,
                "times as long");
    }

    private static void execute(Platform platform, String sql) {
        try (Connection database = DriverManager.getConnection(
                        Database.url(
                                Integer.parseInt(Files.readAllLines(platform.home.resolve("postgres/postmaster.pid"))
                                        .get(3))),
                        Database.USER,
                        Database.password(platform.home));
                Statement statement = database.createStatement()) {
            statement.execute(sql);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void fromClients(int runs, Runnable run) {
        ExecutorService clients = Executors.newFixedThreadPool(20);
        try {
            IntStream.range(0, runs)
                    .mapToObj(index -> CompletableFuture.runAsync(run, clients))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            clients.shutdownNow();
        }
    }

    private static void history(Platform platform) {
        double[] seconds = IntStream.of(1, 1, 10)
                .mapToDouble(years -> {
                    byte[] file = quarterHours(years);
                    return Platform.seconds(
                            () -> platform.call("POST", "markets/" + UUID.randomUUID() + "/history", file));
                })
                .toArray();
        print(
                "reading, storing and fitting ten years of quarter-hours against one",
                seconds[2] / seconds[1],
                "times as long");
    }

    private static byte[] quarterHours(int years) {
        History history = Examples.snapshot().history();
        StringBuilder file = new StringBuilder("time,price_eur_mwh,wind_capacity_factor\n");
        for (int quarter = 0; quarter < years * 4 * Kernel.YEAR; quarter++) {
            int hour = quarter / 4 % history.price().length;
            file.append(Instant.parse("2011-01-01T00:00:00Z").plusSeconds(900L * quarter))
                    .append(',')
                    .append(history.price()[hour])
                    .append(',')
                    .append(history.of(Series.WIND)[hour])
                    .append('\n');
        }
        return file.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void storage(Platform platform) {
        ObjectNode plant = Examples.named(
                "loisel-2015",
                "scenarios=[]",
                "market={id: bench, forward_price_per_mwh: 90, mean_capacity_factor: 0.352}",
                "simulation.paths=50");
        print("storage, 50 paths of 20 years", platform.time(1, plant), "s");
        print("small run during storage", beside(platform, Examples.with(plant, "simulation.paths=1000")), "s");
    }
}
