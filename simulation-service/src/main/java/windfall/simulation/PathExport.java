package windfall.simulation;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import windfall.contracts.input.Documents;
import windfall.contracts.input.Text;
import windfall.engine.model.ProjectModel;
import windfall.engine.simulation.working.Simulation;
import windfall.kit.http.Requests;

/** Makes one path again for the valuation service, and writes its hours as CSV. */
@Path("/internal/paths")
public class PathExport {

    private final Simulations simulations;

    PathExport(Simulations simulations) {
        this.simulations = simulations;
    }

    /** Gives the hours of one calendar year, or of all for year 0. */
    @POST
    @Path("{n}")
    @Produces("text/csv")
    public StreamingOutput hours(@PathParam("n") int path, @QueryParam("year") int only, InputStream body) {
        Simulation simulation = simulations.of(Text.decode(Requests.body(body, 4 * Documents.MAX_BYTES)));
        ProjectModel model = simulation.model();
        HourTable table = new HourTable(model);
        int from = only == 0 ? 0 : only - model.market().startYear();
        return out -> {
            write(out, table.header());
            simulation.trace(
                    path,
                    from,
                    only == 0 ? model.years() : from + 1,
                    (conditions, hours) -> write(out, table.rows(conditions, hours)));
        };
    }

    private static void write(OutputStream out, String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
