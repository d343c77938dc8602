package windfall.valuation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.QuickEstimate;
import windfall.kit.http.Requests;
import windfall.runs.Admission;
import windfall.runs.RunKind;

/** Checks a project that is being edited, and starts a quick estimate of it. */
@Path("/api/v1/estimates")
public class EstimateRoutes {
    private final Admission admission;

    /**
     * The answer to a project that can be run.
     *
     * @param id of a valuation, or null if even few paths would take long, or if a key has no value until it is solved for
     */
    public record Started(
            @Nullable String id, List<String> leftOut, List<String> uncertainKeys, List<String> warnings) {}

    EstimateRoutes(Admission admission) {
        this.admission = admission;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    public Started start(InputStream body) {
        ObjectNode written = Documents.read(Requests.body(body, Documents.MAX_BYTES));
        ProjectFile file = ProjectFile.read(written);
        QuickEstimate estimate = QuickEstimate.of(file);
        RunKind.Request request = admission.check(estimate.document()).withWarnings(file.warnings());
        String id = estimate.isQuick() && !QuickEstimate.lacksTheSolvedKey(written)
                ? admission.estimate(request.withWarnings(List.of(estimate.warning())))
                : null;
        return new Started(id, estimate.leftOut(), estimate.uncertainKeys(), request.warnings());
    }
}
