package windfall.kit.http;

import io.quarkus.logging.Log;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import windfall.contracts.Json;
import windfall.contracts.events.ProblemDocument;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.checks.InvalidInput;
import windfall.kit.Unavailable;

/** Turns every failure into a problem document. */
@Provider
public class Problems implements ExceptionMapper<Exception> {

    @Override
    public Response toResponse(Exception failure) {
        ProblemDocument problem = describe(failure);
        Response.ResponseBuilder response = Response.status(problem.status())
                .type(ProblemDocument.MEDIA_TYPE)
                .entity(Json.bytes(problem));
        return (problem.status() == 429 || problem.status() == 503 ? response.header("Retry-After", 5) : response)
                .build();
    }

    public static ProblemDocument describe(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof InvalidInput invalid) {
            return ProblemDocument.of(400, message, invalid.problems());
        }
        if (failure instanceof Refusal refusal) {
            return ProblemDocument.of(refusal.status(), message, List.of());
        }
        if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
            return ProblemDocument.of(
                    web.getResponse().getStatus(),
                    "This route, method or content type is not part of the API. See /q/swagger-ui.",
                    List.of());
        }
        // The parser of forms has no exception of its own for this.
        if (message.contains("Param limit of")) {
            return describe(ReaderSettings.tooManyFiles());
        }
        if (Unavailable.isBehind(failure)) {
            return ProblemDocument.of(
                    503,
                    (failure instanceof Unavailable ? message : "The database is not reachable.")
                            + " Try again shortly.",
                    List.of());
        }
        Log.error("A request failed", failure);
        return ProblemDocument.of(
                500, "The request failed in an unforeseen way. The service's log has the cause.", List.of());
    }

    /** For routes outside Jakarta REST. */
    public static void send(RoutingContext context, int status, String detail) {
        if (!context.response().headWritten()) {
            context.request().resume();
            context.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", ProblemDocument.MEDIA_TYPE)
                    .end(Json.text(ProblemDocument.of(status, detail, List.of())));
        }
    }
}
