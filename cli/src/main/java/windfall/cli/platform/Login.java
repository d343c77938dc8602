package windfall.cli.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import windfall.cli.Failure;
import windfall.embedded.Broker;
import windfall.embedded.Secrets;

/** The local platform's login, which WINDFALL_LOGIN turns on and off. Its one token lies in the home folder. */
public final class Login {
    private Login() {}

    /** Without the variable a home keeps the login that it had, so that a restart does not open it to everyone. */
    static boolean isWanted(Home home) {
        String value = Home.variable("WINDFALL_LOGIN");
        if (value == null) {
            return Files.exists(file(home));
        }
        if (!value.matches("true|false")) {
            throw new Failure(Failure.BAD_INPUT, "WINDFALL_LOGIN must be true or false.");
        }
        return Boolean.parseBoolean(value);
    }

    /** The token of the platform that is running, if it has a login. */
    public static Optional<String> token(Home home) {
        try {
            return Optional.of(Files.readString(file(home)));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** Turns the login on or off for a platform that is starting, and returns the variables for its processes. */
    static Map<String, String> prepare(Home home) throws IOException {
        if (!isWanted(home)) {
            Files.deleteIfExists(file(home));
            return Map.of();
        }
        String token = Secrets.in(file(home));
        return Map.of(
                Broker.PASSWORD_VARIABLE,
                token,
                "WINDFALL_SERVICE_TOKEN",
                token,
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_PLAINTEXT",
                "KAFKA_SASL_MECHANISM",
                "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG",
                Broker.login(token) + ";");
    }

    private static Path file(Home home) {
        return home.folder().resolve("login.token");
    }
}
