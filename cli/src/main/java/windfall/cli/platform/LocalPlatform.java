package windfall.cli.platform;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import windfall.cli.Console;
import windfall.cli.Durations;
import windfall.cli.Failure;

/** A command's hold on the local platform, which runs for as long as someone holds it. */
public final class LocalPlatform implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(5);

    private final Home home;
    private final Path lease;
    private final IdleLease idle;
    private Duration idleTimeout = Duration.ZERO;

    public LocalPlatform(Home home) {
        this.home = home;
        idle = new IdleLease(home);
        lease = home.leases().resolve(Long.toString(ProcessHandle.current().pid()));
    }

    /** Starts whatever is missing, and returns once it is ready. */
    public PlatformState borrow(Set<Service> needed) {
        boolean login = Login.isWanted(home);
        Duration timeout = IdleLease.timeout();
        home.create();
        if (idle.isOfAnotherSetup()) {
            idle.end();
            awaitStop();
        }
        home.replace(lease, needed.stream().map(Service::name).collect(Collectors.joining("\n")));
        Instant deadline = Instant.now().plus(START_LIMIT);
        Process started = null;
        while (Instant.now().isBefore(deadline)) {
            Optional<PlatformState> state = home.state();
            if (state.isPresent() && state.get().serves(needed)) {
                if (login && Login.token(home).isEmpty()) {
                    throw new Failure("The platform is running with no login. Run windfall down first.");
                }
                idleTimeout = timeout;
                return state.get();
            }
            if (started != null && !started.isAlive() && started.exitValue() != 0) {
                long pid = started.pid();
                throw new Failure(home.lastState()
                        .filter(last -> last.supervisor() == pid)
                        .map(PlatformState::error)
                        .orElse("The platform did not start. See " + home.log("supervisor") + "."));
            }
            if ((started == null || !started.isAlive()) && !home.isSupervised()) {
                started = start();
            }
            Home.pause(40);
        }
        throw new Failure("The platform was not ready within " + START_LIMIT.toMinutes() + " minutes. See the logs in "
                + home.log("supervisor").getParent() + ".");
    }

    /** Like {@link #borrow}, for all services and until {@link #stop}. */
    public PlatformState keep() {
        PlatformState state = borrow(EnumSet.allOf(Service.class));
        try {
            Files.move(lease, home.keep(), StandardCopyOption.REPLACE_EXISTING);
            idle.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return state;
    }

    /** In a session of its own where that can be had, so that the terminal's signals do not reach it. */
    private Process start() {
        Console.note("Starting the local platform in " + home.folder() + ".");
        List<String> command =
                new ArrayList<>(List.of(Files.isExecutable(Path.of("/usr/bin/setsid")) ? "/usr/bin/setsid" : "nohup"));
        command.addAll(Child.java(
                List.of(
                        "-Xmx128m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        // The command's own class data fits, since the class path is the same.
                        "-XX:SharedArchiveFile=" + System.getProperty("windfall.class-data"),
                        "-Xlog:cds*=off",
                        "-Dwindfall.root=" + System.getProperty("windfall.root"),
                        "-Dwindfall.lib=" + System.getProperty("windfall.lib")),
                Supervisor.class,
                home.folder().toString()));
        ProcessBuilder supervisor = new ProcessBuilder(command);
        if (System.getProperty("os.name").startsWith("Mac")) {
            // With no locale, PostgreSQL asks macOS for one, and then stops because that has started a thread.
            supervisor.environment().putIfAbsent("LC_ALL", "en_US.UTF-8");
        }
        try {
            return supervisor
                    .directory(home.folder().toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(home.log("supervisor").toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops it whoever holds it, and whatever a killed supervisor left behind. */
    public void stop() {
        home.keep().toFile().delete();
        idle.end();
        while (home.isSupervised()) {
            home.state().flatMap(state -> ProcessHandle.of(state.supervisor())).ifPresent(ProcessHandle::destroy);
            Home.pause(100);
        }
        Supervisor.clearLeftovers(home);
    }

    /** In a terminal it leaves the platform up for a while. Otherwise, if nobody else holds it, it waits until it has stopped. */
    @Override
    public void close() {
        if (!idleTimeout.isZero() && home.isSupervised() && !Files.exists(home.keep())) {
            idle.renew(idleTimeout, home.wanted());
            Console.note(
                    "The platform stays up until it has been idle for " + Durations.inWords(idleTimeout.toSeconds())
                            + ", so that the next command is quick. windfall down stops it now.");
        }
        lease.toFile().delete();
        awaitStop();
    }

    private void awaitStop() {
        for (int pauses = 0; home.isSupervised() && home.wanted().isEmpty(); pauses++) {
            if (pauses == 300) {
                Console.note(
                        "Stopping the local platform. After a build that takes longer once, to make later starts faster.");
            }
            Home.pause(20);
        }
    }
}
