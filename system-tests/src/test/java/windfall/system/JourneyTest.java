package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;

/** From an empty platform to a memo, by clicks and typing alone. */
@Thorough
class JourneyTest {
    private static Path column(String name, int place) throws IOException {
        List<String> rows = Files.readAllLines(Cases.ROOT.resolve("examples/history/drifting.csv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(",", -1))
                .map(cells -> cells[0] + "," + cells[place])
                .toList();
        return Files.write(Programs.folder("files").resolve(name + ".csv"), rows);
    }

    @Test
    void analystBuildsAHybridPlantOnOwnFilesAndGetsTheSameOnTheCommandLine() throws IOException {
        try (Local local = new Local().up();
                Chromium browser = new Chromium(local.web.url())) {
            browser.open("").click("Build a project").look("start").click("A hybrid with a contract");
            browser.page.getByText("Upload files of prices").click();
            browser.page
                    .getByLabel("Files of history")
                    .setInputFiles(new Path[] {column("prices", 1), column("wind", 2), column("solar", 3)});
            browser.see("Store and fit")
                    .look("builder-upload")
                    .page
                    .getByLabel("Market id")
                    .fill("mine");
            browser.type("simulation.paths", "16")
                    .type("lifetime_years", "16")
                    .click("Add Debt")
                    .type("finance.debt.share", "0.5")
                    .type("finance.debt.rate", "0.05")
                    .type("finance.debt.years", "12");
            browser.click("Store and fit").see("Quick estimate: NPV about").look("builder");
            browser.click("Run").see("How well is the contract met?").see("Is the loan covered?");
            browser.page.getByLabel("Where the power comes from").waitFor();
            browser.look("hybrid");

            browser.click("Change and rerun").type("battery.capacity_mwh", "60");
            assertThat(browser.file()).contains("# What the buyer does not take");
            Path file = Files.copy(
                    browser.download("Download the file"),
                    Programs.folder("files").resolve("project.yaml"));
            browser.click("Run").see("How well is the contract met?");
            JsonNode shown =
                    local.web.get(browser.page.url().replaceFirst(".*#/", "")).json();
            assertThat(local.web.get("valuations").json().path("total").asInt()).isEqualTo(2);

            browser.click("Compare")
                    .see("With which run?")
                    .click("A hybrid with a contract")
                    .see("Inputs that differ")
                    .look("compare-hybrid");
            assertThat(browser.page.locator(".wrapped tbody tr").allTextContents())
                    .containsExactly("Battery: Capacitybattery.capacity_mwh60 MWh40 MWh");
            browser.click("A hybrid with a contract")
                    .click("Print")
                    .see("Investment memo")
                    .look("memo")
                    .print("memo");
            assertThat(browser.page.locator(".memo h2").allTextContents())
                    .containsExactly("Decision", "Assumptions", "Risks", "Finance", "Method");
            browser.open("#/markets/mine")
                    .see("totals lie in the 90 % range")
                    .page
                    .getByLabel("The solar capture rate of past years")
                    .waitFor();
            browser.look("market-outlook").assertNoErrors("status of 400");

            assertThat(Web.figures(local.windfall("run", file, "--json").json()))
                    .isEqualTo(Web.figures(shown));
        }
    }
}
