package windfall.cli.platform;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.cli.Failure;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;

/** The folder of the local platform's data, logs and state. */
public record Home(Path folder) {

    public static Home fromEnvironment() {
        String given = variable("WINDFALL_HOME");
        Path folder = given != null
                ? Path.of(given)
                : Path.of(Objects.requireNonNullElse(variable("HOME"), System.getProperty("user.home")), ".windfall");
        return new Home(folder.toAbsolutePath().normalize());
    }

    /** Null if it is unset or empty. */
    public static @Nullable String variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? null : value;
    }

    static int number(String name, int otherwise, int most) {
        String value = variable(name);
        if (value != null && (!value.matches("[1-9]\\d{0,4}") || Integer.parseInt(value) > most)) {
            throw new Failure(Failure.BAD_INPUT, name + " must be a number from 1 to " + most + ".");
        }
        return value == null ? otherwise : Integer.parseInt(value);
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new Failure("Interrupted.");
        }
    }

    void create() {
        try {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Files.createDirectories(leases());
            Files.createDirectories(folder.resolve("logs"));
        } catch (IOException e) {
            throw new Failure(folder
                    + " cannot be used for Windfall's data. Set WINDFALL_HOME to a folder that you can write to.");
        }
    }

    /** Each command that uses the platform has a file here, named by its pid, which lists the services it needs. */
    Path leases() {
        return folder.resolve("leases");
    }

    /** The lease of {@code up}, which no process has to hold. */
    Path keep() {
        return leases().resolve("up");
    }

    Path log(String name) {
        return folder.resolve("logs").resolve(name + ".log");
    }

    /** For uploads and unpacked libraries, which a killed process would leave behind. */
    Path scratch() {
        return folder.resolve("scratch");
    }

    void emptyScratch() {
        try (Stream<Path> files = Files.walk(Files.createDirectories(scratch()))) {
            files.skip(1)
                    .sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The supervisor holds this lock for as long as it lives. */
    FileChannel lockFile() throws IOException {
        return FileChannel.open(
                folder.resolve("platform.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
    }

    boolean isSupervised() {
        try (FileChannel file = lockFile();
                FileLock lock = file.tryLock(0, Long.MAX_VALUE, true)) {
            return lock == null;
        } catch (IOException absent) {
            return false;
        }
    }

    /** Empty unless a supervisor is alive. */
    public Optional<PlatformState> state() {
        return isSupervised()
                ? lastState()
                        .filter(state -> ProcessHandle.of(state.supervisor()).isPresent())
                : Optional.empty();
    }

    Optional<PlatformState> lastState() {
        try {
            return Optional.of(Json.read(Files.readAllBytes(folder.resolve("platform.json")), PlatformState.class));
        } catch (IOException | InvalidInput absent) {
            return Optional.empty();
        }
    }

    void write(PlatformState state) {
        replace(folder.resolve("platform.json"), Json.text(state));
    }

    /** A reader sees the old file or the new, never a part. */
    void replace(Path file, String text) {
        try {
            Files.move(
                    Files.writeString(Files.createTempFile(folder, "new", ""), text),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The services that the living leases ask for; empty if there is no lease. */
    Set<Service> wanted() {
        Set<Service> wanted = EnumSet.noneOf(Service.class);
        for (File lease : Objects.requireNonNullElse(leases().toFile().listFiles(), new File[0])) {
            try {
                if (lease.getName().matches("\\d+")
                        && ProcessHandle.of(Long.parseLong(lease.getName())).isEmpty()) {
                    Files.delete(lease.toPath());
                } else {
                    List<String> names = Files.readAllLines(lease.toPath());
                    if (lease.getName().equals(IdleLease.NAME) && IdleLease.hasLapsed(names)) {
                        continue;
                    }
                    Stream.of(Service.values())
                            .filter(service -> service == Service.GATEWAY || names.contains(service.name()))
                            .forEach(wanted::add);
                }
            } catch (IOException givenUp) {
                // Its command has just ended.
            }
        }
        return wanted;
    }
}
