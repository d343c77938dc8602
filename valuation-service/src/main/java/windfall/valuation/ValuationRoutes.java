package windfall.valuation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.stored.StoredPaths;
import windfall.engine.Engine;
import windfall.kit.http.Peers;
import windfall.kit.http.Refusal;
import windfall.kit.http.Requests;
import windfall.runs.Admission;
import windfall.runs.Reports;
import windfall.runs.RunRoutes;
import windfall.valuation.export.PathTable;
import windfall.valuation.export.ValuationWorkbook;
import windfall.valuation.export.ValuedDesign;

/** The routes of valuations, with their exports. */
@Path("/api/v1/valuations")
public class ValuationRoutes extends RunRoutes {
    /** It names the engine that made a path's hours. */
    private static final String ENGINE_HEADER = "Windfall-Engine-Version";

    private final Reports reports;
    private final Peers peers;
    private final String simulationUrl;

    ValuationRoutes(
            Admission admission,
            Reports reports,
            Peers peers,
            @ConfigProperty(name = "windfall.simulation-url") String simulationUrl) {
        super(admission, reports);
        this.reports = reports;
        this.peers = peers;
        this.simulationUrl = simulationUrl;
    }

    @GET
    @Path("{id}/workbook.xlsx")
    @Produces("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
    public Response workbook(@PathParam("id") String id) {
        ObjectNode result = reports.finished(id);
        return download(ValuationWorkbook.of(result, pathTable(id, result)), id + ".xlsx")
                .build();
    }

    @GET
    @Path("{id}/paths.csv")
    @Produces("text/csv; charset=utf-8")
    public Response paths(@PathParam("id") String id) {
        PathTable table = pathTable(id, reports.finished(id))
                .orElseThrow(() -> new Refusal(
                        409, "An earlier release made this valuation, and did not keep its paths. Run it again."));
        StreamingOutput rows = table::writeCsv;
        return download(rows, id + "-paths.csv").build();
    }

    private Optional<PathTable> pathTable(String id, JsonNode result) {
        return reports.attachment(id).map(bytes -> new PathTable(ValuedDesign.model(result), StoredPaths.read(bytes)));
    }

    /** Hours are made in the worker, so it is asked to make this path again. */
    @GET
    @Path("{id}/paths/{n}.csv")
    @Produces("text/csv; charset=utf-8")
    public Response path(
            @PathParam("id") String id, @PathParam("n") String n, @QueryParam("year") @Nullable String year) {
        ObjectNode result = reports.finished(id);

        ObjectNode project = ValuedDesign.of(result);
        int path = Requests.whole("path", n, 0, 0, result.path("paths").asInt() - 1);
        int first = project.path("start_year").asInt();
        int only = Requests.whole(
                "year", year, 0, first, first + project.path("lifetime_years").asInt() - 1);
        URI uri = URI.create(simulationUrl + "/internal/paths/" + path + "?year=" + only);
        Object hours = peers.call(
                "simulation-service",
                HttpRequest.newBuilder(uri).POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(project))));
        // Another engine makes the same market's hours, but may dispatch them otherwise where it corrects a fault.
        String engine =
                result.path("engine_version").asText().equals(Engine.VERSION) ? "" : "-by-engine-" + Engine.VERSION;
        return download(hours, id + "-path-" + path + engine + ".csv")
                .header(ENGINE_HEADER, Engine.VERSION)
                .build();
    }

    private static Response.ResponseBuilder download(Object body, String name) {
        return Response.ok(body).header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }
}
