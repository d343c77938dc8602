package windfall.embedded;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One Kafka node that is both broker and controller, as a process of its own. */
public final class Broker {
    /** Where this variable is set, every client must give its value as the password of the user windfall. */
    public static final String PASSWORD_VARIABLE = "WINDFALL_LOCAL_TOKEN";

    private Broker() {}

    /** A client's sasl.jaas.config, without its last semicolon. */
    public static String login(String password) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"windfall\" password=\""
                + password + "\"";
    }

    /** The controller needs it too, or anyone could change the broker's settings there. */
    private static void requireLogin(Properties settings, String password) {
        String users = login(password) + " user_windfall=\"" + password + "\";";
        settings.putAll(Map.of(
                "listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT",
                "inter.broker.listener.name", "PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "sasl.mechanism.controller.protocol", "PLAIN",
                "listener.name.plaintext.plain.sasl.jaas.config", users,
                "listener.name.controller.plain.sasl.jaas.config", users));
    }

    /** Takes the data directory, the broker's port and the controller's, then any further settings as name=value. It ends when its parent does. */
    public static void main(String[] args) throws Exception {
        ProcessHandle.current().parent().ifPresent(parent -> {
            var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
        });
        Path directory = Path.of(args[0]);
        if (!Files.exists(directory.resolve("meta.properties"))) {
            format(directory);
        }
        Properties settings = settings(directory, args[1], args[2]);
        Optional.ofNullable(System.getenv(PASSWORD_VARIABLE)).ifPresent(password -> requireLogin(settings, password));
        Stream.of(args)
                .skip(3)
                .map(setting -> setting.split("=", 2))
                .forEach(setting -> settings.put(setting[0], setting[1]));
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.awaitShutdown();
    }

    private static void format(Path directory) throws Exception {
        new Formatter()
                .setPrintStream(System.out)
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(directory.toString()))
                .setMetadataLogDirectory(directory.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private static Properties settings(Path directory, String port, String controllerPort) throws IOException {
        Properties settings = new Properties();
        // The short sessions let consumers go on within seconds of a crash, where the defaults take most of a minute.
        // Retention starts at once, since a single command's platform may not live for the default half minute.
        settings.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                share.coordinator.state.topic.replication.factor=1
                share.coordinator.state.topic.min.isr=1
                group.initial.rebalance.delay.ms=0
                group.min.session.timeout.ms=3000
                broker.session.timeout.ms=3000
                broker.heartbeat.interval.ms=500
                controller.quorum.election.timeout.ms=200
                log.cleaner.dedupe.buffer.size=8388608
                log.index.size.max.bytes=1048576
                log.initial.task.delay.ms=1000
                log.retention.check.interval.ms=10000
                log.segment.delete.delay.ms=1000
                num.network.threads=2
                num.io.threads=4
                background.threads=2
                """));
        settings.put("log.dirs", directory.toString());
        settings.put("listeners", "PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort);
        settings.put("controller.quorum.voters", "1@127.0.0.1:" + controllerPort);
        return settings;
    }
}
