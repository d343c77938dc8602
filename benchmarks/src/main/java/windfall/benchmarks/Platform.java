package windfall.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import windfall.cli.platform.Home;
import windfall.cli.platform.PlatformState;
import windfall.cli.platform.Ports;
import windfall.contracts.Json;

/** A local platform of the benchmark's own, in a new folder and on free ports. */
final class Platform implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path home = Files.createTempDirectory(Examples.ROOT.resolve("benchmarks/target"), "home");
    final int kafkaPort = Ports.free();
    private final Path root;
    private final int port = Ports.free();
    private final Map<String, String> settings = new HashMap<>(Map.of(
            "WINDFALL_HOME", home.toString(), "WINDFALL_PORT", "" + port, "WINDFALL_KAFKA_PORT", "" + kafkaPort));

    Platform(Map<String, String> further) throws IOException {
        this(Examples.ROOT, further);
    }

    /** The root is that of a built checkout, of any release. */
    Platform(Path root, Map<String, String> further) throws IOException {
        this.root = root;
        settings.putAll(further);
    }

    String windfall(String... arguments) {
        return execute(
                settings,
                Stream.concat(Stream.of(root.resolve("windfall").toString()), Stream.of(arguments))
                        .toList());
    }

    /** Runs a command as if it were typed. It needs the program script of util-linux, which gives it a terminal. */
    String inTerminal(String arguments) {
        return execute(
                settings,
                List.of("script", "--quiet", "--return", "--command", "./windfall " + arguments, "/dev/null"));
    }

    static String execute(Map<String, String> environment, List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(Examples.ROOT.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(int times, Runnable work) {
        return medianOf(times, () -> seconds(work));
    }

    /** How many times as long the first takes as the second. They take turns, so that a slow spell of the machine meets both. */
    static double ratio(int times, Runnable first, Runnable second) {
        return medianOf(times, () -> seconds(first) / seconds(second));
    }

    static double medianOf(int times, DoubleSupplier figure) {
        return DoubleStream.generate(figure).limit(times).sorted().toArray()[times / 2];
    }

    String call(String method, String path, byte[] body) {
        return call(method, path, body, UUID.randomUUID().toString());
    }

    /** The key becomes the id of a run that the call starts. */
    String call(String method, String path, byte[] body, String key) {
        HttpResponse<String> response = HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + path))
                                .header("Idempotency-Key", key)
                                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        if (response.statusCode() >= 300) {
            throw new IllegalStateException(path + ": " + response.body());
        }
        return response.body();
    }

    String call(String method, String path) {
        return call(method, path, new byte[0]);
    }

    /** Returns the run's path. */
    String submit(String route, JsonNode request) {
        return route + "/"
                + Json.read(call("POST", route, Json.bytes(request)), JsonNode.class)
                        .path("id")
                        .asText();
    }

    /** From the request to the result. */
    void run(String route, JsonNode request) {
        await(submit(route, request));
    }

    void await(String run) {
        call("GET", run + "/events");
        JsonNode result = Json.read(call("GET", run), JsonNode.class);
        if (!result.path("status").asText().equals("done")) {
            throw new IllegalStateException(result.toString());
        }
    }

    double time(int times, JsonNode project) {
        return median(times, () -> run("valuations", project));
    }

    List<Long> pids(String prefix) {
        return new Home(home)
                .state().orElseThrow().processes().stream()
                        .filter(member -> member.name().contains(prefix))
                        .map(PlatformState.Member::pid)
                        .toList();
    }

    /** The processor time so far of the processes with this in their names, and of their children. */
    double processorSeconds(String name) {
        return pids(name).stream()
                .flatMap(pid -> ProcessHandle.of(pid).stream())
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .mapToDouble(time -> time.toMillis() / 1000.0)
                .sum();
    }

    /** What the services' heaps hold after a full collection. */
    double liveMegabytes() {
        return pids("service").stream()
                .mapToDouble(pid -> {
                    Matcher total = Pattern.compile("Total +\\d+ +(\\d+)")
                            .matcher(execute(
                                    Map.of(),
                                    List.of(
                                            Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                                    .toString(),
                                            pid.toString(),
                                            "GC.class_histogram")));
                    return total.find() ? Double.parseDouble(total.group(1)) / 1e6 : Double.NaN;
                })
                .sum();
    }

    @Override
    public void close() throws IOException {
        windfall("down");
        try (Stream<Path> files = Files.walk(home)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
