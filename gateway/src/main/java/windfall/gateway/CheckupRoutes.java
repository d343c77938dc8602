package windfall.gateway;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import windfall.contracts.events.Checkup;
import windfall.engine.Engine;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.kit.Unavailable;
import windfall.kit.access.Guard;
import windfall.kit.http.Peers;
import windfall.kit.http.Refusal;
import windfall.kit.http.Version;
import windfall.kit.kafka.TopicSetup;

/** The platform's side of windfall doctor. */
@Path("/api/v1/checkup")
@Produces(MediaType.APPLICATION_JSON)
public class CheckupRoutes {
    private final Peers peers;
    private final TopicSetup topics;
    private final Config config;

    /** How much of a body has arrived. */
    public record Received(long bytes) {}

    CheckupRoutes(Peers peers, TopicSetup topics, Config config) {
        this.peers = peers;
        this.topics = topics;
        this.config = config;
    }

    @GET
    public Checkup checkup(@Context RoutingContext context) throws InterruptedException {
        List<String> serviceFaults = Stream.of(
                        fault("market-fitting-service", "markets"),
                        fault("simulation-service", "simulation"),
                        fault("valuation-service", "valuation"),
                        fault("options-service", "options"))
                .flatMap(Optional::stream)
                .toList();
        return new Checkup(Engine.VERSION, Guard.roles(context), serviceFaults, topics.faults());
    }

    @POST
    @Path("upload")
    public Received upload(InputStream body) throws IOException {
        return new Received(body.transferTo(OutputStream.nullOutputStream()));
    }

    private Optional<String> fault(String service, String setting) {
        URI address = URI.create(config.getValue("windfall." + setting + "-url", String.class) + Version.PATH);
        String version;
        try {
            version = new String(
                    Peers.read(peers.call(service, HttpRequest.newBuilder(address))), StandardCharsets.UTF_8);
        } catch (Refusal | InvalidInput noSuchRoute) {
            version = "1.0.0";
        } catch (Unavailable away) {
            return Optional.of(away.getMessage() + " Check that it runs, and that the gateway's WINDFALL_"
                    + setting.toUpperCase(Locale.ROOT) + "_URL leads to it.");
        }
        return version.equals(Engine.VERSION)
                ? Optional.empty()
                : Optional.of("The " + service + " is of release " + Words.quote(version) + ", but the gateway of "
                        + Engine.VERSION + ". Give all services the same.");
    }
}
