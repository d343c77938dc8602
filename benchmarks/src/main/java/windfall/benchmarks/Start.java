package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import windfall.cli.platform.Child;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.embedded.Database;

/** A one-off run, against the same run with every service started in turn and without shared class data. */
final class Start {
    private static final String EXAMPLE = "examples/abadie-chamorro-2023.yaml";

    private Start() {}

    static void measure() throws IOException {
        try (Platform platform = new Platform(Map.of())) {
            // The first run makes the database and the archives.
            double first = Platform.seconds(() -> platform.windfall("run", EXAMPLE));
            print("first one-off run, in a new home", first, "s");
            double tuned = Platform.median(3, () -> platform.windfall("run", EXAMPLE));
            print("one-off run of the first example", tuned, "s");
            print(
                    "the same against a start without the start-up work",
                    tuned / Platform.median(3, () -> inTurn(platform)),
                    "times as long");
        }
    }

    /** The first command starts the platform, and the second finds it up. The larger the run, the less that saves. */
    static void inTerminal() throws IOException {
        try (Platform platform = new Platform(Map.of())) {
            for (String example : List.of("examples/dumancic-2024.yaml", EXAMPLE, "examples/starter.yaml")) {
                platform.windfall("run", example);
                print(
                        "a second command against the first: " + example,
                        Platform.medianOf(3, () -> secondAgainstFirst(platform, "run " + example)),
                        "times as long");
            }
        }
    }

    private static double secondAgainstFirst(Platform platform, String command) {
        double first = Platform.seconds(() -> platform.inTerminal(command));
        double second = Platform.seconds(() -> platform.inTerminal(command));
        platform.windfall("down");
        print("  the first, and then the second in " + Math.round(1000 * second) + " ms", first, "s");
        return second / first;
    }

    private static void inTurn(Platform platform) {
        try {
            startRunAndStop(platform);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void startRunAndStop(Platform platform) throws IOException {
        int kafkaPort = Ports.free();
        int databasePort = Ports.free();
        Map<Service, Integer> ports = new EnumMap<>(Service.class);
        Stream.of(Service.values()).forEach(service -> ports.put(service, Ports.free()));
        Map<String, String> settings = new HashMap<>(Map.of(
                "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + kafkaPort,
                "WINDFALL_DATABASE_URL",
                Database.url(databasePort),
                "WINDFALL_DATABASE_USER",
                Database.USER,
                "WINDFALL_DATABASE_PASSWORD",
                Database.password(platform.home),
                "WINDFALL_KAFKA_PARTITIONS",
                "1",
                "WINDFALL_KAFKA_WORKER_PARTITIONS",
                "12",
                "WINDFALL_PARENT_PID",
                "" + ProcessHandle.current().pid()));
        ports.forEach((service, port) -> settings.put(service.urlVariable(), "http://127.0.0.1:" + port));
        Path log = platform.home.resolve("in-turn.log");
        Database database = new Database(platform.home, databasePort);
        Child broker = Child.broker(platform.home.resolve("kafka"), kafkaPort, log, List.of(), controller -> List.of());
        List<Child> services = new ArrayList<>();
        try {
            await(broker);
            for (Map.Entry<Service, Integer> port : ports.entrySet()) {
                settings.put("WINDFALL_HTTP_PORT", port.getValue().toString());
                List<String> command = Child.java(Stream.concat(
                                port.getKey().javaOptions().stream(),
                                Stream.of(
                                        "-jar", port.getKey().jar(Examples.ROOT).toString()))
                        .toList());
                services.add(new Child(
                        port.getKey().folder(), command, settings, log, () -> Child.answers(port.getValue())));
                await(services.get(services.size() - 1));
            }
            platform.windfall("run", EXAMPLE, "--url", "http://127.0.0.1:" + ports.get(Service.GATEWAY));
        } finally {
            Child.stop(services);
            Child.stop(List.of(broker));
            database.close();
        }
    }

    private static void await(Child child) throws IOException {
        for (child.tend(); !child.member().ready(); child.tend()) {
            Home.pause(50);
        }
    }
}
