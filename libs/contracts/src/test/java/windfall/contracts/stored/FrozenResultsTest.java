package windfall.contracts.stored;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.Json;
import windfall.contracts.input.OptionFile;
import windfall.engine.markets.Snapshot;

/** The requests of each release on the market that it stored, with the engine alone. */
class FrozenResultsTest {
    @ParameterizedTest
    @MethodSource("windfall.contracts.Frozen#allRequests")
    void sameRequestKeepsItsNumbers(Frozen.Request request) {
        Snapshot market = StoredSnapshot.read(request.of().blob("model_data", "snapshot"));
        Object result = request.route().equals("options")
                ? BareEngine.run(OptionFile.read(request.document()).study(), market)
                : Cases.value(request.document(), market);
        // The service adds these keys, and the system tests check them.
        ObjectNode document = request.stored()
                .<ObjectNode>deepCopy()
                .retain(
                        "schema_version",
                        "name",
                        "status",
                        "error",
                        "error_kind",
                        "progress",
                        "market_model",
                        "project",
                        "project_as_written",
                        "option_as_written",
                        "option");
        document.setAll(Json.read(Json.text(result), ObjectNode.class));
        if (document.has("npv")) {
            document.withObject("/progress")
                    .put("npv_mean", document.at("/npv/mean").asDouble())
                    .put(
                            "npv_standard_error",
                            document.at("/npv/standard_error").asDouble());
        }
        request.assertAnsweredBy(document);
    }
}
