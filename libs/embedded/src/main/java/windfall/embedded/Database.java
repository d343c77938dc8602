package windfall.embedded;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A PostgreSQL server whose data outlives it. */
public final class Database implements AutoCloseable {
    public static final String USER = "postgres";

    private static final String PASSWORD_FILE = "postgres.password";

    private final EmbeddedPostgres server;
    private final Path data;

    /** Starts it, after stopping one that a killed launcher left on the same data. */
    public Database(Path home, int port) throws IOException {
        data = home.resolve("postgres");
        stopOrphan(home);
        // The library never frees its lock after a crash, and PostgreSQL takes a dead server that is not yet reaped
        // for a living one. Its shared memory still keeps two servers off the same data.
        Files.deleteIfExists(data.resolve("epg-lock"));
        Files.deleteIfExists(data.resolve("postmaster.pid"));
        String password = password(home);
        server = EmbeddedPostgres.builder()
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setRegisterShutdownHook(false)
                .setOverrideWorkingDirectory(
                        Files.createDirectories(home.resolve("programs")).toFile())
                .setPGStartupWait(Duration.ofSeconds(60))
                .setLocaleConfig("locale", "C")
                // The library hands these to initdb, where they come after its own trust in every user of the machine.
                .setLocaleConfig("auth", "scram-sha-256")
                .setLocaleConfig("pwfile", home.resolve(PASSWORD_FILE).toString())
                .setConnectConfig("password", password)
                // The library turns durability off, as suits tests.
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("shared_buffers", "64MB")
                .start();
        requirePassword(password);
    }

    public static String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    /** The password of the database in this folder, made on first use and readable by its owner alone. */
    public static String password(Path home) throws IOException {
        return Secrets.in(home.resolve(PASSWORD_FILE));
    }

    /** Leaves one way in, which is quick. */
    private void requirePassword(String password) throws IOException {
        Path rules = data.resolve("pg_hba.conf");
        String wanted = "host all all 127.0.0.1/32 scram-sha-256\n";
        if (!Files.readString(rules).equals(wanted)) {
            try (Connection connection = server.getPostgresDatabase().getConnection();
                    Statement statement = connection.createStatement()) {
                // The password is random, so stretching it would only slow each connection.
                statement.execute("set scram_iterations = 1; alter user " + USER + " password '"
                        + UUID.fromString(password) + "'");
                Files.writeString(rules, wanted);
                statement.execute("select pg_reload_conf()");
            } catch (SQLException e) {
                throw new IOException(e);
            }
        }
    }

    public Optional<ProcessHandle> process() {
        return postmaster(data);
    }

    /** Stops a server that is still running on this folder's data. */
    public static void stopOrphan(Path home) {
        postmaster(home.resolve("postgres")).ifPresent(orphan -> {
            orphan.destroy();
            // It waits for its clients, which are gone or going; a crash is safe too.
            orphan.onExit()
                    .completeOnTimeout(orphan, 10, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        });
    }

    /** A recorded pid may since have gone to another process, so it counts only if that is a PostgreSQL on this data. */
    private static Optional<ProcessHandle> postmaster(Path data) {
        try (Stream<String> lines = Files.lines(data.resolve("postmaster.pid"))) {
            return lines.findFirst()
                    .filter(line -> line.matches("\\d+"))
                    .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
                    .filter(process -> process.info()
                            .commandLine()
                            .filter(line -> line.contains("postgres") && line.contains(data.toString()))
                            .isPresent());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
