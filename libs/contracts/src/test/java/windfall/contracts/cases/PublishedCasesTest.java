package windfall.contracts.cases;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.engine.series.History;

class PublishedCasesTest {

    @ParameterizedTest
    @ValueSource(strings = {"abadie-chamorro-2023", "silvano-2024", "kuckshinrichs-2017"})
    void exampleMeetsItsExpectedFigures(String name) {
        Cases.assertExpected(name + ".yaml", Json.MAPPER.valueToTree(Cases.value(Cases.example(name))));
    }

    @Test
    void windAndSolarMeetTheirExpectedFigures() {
        History history =
                Cases.withSolar(Cases.history("ES-2016-2019"), Cases.shared("data/history/ES-2016-2019-solar.csv"));
        ObjectNode project = Documents.read(Cases.bytes(Cases.shared("cases/wind-and-solar.yaml")));
        Cases.assertExpected(
                "wind-and-solar.yaml", Json.MAPPER.valueToTree(Cases.value(project, Cases.snapshot(history))));
    }

    @ParameterizedTest
    @CsvSource({"german-site, DE-2023-2025", "dumancic-2024, ES-2016-2019"})
    void caseOnRealHistoryMeetsItsExpectedFigures(String name, String history) {
        ObjectNode project = Documents.read(Cases.bytes(Cases.shared("cases/" + name + ".yaml")));
        Cases.assertExpected(
                name + ".yaml", Json.MAPPER.valueToTree(Cases.value(project, Cases.snapshot(Cases.history(history)))));
    }
}
