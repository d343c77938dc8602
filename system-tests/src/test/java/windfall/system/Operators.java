package windfall.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;
import windfall.cli.platform.Ports;

/** Does with the manifests what Strimzi and CloudNativePG would: a listener with TLS and SCRAM, topics, users with ACLs, and roles. */
final class Operators {
    private static final String PASSWORD = "a-password-for-the-test";

    final Infrastructure.Embedded infrastructure;
    final int securePort = Ports.free();
    final Path certificate = Programs.folder("tls").resolve("ca.crt");

    Operators(Manifests manifests) throws Exception {
        String store = certificate.resolveSibling("broker.p12").toString();
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Programs.run(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        PASSWORD)
                .ok();
        Programs.run(
                        keytool,
                        "-exportcert",
                        "-rfc",
                        "-keystore",
                        store,
                        "-storepass",
                        PASSWORD,
                        "-file",
                        certificate.toString())
                .ok();
        int port = Ports.free();
        infrastructure = new Infrastructure.Embedded(
                port,
                controller -> List.of(
                        "listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d,TLS://127.0.0.1:%d"
                                .formatted(port, controller, securePort),
                        "listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,TLS:SASL_SSL",
                        "sasl.enabled.mechanisms=SCRAM-SHA-512",
                        "ssl.keystore.location=" + store,
                        "ssl.keystore.password=" + PASSWORD,
                        "ssl.keystore.type=PKCS12",
                        "listener.name.tls.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users=User:ANONYMOUS"));
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", infrastructure.kafka()))) {
            admin.createTopics(manifests
                            .all("KafkaTopic")
                            .map(topic -> new NewTopic(
                                            topic.at("/metadata/name").asText(),
                                            topic.at("/spec/partitions").asInt(),
                                            (short) 1)
                                    .configs(topic.at("/spec/config").properties().stream()
                                            .collect(Collectors.toMap(
                                                    Map.Entry::getKey,
                                                    entry -> entry.getValue().asText()))))
                            .toList())
                    .all()
                    .get();
            admin.alterUserScramCredentials(manifests
                            .all("KafkaUser")
                            .<UserScramCredentialAlteration>map(user -> new UserScramCredentialUpsertion(
                                    user.at("/metadata/name").asText(),
                                    new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                                    PASSWORD))
                            .toList())
                    .all()
                    .get();
            admin.createAcls(manifests
                            .all("KafkaUser")
                            .flatMap(user -> user.at("/spec/authorization/acls")
                                    .valueStream()
                                    .flatMap(acl -> acl.path("operations")
                                            .valueStream()
                                            .map(operation -> new AclBinding(
                                                    new ResourcePattern(
                                                            ResourceType.fromString(acl.at("/resource/type")
                                                                    .asText()),
                                                            acl.at("/resource/name")
                                                                    .asText(),
                                                            acl.at("/resource/patternType")
                                                                            .asText()
                                                                            .equals("prefix")
                                                                    ? PatternType.PREFIXED
                                                                    : PatternType.LITERAL),
                                                    new AccessControlEntry(
                                                            "User:"
                                                                    + user.at("/metadata/name")
                                                                            .asText(),
                                                            "*",
                                                            SecurityUtils.operation(operation.asText()),
                                                            AclPermissionType.ALLOW)))))
                            .toList())
                    .all()
                    .get();
        }
        JsonNode postgres = manifests.one("Cluster", "windfall-postgres").path("spec");
        try (Connection database = infrastructure.connect();
                Statement statement = database.createStatement()) {
            for (JsonNode sql : postgres.at("/bootstrap/initdb/postInitApplicationSQL")) {
                statement.execute(sql.asText());
            }
            for (JsonNode role : postgres.at("/managed/roles")) {
                statement.execute("alter role " + role.path("name").asText() + " password '" + PASSWORD + "'");
            }
        }
    }

    /** The value of a key in one of the secrets that the manifests refer to. */
    String secret(String name, String key) {
        return switch (key) {
            case "sasl.jaas.config" ->
                "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + name + "\" password=\""
                        + PASSWORD + "\";";
            case "username" -> name.substring("windfall-database-".length());
            default -> PASSWORD;
        };
    }
}
