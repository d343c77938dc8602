package windfall.kit.http;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import windfall.contracts.Json;
import windfall.contracts.events.ProblemDocument;
import windfall.kit.Unavailable;
import windfall.kit.access.Guard;

/** Calls to another service. */
@ApplicationScoped
public class Peers {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final Optional<String> token;

    Peers(@ConfigProperty(name = "windfall.service-token") Optional<String> token) {
        this.token = token;
    }

    /**
     * The body of the answer.
     *
     * @throws Refusal if the service refuses the request
     * @throws Unavailable if it is away
     */
    public InputStream call(String service, HttpRequest.Builder request) {
        token.ifPresent(secret -> request.header(Guard.SERVICE_HEADER, secret));
        try {
            HttpResponse<InputStream> response = http.send(
                    request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofInputStream());
            int status = response.statusCode();
            if (status < 300) {
                return response.body();
            }
            byte[] body = read(response.body());
            if (status == 400 || status == 404 || status == 409) {
                throw new Refusal(status, Json.read(body, ProblemDocument.class).detail());
            }
            throw new Unavailable(
                    "The " + service + " answered " + status + "."
                            + (status == 401 ? " All services need the same WINDFALL_SERVICE_TOKEN." : ""),
                    null);
        } catch (IOException e) {
            throw new Unavailable("The " + service + " is not reachable.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("The service is stopping.", e);
        }
    }

    public static byte[] read(InputStream body) {
        try (body) {
            return body.readAllBytes();
        } catch (IOException e) {
            throw new Unavailable("An answer broke off.", e);
        }
    }
}
