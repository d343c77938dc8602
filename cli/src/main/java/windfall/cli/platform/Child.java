package windfall.cli.platform;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.cli.Failure;
import windfall.embedded.Broker;

/** A process that the supervisor keeps running. */
public final class Child {
    private static final long MAX_LOG_BYTES = 20 << 20;
    private static final int FAILED_STARTS = 3;

    private final String name;
    private final ProcessBuilder builder;
    private final Path log;
    private final BooleanSupplier probe;
    private @Nullable Process process;
    private boolean ready;
    private boolean everReady;
    private int failures;
    private Instant notBefore = Instant.EPOCH;

    public Child(String name, List<String> command, Map<String, String> environment, Path log, BooleanSupplier probe) {
        this.name = name;
        this.log = log;
        this.probe = probe;
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
    }

    /** This JVM's own java. */
    public static List<String> java(List<String> arguments) {
        return Stream.concat(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        arguments.stream())
                .toList();
    }

    /** A main class from this JVM's own class path. */
    public static List<String> java(List<String> options, Class<?> main, String... arguments) {
        return java(Stream.of(
                        options,
                        List.of("-cp", System.getProperty("java.class.path"), main.getName()),
                        List.of(arguments))
                .flatMap(List::stream)
                .toList());
    }

    /** A broker with further settings, which may depend on its controller's port. */
    public static Child broker(
            Path folder, int port, Path log, List<String> options, IntFunction<List<String>> settings) {
        int controller = Ports.free();
        String[] arguments = Stream.concat(
                        Stream.of(folder.toString(), Integer.toString(port), Integer.toString(controller)),
                        settings.apply(controller).stream())
                .toArray(String[]::new);
        List<String> all = Stream.concat(
                        Stream.of(
                                "-Xmx384m",
                                "-Xmn48m",
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-Djava.net.preferIPv4Stack=true",
                                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"),
                        options.stream())
                .toList();
        return new Child("kafka", java(all, Broker.class, arguments), Map.of(), log, () -> accepts(port));
    }

    /** For secrets, which every user of the machine could read in a command line. */
    Child with(Map<String, String> environment) {
        builder.environment().putAll(environment);
        return this;
    }

    private static boolean accepts(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Whether all of a service's probes pass. Readiness alone does not say that it has reached Kafka. */
    public static boolean answers(int port) {
        try {
            URI.create("http://127.0.0.1:" + port + "/q/health")
                    .toURL()
                    .openConnection(Proxy.NO_PROXY)
                    .getInputStream()
                    .close();
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Starts it if it is not running, and sees whether it has become ready. */
    public void tend() throws IOException {
        if (process != null && !process.isAlive()) {
            failures = ready ? 0 : failures + 1;
            if (!everReady && failures == FAILED_STARTS) {
                throw new Failure("The " + name + " does not start. See " + log + ".");
            }
            notBefore = Instant.now().plusMillis(Math.min(10_000, 500L * failures));
            process = null;
            ready = false;
        }
        if (process == null && Instant.now().isAfter(notBefore)) {
            process = builder.start();
        } else if (process != null && !ready) {
            ready = probe.getAsBoolean();
            everReady |= ready;
        }
        if (log.toFile().length() > MAX_LOG_BYTES) {
            Files.copy(log, Path.of(log + ".1"), StandardCopyOption.REPLACE_EXISTING);
            Files.write(log, new byte[0]);
        }
    }

    public PlatformState.Member member() {
        return new PlatformState.Member(
                name, process == null ? 0 : process.pid(), ready && process != null && process.isAlive());
    }

    /** Asks them all to end, and kills those that take too long. */
    public static void stop(Collection<Child> children) {
        List<Process> running = children.stream()
                .map(child -> child.process)
                .filter(Objects::nonNull)
                .toList();
        running.forEach(Process::destroy);
        running.forEach(one -> one.onExit()
                .completeOnTimeout(one, 20, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join());
    }
}
