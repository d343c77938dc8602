package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;

/** Sites, from a user's files to a recalculated workbook. */
@ExtendWith(SharedPlatform.class)
class StoredSitesTest {
    private static final Path FARMS = Cases.ROOT.resolve("examples/history/farms.csv");

    private final Local local;

    StoredSitesTest(Local local) {
        this.local = local;
    }

    @Test
    void runRecordsItsSitesVersionAndARestoreGivesItsNumbersAgain() {
        Web web = local.web;
        web.uploadSynthetic("beside");
        assertThat(local.windfall("sites", "upload", "--site", "farm", FARMS, "--column", "north")
                        .ok()
                        .out())
                .contains("at version 1");
        ObjectNode project = Web.small(
                "market={id: beside}",
                "wind.site={id: farm}",
                "sweep=null",
                "scenarios=[{name: other, set: {wind.site.typical: true}}]");
        JsonNode first = web.done("valuations", project);
        assertThat(first.at("/project/wind/site/version").asInt()).isEqualTo(1);
        assertThat(first.at("/operation/generators/0/site/shared_hours").asInt())
                .isEqualTo(8760);
        assertThat(first.at("/scenarios/0/npv/mean")).isNotEqualTo(first.at("/npv/mean"));

        String route = "sites/farm/history?column=valley";
        assertThat(web.call("POST", route + "&dry_run=true", Cases.bytes(FARMS)).body())
                .contains("Check its unit");
        assertThat(web.get("sites/farm").json().path("version").asInt()).isEqualTo(1);
        web.call("POST", route, Cases.bytes(FARMS));
        assertThat(web.done("valuations", project).path("warnings").toString()).contains("An upload changes");

        web.call("DELETE", "sites/farm", "");
        assertThat(web.call("POST", "valuations", Json.text(project)).body()).contains("wind.site.id");
        assertThat(local.windfall("sites", "restore", "farm", 1).ok().out()).contains("at version 3");
        assertThat(web.done("valuations", project).path("npv")).isEqualTo(first.path("npv"));
        assertThat(web.call(
                                "POST",
                                "sites/farm/history",
                                web.get("sites/farm/history.csv").body())
                        .json()
                        .path("changes"))
                .isEmpty();
        assertThat(web.get("sites").json().at("/items/0/id").asText()).isEqualTo("farm");
    }

    @Test
    void threeFarmsThatCloseEarlyHaveTheirNpvInTheWorkbook() throws IOException {
        Programs.need("soffice");
        Path folder = Programs.folder("farms");
        String report = local.windfall(
                        "run",
                        Local.example("three-farms"),
                        "--set",
                        "simulation.paths=2",
                        "--set",
                        "lifetime_years=8",
                        "--set",
                        "closing_year=2034",
                        "--set",
                        "finance.debt={share: 0.5, rate: 0.05, years: 8, reserve_months: 6}",
                        "--xlsx",
                        folder.resolve("a.xlsx"),
                        "--csv",
                        folder.resolve("a.csv"))
                .ok()
                .out();
        assertThat(report).containsSubsequence("Sites", "north", "measured", "its fleet", "is out for");
        assertThat(Files.readAllLines(folder.resolve("a.csv")).get(0)).endsWith("generator_valley_mwh,outage_hours");
        Workbooks.recalculate(folder);
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(folder.resolve("out/a.xlsx").toFile())) {
            assertThat(Workbooks.figure(workbook, "Loan", "Repaid on closing")).isPositive();
            assertThat(Workbooks.figure(workbook, "Summary", "NPV"))
                    .isCloseTo(Workbooks.figure(workbook, "Summary", "NPV as simulated"), within(1.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"three-farms.yaml", "standby.yaml"})
    @Thorough
    void caseMeetsItsExpectedFigures(String file) {
        Cases.assertExpected(
                file,
                local.windfall("run", Cases.shared("cases/" + file), "--json").json());
    }
}
