package windfall.kit.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Properties;
import org.eclipse.microprofile.config.Config;
import windfall.contracts.events.Topic;

/** The broker's address and the topics' names. */
@Singleton
public class Topics {
    /** A dead letter is the largest message that Kafka lets in by default, plus its cause. */
    static final int MAX_DEAD_LETTER_BYTES = 2 << 20;

    private final Map<String, Object> connection;

    private final String prefix;

    Topics(@Identifier("default-kafka-broker") Map<String, Object> connection, Config config) {
        this.connection = connection;

        prefix = config.getValue("windfall.topic-prefix", String.class);
    }

    public String name(Topic topic) {
        return prefix + topic.suffix();
    }

    /** The settings that any Kafka client needs to connect. */
    public Properties connection() {
        Properties properties = new Properties();
        properties.putAll(connection);
        return properties;
    }
}
