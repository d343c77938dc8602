package windfall.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Page;
import windfall.contracts.input.Documents;
import windfall.kit.http.Paging;
import windfall.kit.http.Requests;

/** The routes that valuations and options share. Each service mounts them under its own path. */
@Produces(MediaType.APPLICATION_JSON)
public abstract class RunRoutes {
    private final Admission admission;
    private final Reports reports;

    /** The answer to an accepted request. */
    public record Accepted(String id) {}

    protected RunRoutes(Admission admission, Reports reports) {
        this.admission = admission;
        this.reports = reports;
    }

    @POST
    public Response submit(@HeaderParam("Idempotency-Key") @Nullable String key, InputStream body) {
        String id = key == null
                ? UUID.randomUUID().toString()
                : Requests.id("Idempotency-Key", key.replaceAll("^\"(.*)\"$", "$1"));
        admission.submit(id, Requests.body(body, Documents.MAX_BYTES));
        return Response.accepted(new Accepted(id))
                .header("Location", reports.path(id))
                .build();
    }

    @GET
    public Page<ObjectNode> list(@Context UriInfo uri) {
        return reports.list(RunFilter.of(uri), Paging.of(uri));
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@PathParam("id") String id) {
        return reports.document(id);
    }

    @POST
    @Path("{id}/cancel")
    public ObjectNode cancel(@PathParam("id") String id) {
        admission.cancel(id);
        return reports.document(id);
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        admission.delete(id);
    }
}
