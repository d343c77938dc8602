package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.input.Text;

@ExtendWith(SharedPlatform.class)
class CommandLineTest {
    private final Local local;

    CommandLineTest(Local local) {
        this.local = local;
    }

    @Test
    void firstExampleShowsProgressAndLeadsWithTheDecision() {
        Programs.Outcome report =
                local.windfall("run", Local.example("abadie-chamorro-2023")).ok();
        assertThat(report.err()).contains("100 %");
        assertThat(report.out())
                .containsSubsequence(
                        "Viable: the project has an NPV of 1.17 M EUR",
                        "5 %",
                        "Left out, with the keys that add them:",
                        "Best size",
                        "Warnings",
                        "separate_curtailment_capacity");
        Cases.assertExpected(
                "abadie-chamorro-2023.yaml",
                local.windfall("run", Local.example("abadie-chamorro-2023"), "--json")
                        .json());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "silvano-2024.yaml",
                "kuckshinrichs-2017.yaml",
                "german-site.yaml",
                "dumancic-2024.yaml",
                "loisel-2015.yaml",
                "ptx-boa.yaml",
                "silvano-2024-floor.option.yaml",
                "silvano-2024-collar.option.yaml",
                "wait-ten-years.option.yaml"
            })
    @Thorough
    void caseMeetsItsExpectedFigures(String file) {
        Cases.assertExpected(
                file,
                local.windfall(file.contains(".option") ? "option" : "run", Cases.shared("cases/" + file), "--json")
                        .json());
    }

    @Test
    @Thorough
    void downloadedPricesAndWindGoToAValuationInOneFitAndOneRun() {
        Path folder = Cases.shared("data/exports/smard");
        assertThat(local.windfall(
                                "fit",
                                folder.resolve("Gro_handelspreise_202401010000_202501010000_Stunde.csv"),
                                folder.resolve("Realisierte_Erzeugung_2022_2024_Stunde.csv"),
                                "--market",
                                "smard",
                                "--column",
                                "Deutschland/Luxemburg",
                                "--column",
                                "wind onshore",
                                "--time-zone",
                                "Europe/Berlin",
                                "--wind-capacity-mw",
                                "60000")
                        .ok()
                        .out())
                .contains("8,784 hours of price and wind", "Fidelity");
        JsonNode result = local.windfall(
                        "run",
                        Local.example("german-site"),
                        "--set",
                        "market={id: smard, method: jump_diffusion}",
                        "--set",
                        "wind.site=null",
                        "--set",
                        "simulation.paths=32",
                        "--json")
                .json();
        assertThat(result.at("/years/0/wind_mwh").asDouble() / 1.03 / 60 / 8760).isBetween(0.2, 0.24);
        assertThat(result.path("warnings").toString()).contains("misses an electrolyser's margin");
    }

    @Test
    void projectOnItsOwnHistoryRecordsAllThatIsNeededToRunItAgain() {
        JsonNode first = local.windfall(
                        "run",
                        Local.example("starter"),
                        "--set",
                        "simulation.paths=32",
                        "--set",
                        "sensitivity=null",
                        "--set",
                        "scenarios=[{name: old, set: {solar: null, wind.site: null, market.outlook: null, market.method: jump_diffusion}}]",
                        "--json")
                .json();
        assertThat(first.at("/project/market/price_level/volatility").asDouble())
                .isPositive();
        assertThat(first.at("/project/scenarios/0/set/market.price_level/volatility")
                        .asDouble(1))
                .isZero();
        assertThat(Json.read(Web.figures(local.web.done("valuations", first.path("project"))), JsonNode.class))
                .isEqualTo(Json.read(Web.figures(first), JsonNode.class));
        assertThat(local.windfall(
                                "backtest",
                                "--market",
                                first.at("/market_model/id").asText())
                        .ok()
                        .out())
                .contains("2021", "2023", "5 to 95 %");
        assertThat(local.windfall(
                                "backtest",
                                "--forward",
                                "--market",
                                first.at("/market_model/id").asText())
                        .ok()
                        .out())
                .contains("The method outlook", "3 of 3 totals");
        assertThat(local.windfall(
                                "calibrate",
                                "--market",
                                first.at("/market_model/id").asText())
                        .ok()
                        .out())
                .containsPattern("solar capture rate +0\\.\\d\\d +0\\.57");
        assertThat(first.at("/years/0/shape/solar_capture_rate").asDouble()).isCloseTo(0.66, withinPercentage(1));
        assertThat(local.windfall("run", Local.example("starter"), "--set", "currency=USD")
                        .err())
                .contains("in EUR", "does not convert");
    }

    @Test
    void inspectNeedsNoPlatformAndARemoteOneReadsAlike() {
        Path file = Cases.ROOT.resolve("examples/history/synthetic.csv");
        Local other = new Local();
        JsonNode alone = other.windfall("inspect", file, "--json").json();
        assertThat(Path.of(other.environment.get("WINDFALL_HOME")).resolve("logs"))
                .doesNotExist();
        assertThat(alone.at("/series/0/kind").asText()).isEqualTo("price");
        assertThat(other.windfall("inspect", file, "--json", "--url", local.web.url())
                        .json())
                .isEqualTo(alone);
    }

    @Test
    void doubtAboutOneFileOutlastsTheUploadOfAnother() {
        List<String[]> rows = Text.decode(Cases.bytes(Cases.ROOT.resolve("examples/history/synthetic.csv")))
                .lines()
                .filter(line -> line.startsWith("2"))
                .limit(8784)
                .map(line -> line.split(",", -1))
                .toList();
        for (int column = 1; column <= 2; column++) {
            int own = column;
            String file = rows.stream()
                    .map(row -> row[0] + "," + row[own])
                    .collect(Collectors.joining("\n", own == 1 ? "time,price\n" : "time,wind_capacity_factor\n", ""));
            assertThat(local.web
                            .call("POST", "markets/doubts/history?file=" + own + ".csv", file)
                            .status())
                    .isEqualTo(200);
        }
        assertThat(local.web
                        .done("valuations", Web.small("market={id: doubts, method: replay}"))
                        .path("warnings")
                        .toString())
                .contains("1.csv: 'price' states no unit");
    }

    @Test
    void plantWithoutAStoreIsNotSaidToBePlanned() {
        assertThat(local.windfall("run", Local.example("wind-and-solar"), "--set", "simulation.paths=2")
                        .ok()
                        .out())
                .contains("hour by hour")
                .doesNotContain("foresight");
    }

    @Test
    void plantOffTheGridNeedsNoPrices(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("wind.csv"),
                Files.readAllLines(Cases.ROOT.resolve("examples/history/synthetic.csv")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.replaceFirst(",[^,]*", ""))
                        .toList());
        Path project = Files.writeString(folder.resolve("island.yaml"), """
                start_year: 2030
                lifetime_years: 1
                market: {history: [wind.csv], method: replay}
                wind: {capacity_mw: 2, capex_per_kw: 100}
                grid: {export_limit_mw: 0}
                electrolyser: {capacity_mw: 1, kwh_per_kg: 50, capex_per_kw: 100}
                hydrogen: {price_per_kg: 5}
                finance: {discount_rate: 0}
                """);
        JsonNode year = local.windfall("run", project, "--json").json().at("/years/0");
        assertThat(year.path("margin").asDouble())
                .isPositive()
                .isCloseTo(5 * year.path("hydrogen_kg").asDouble(), within(0.01));
        assertThat(local.windfall("run", project, "--set", "grid.export_limit_mw=1")
                        .err())
                .contains("0 with a price");
    }

    @Test
    void projectOptionIsReportedInWords() {
        assertThat(local.windfall(
                                "option", Local.example("whole-project.option"), "--set", "project.simulation.paths=64")
                        .ok()
                        .out())
                .containsPattern("Wait: invest in 0\\.\\d+ MW once the price reaches \\d\\.\\d\\d EUR");
    }

    @Test
    void deliveriesThatCannotBeMetAreBadInput() {
        Programs.Outcome outcome = local.windfall(
                "run",
                Local.example("storage-sizing"),
                "--set",
                "sizing=null",
                "--set",
                "storage[station].tank.capacity_mwh=5");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("storage[station]: cannot meet its deliveries", "hour 5 of 2030");
    }

    @Test
    void libreOfficeRecalculatesTheWorkbookToTheResultsNpv() throws IOException {
        Programs.need("soffice");
        Path folder = Programs.folder("workbook");
        JsonNode result = local.windfall(
                        "run",
                        Local.example("kuckshinrichs-2017"),
                        "--set",
                        "name==1+1",
                        "--set",
                        "finance.construction_years=2",
                        "--set",
                        "electrolyser.grant_share=0.2",
                        "--set",
                        "sweep.electrolyser_mw=[1, 2]",
                        "--set",
                        "scenarios=[{name: '=2+2', probability: 0.4, set: {hydrogen.price_per_kg: 3}}]",
                        "--json",
                        "--xlsx",
                        folder.resolve("a.xlsx"))
                .json();
        Workbooks.recalculate(folder);
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(folder.resolve("out/a.xlsx").toFile())) {
            BiFunction<String, String, Row> row = (sheet, label) -> {
                try {
                    return workbook.findSheet(sheet).orElseThrow().read().stream()
                            .filter(one -> one.getCellText(0).equals(label))
                            .findFirst()
                            .orElseThrow();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            assertThat(row.apply("Summary", "=1+1").getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(row.apply("Summary", "NPV").getCell(1).getType()).isEqualTo(CellType.FORMULA);
            assertThat(Double.parseDouble(row.apply("Summary", "NPV").getCell(1).getRawValue()))
                    .isCloseTo(result.at("/npv/mean").asDouble(), within(0.01));
            assertThat(Double.parseDouble(
                            row.apply("Scenarios", "Expected NPV").getCell(2).getRawValue()))
                    .isCloseTo(result.path("expected_npv").asDouble(), within(0.01));
        }
    }

    @Test
    void pathsHoursAddUpToItsYear() throws IOException {
        Path csv = Programs.folder("hours").resolve("hours.csv");
        JsonNode result = local.windfall(
                        "run",
                        Local.example("storage-sizing"),
                        "--set",
                        "lifetime_years=1",
                        "--set",
                        "sizing={electrolyser.capacity_mw: [2, 9]}",
                        "--json",
                        "--csv",
                        csv)
                .json();
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines).hasSize(8761).first().asString().endsWith("margin,tank_station_mwh,outage_hours");
        assertThat(lines.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[12]))
                        .sum())
                .as("the sum of a plan's floats")
                .isCloseTo(result.at("/years/0/margin").asDouble(), withinPercentage(1e-5));
    }

    @Test
    @Thorough
    void resultsAreStillThereAfterDownAndUpAndADeadProcessIsStartedAgain() {
        JsonNode result = local.web.done("valuations", Web.small());
        Collection<Long> before = local.processes().values();
        local.close();
        assertThat(before)
                .hasSize(7)
                .noneMatch(pid -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isPresent());
        local.up().kill("postgres");
        assertThat(local.web.ended("valuations/" + result.path("id").asText())).isEqualTo(result);
    }
}
