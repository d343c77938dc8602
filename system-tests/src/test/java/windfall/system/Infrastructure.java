package windfall.system;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;
import windfall.cli.platform.Child;
import windfall.cli.platform.Ports;
import windfall.embedded.Database;

/** A real broker and a real PostgreSQL. */
interface Infrastructure extends AutoCloseable {

    String kafka();

    String databaseUrl();

    String password();

    default Connection connect() throws SQLException {
        return DriverManager.getConnection(databaseUrl(), Database.USER, password());
    }

    /** Containers where Docker exists, and the embedded pair elsewhere. */
    static Infrastructure start() throws IOException {
        return DockerClientFactory.instance().isDockerAvailable()
                ? new Containers()
                : new Embedded(Ports.free(), controller -> List.of());
    }

    final class Containers implements Infrastructure {
        private final KafkaContainer broker =
                new KafkaContainer("apache/kafka:4.1.2").withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "3000");
        private final PostgreSQLContainer database = new PostgreSQLContainer("postgres:17").withUsername(Database.USER);

        Containers() {
            broker.start();
            database.start();
        }

        @Override
        public String kafka() {
            return broker.getBootstrapServers();
        }

        @Override
        public String databaseUrl() {
            return database.getJdbcUrl();
        }

        @Override
        public String password() {
            return database.getPassword();
        }

        @Override
        public void close() {
            broker.stop();
            database.stop();
        }
    }

    /** Processes, which a test can also kill. */
    final class Embedded implements Infrastructure {
        final Child broker;

        final Path folder = Programs.folder("embedded");
        private final int kafkaPort;
        private final int databasePort = Ports.free();
        private final String password = Database.password(folder);
        private Database database;

        Embedded(int kafkaPort, IntFunction<List<String>> brokerSettings) throws IOException {
            this.kafkaPort = kafkaPort;
            broker = Child.broker(
                    folder.resolve("kafka"), kafkaPort, folder.resolve("kafka.log"), List.of(), brokerSettings);
            broker.tend();
            startDatabase();
            Cluster.awaitReady(List.of(broker));
        }

        void killDatabase() {
            database.process().orElseThrow().destroyForcibly();
        }

        /** A killed server's workers must go before a new one can start. */
        void startDatabase() {
            database = await().atMost(Web.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> new Database(folder, databasePort), Objects::nonNull);
        }

        @Override
        public String kafka() {
            return "127.0.0.1:" + kafkaPort;
        }

        @Override
        public String databaseUrl() {
            return Database.url(databasePort);
        }

        @Override
        public String password() {
            return password;
        }

        @Override
        public void close() throws IOException {
            database.close();
            Cluster.kill(broker);
        }
    }
}
