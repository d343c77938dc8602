package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Thorough;

/** A battery, a tank and a contract on their way through the platform, to the report, the workbook and the hours. */
@ExtendWith(SharedPlatform.class)
class HybridTest {
    private final Local local;

    HybridTest(Local local) {
        this.local = local;
    }

    @Test
    @Thorough
    void reportHoursAndRecalculatedWorkbookShowTheNewParts() throws IOException {
        Programs.need("soffice");
        Path folder = Programs.folder("hybrid");
        String report = local.windfall(
                        "run",
                        Local.example("refinery-contract"),
                        "--set",
                        "lifetime_years=2",
                        "--set",
                        "simulation.paths=4",
                        "--set",
                        "hydrogen.contract.years=2",
                        "--set",
                        "hydrogen.contract.kg_per_hour=600",
                        "--set",
                        "finance={discount_rate: 0.08}",
                        "--xlsx",
                        folder.resolve("a.xlsx"),
                        "--csv",
                        folder.resolve("a.csv"))
                .ok()
                .out();
        assertThat(report)
                .containsSubsequence("To the battery", "hydrogen contract", "Cycles", "Share met", "without each part");
        assertThat(Files.readAllLines(folder.resolve("a.csv")).get(0))
                .endsWith(
                        ",solar_mwh,battery_charged_mwh,battery_discharged_mwh,battery_level_mwh,contract_kg,shortfall_kg,outage_hours,battery_outage_hours");

        Workbooks.recalculate(folder);
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(folder.resolve("out/a.xlsx").toFile())) {
            assertThat(Workbooks.figure(workbook, "Cash flows", "Battery")).isEqualTo(10_000 * 120 + 40_000 * 150);
            assertThat(Workbooks.figure(workbook, "Cash flows", "Cost of the contract's shortfall"))
                    .isGreaterThan(100_000);
            assertThat(Workbooks.figure(workbook, "Operation", "battery.cycles_per_year"))
                    .isPositive();
            assertThat(Workbooks.figure(workbook, "Summary", "NPV"))
                    .isCloseTo(Workbooks.figure(workbook, "Summary", "NPV as simulated"), within(1.0));
        }
    }
}
