package windfall.valuation.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import windfall.contracts.input.KeyPath;

/** The project that a finished valuation's figures are of. */
public final class ValuedDesign {
    private ValuedDesign() {}

    /** The result's project, with each sized capacity in place of the written one. */
    public static ObjectNode of(JsonNode result) {
        ObjectNode project = result.path("project").deepCopy();
        result.at("/sizing/capacities")
                .properties()
                .forEach(sized -> KeyPath.of(sized.getKey()).set(project, sized.getValue()));
        return project;
    }
}
