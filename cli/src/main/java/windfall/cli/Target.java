package windfall.cli;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import windfall.cli.platform.Home;
import windfall.cli.platform.LocalPlatform;
import windfall.cli.platform.Login;
import windfall.cli.platform.Service;

/** The platform that a command talks to. */
final class Target {
    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "A remote platform's address. Default: WINDFALL_URL, or else the local platform.")
    @Nullable
    String url;

    @Option(names = "--token", paramLabel = "TOKEN", description = "A bearer token for it. Default: WINDFALL_TOKEN.")
    @Nullable
    String token;

    boolean isRemote() {
        return url != null || Home.variable("WINDFALL_URL") != null;
    }

    /** With no platform running, starts one with just these services, and stops it after the job. */
    void use(Set<Service> needed, Consumer<Api> job) {
        String remote = url == null ? Home.variable("WINDFALL_URL") : url;
        String secret = token == null ? Home.variable("WINDFALL_TOKEN") : token;
        if (remote != null) {
            job.accept(new Api(remote, secret));
            return;
        }
        Home home = Home.fromEnvironment();
        try (LocalPlatform platform = new LocalPlatform(home)) {
            String address = platform.borrow(needed).url();
            job.accept(new Api(address, Login.token(home).orElse(secret)));
        }
    }
}
