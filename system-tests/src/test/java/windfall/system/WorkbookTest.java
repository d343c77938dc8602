package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.data.Offset;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.cli.report.ValuationReport;
import windfall.contracts.Cases;
import windfall.contracts.FinancedProjects;
import windfall.contracts.Thorough;

/** LibreOffice recalculates the workbooks' formulas, also after a rate has been changed in them. */
@ExtendWith(SharedPlatform.class)
class WorkbookTest {
    private final Local local;
    private final Path folder = Programs.folder("workbooks");
    private final Map<String, JsonNode> expected = new LinkedHashMap<>();

    WorkbookTest(Local local) {
        this.local = local;
    }

    @Test
    void onOnePathAChangedRateGivesWhatANewRunGives() throws IOException {
        Programs.need("soffice");
        for (long seed = 0; seed < (Boolean.getBoolean("thorough") ? 60 : 8); seed++) {
            ObjectNode project = FinancedProjects.of(seed);
            JsonNode result = local.web.done("valuations", project);
            byte[] workbook = local.web.bytes("valuations/" + result.path("id").asText() + "/workbook.xlsx");
            expect("same" + seed, workbook, result);
            expect(
                    "changed" + seed,
                    Workbooks.with(
                            Workbooks.with(workbook, "Cash flows", "Discount rate", 0.11),
                            "Loan",
                            "Interest rate",
                            0.065),
                    local.web.done(
                            "valuations",
                            Cases.with(project, "finance.discount_rate=0.11", "finance.debt.rate=0.065")));
        }
        assertRecalculated();
    }

    @Test
    void bidHasItsAnswerInTheReportAndEachPathInTheCsv() throws IOException {
        Programs.need("soffice");
        JsonNode result = example(
                "premium-bid",
                "--set",
                "simulation.paths=64",
                "--paths-csv",
                folder.resolve("paths.csv").toString());
        assertThat(result.path("equity_irr").asDouble()).isCloseTo(0.12, within(1e-4));
        assertThat(ValuationReport.of(result))
                .containsSubsequence("A premium of ", "gives the equity 12 %", "The loan", "Gearing");
        List<String> lines = Files.readAllLines(folder.resolve("paths.csv"));
        assertThat(lines)
                .hasSize(65)
                .first()
                .asString()
                .endsWith("market.mean_capacity_factor,electrolyser.capex_per_kw");
        IntFunction<double[]> column = at -> lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[at]))
                .toArray();
        assertThat(StatUtils.mean(column.apply(1)))
                .isCloseTo(result.at("/npv/mean").asDouble(), within(0.01));
        assertThat(StatUtils.mean(column.apply(4)))
                .isCloseTo(result.at("/minimum_dscr/mean").asDouble(), within(1e-9));
        assertThat(30_000 * 2075 * StatUtils.mean(column.apply(8)))
                .isCloseTo(result.at("/investment/electrolyser").asDouble(), within(0.01));
        assertRecalculated();
    }

    @Test
    @Thorough
    void everyExamplesWorkbookHasItsResult() throws IOException {
        Programs.need("soffice");
        try (Stream<Path> files = Files.list(Cases.ROOT.resolve("examples"))) {
            for (String name : files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("[^.]*\\.yaml"))
                    .toList()) {
                example(name.replace(".yaml", ""));
            }
        }
        assertRecalculated();
    }

    private JsonNode example(String name, String... flags) {
        JsonNode result = local.windfall(Stream.concat(
                                Stream.of(
                                        "run", Local.example(name), "--json", "--xlsx", folder.resolve(name + ".xlsx")),
                                Stream.of(flags))
                        .toArray())
                .json();
        expected.put(name, result);
        return result;
    }

    private void expect(String name, byte[] workbook, JsonNode result) throws IOException {
        Files.write(folder.resolve(name + ".xlsx"), workbook);
        expected.put(name, result);
    }

    private void assertRecalculated() throws IOException {
        Path out = Workbooks.recalculate(folder);
        for (Map.Entry<String, JsonNode> run : expected.entrySet()) {
            JsonNode result = run.getValue();
            Offset<Double> cent =
                    within(0.01 + 1e-9 * result.at("/investment/debt").asDouble());
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(out.resolve(run.getKey() + ".xlsx").toFile())) {
                assertThat(Workbooks.figure(workbook, "Summary", "NPV"))
                        .as(run.getKey())
                        .isCloseTo(result.at("/npv/mean").asDouble(), cent);
                assertThat(Workbooks.figure(workbook, "Sources and uses", "Sources"))
                        .isCloseTo(Workbooks.figure(workbook, "Sources and uses", "Uses"), cent);
                assertThat(Workbooks.figure(workbook, "Waterfall", "Cash flow to equity"))
                        .isCloseTo(Workbooks.figure(workbook, "Cash flows", "Cash flow"), cent);
                if (result.hasNonNull("minimum_dscr")) {
                    assertThat(Workbooks.figure(workbook, "Summary", "Loan"))
                            .as(run.getKey())
                            .isCloseTo(result.at("/debt/amount").asDouble(), cent);
                    assertThat(Workbooks.figure(workbook, "Waterfall", "Lowest DSCR"))
                            .as(run.getKey())
                            .isCloseTo(
                                    result.path("years")
                                            .valueStream()
                                            .filter(year -> year.hasNonNull("dscr"))
                                            .mapToDouble(
                                                    year -> year.path("dscr").asDouble())
                                            .min()
                                            .orElseThrow(),
                                    within(1e-6));
                }
            }
        }
    }
}
