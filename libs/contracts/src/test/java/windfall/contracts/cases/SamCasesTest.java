package windfall.contracts.cases;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.engine.report.Valuation;

/** Sculpted debt, accounts, write-offs and credits, against two stored results of NREL's System Advisor Model. */
class SamCasesTest {
    @ParameterizedTest
    @ValueSource(strings = {"sam-wind.yaml", "sam-solar.yaml"})
    void caseMeetsItsExpectedFigures(String file) {
        Valuation result = Cases.value(Documents.read(Cases.bytes(Cases.shared("cases/" + file))));
        Cases.assertExpected(file, Json.MAPPER.valueToTree(result));
    }
}
