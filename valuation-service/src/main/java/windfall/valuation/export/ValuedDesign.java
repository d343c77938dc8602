package windfall.valuation.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.ProjectFile;
import windfall.engine.checks.Findings;
import windfall.engine.model.ProjectModel;

/** The project that a finished valuation's figures are of. */
public final class ValuedDesign {
    private ValuedDesign() {}

    /** The result's project, with the solved value and each sized capacity in place of the written one. */
    public static ObjectNode of(JsonNode result) {
        ObjectNode project = result.path("project").deepCopy();
        if (result.hasNonNull("solved")) {
            KeyPath.of(result.at("/solved/key").asText()).set(project.without("solve"), result.at("/solved/value"));
        }
        // A scenario can make the draws of all variants even.
        if (!project.path("scenarios").isEmpty()
                && ProjectFile.read(project).variants().all().get(0).even()) {
            project.withObject("/simulation").put("even_draws", true);
        }
        result.at("/sizing/capacities")
                .properties()
                .forEach(sized -> KeyPath.of(sized.getKey()).set(project, sized.getValue()));
        return project;
    }

    public static ProjectModel model(JsonNode result) {
        return ProjectFile.project(of(result), new Findings()).compile();
    }
}
