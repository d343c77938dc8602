package windfall.cli.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.cli.Failure;
import windfall.contracts.Digests;
import windfall.engine.Engine;

/**
 * The lease that a command in a terminal leaves behind, so that the next one finds the platform up. Its file holds the
 * time at which it lapses, and then the services.
 */
record IdleLease(Home home) {
    static final String NAME = "idle";

    private static final String VARIABLE = "WINDFALL_IDLE_TIMEOUT";
    private static final Duration LONGEST = Duration.ofDays(1);

    /** These concern a command alone, and not the platform that it starts. */
    private static final Set<String> OF_A_COMMAND = Set.of(VARIABLE, "WINDFALL_HOME", "WINDFALL_TOKEN", "WINDFALL_URL");

    /** How long the platform stays up after this command, which is not at all in a script. */
    static Duration timeout() {
        if (!Boolean.getBoolean("windfall.typed")) {
            return Duration.ZERO;
        }
        try {
            Duration timeout = Duration.parse(Objects.requireNonNullElse(Home.variable(VARIABLE), "PT10M"));
            if (!timeout.isNegative() && timeout.compareTo(LONGEST) <= 0) {
                return timeout;
            }
        } catch (DateTimeParseException unreadable) {
            // It gets the same message as one that is out of range.
        }
        throw new Failure(Failure.BAD_INPUT, VARIABLE + " must be a duration from PT0S to PT24H, such as PT10M.");
    }

    void renew(Duration timeout, Set<Service> services) {
        home.replace(
                file(),
                Stream.concat(
                                Stream.of(Long.toString(
                                        Instant.now().plus(timeout).toEpochMilli())),
                                services.stream().map(Service::name))
                        .collect(Collectors.joining("\n")));
    }

    static boolean hasLapsed(List<String> lines) {
        return lines.isEmpty()
                || !lines.get(0).matches("\\d{1,18}")
                || Long.parseLong(lines.get(0)) < Instant.now().toEpochMilli();
    }

    /** The supervisor calls this as it starts, with the settings of the command that started it. */
    void beginPlatform() {
        end();
        home.replace(setupFile(), setup());
    }

    /** Whether it keeps up a platform of another build, or with other settings, than this command would start. */
    boolean isOfAnotherSetup() {
        try {
            return Files.exists(file()) && !Files.readString(setupFile()).equals(setup());
        } catch (IOException absent) {
            return false;
        }
    }

    void end() {
        try {
            Files.deleteIfExists(file());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file() {
        return home.leases().resolve(NAME);
    }

    private Path setupFile() {
        return home.folder().resolve("platform.setup");
    }

    private static String setup() {
        Map<String, String> settings = new TreeMap<>(System.getenv());
        settings.keySet().removeIf(name -> !name.startsWith("WINDFALL_") || OF_A_COMMAND.contains(name));
        Path lib = Path.of(System.getProperty("windfall.lib"));
        // A checkout's build writes this stamp last. A release has none, but has its version.
        long built = lib.resolveSibling("built").toFile().lastModified();
        return Digests.sha256(
                (settings + " " + lib + " " + built + " " + Engine.VERSION).getBytes(StandardCharsets.UTF_8));
    }
}
