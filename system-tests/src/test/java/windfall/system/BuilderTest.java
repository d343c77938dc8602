package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.input.Documents;

/** The form and the editor of a new run. */
@ExtendWith(SharedPlatform.class)
class BuilderTest {
    private final Local local;
    private final Chromium browser;

    BuilderTest(Local local) {
        this.local = local;
        browser = new Chromium(local.web.url());
    }

    @AfterEach
    void close() {
        browser.close();
    }

    /** Opens a builder whose estimates are refused, for the tests that only edit. */
    private void openWithoutEstimates(String address) {
        browser.page.route(
                "**/estimates",
                request -> request.fulfill(
                        new Route.FulfillOptions().setStatus(429).setBody("{}")));
        browser.open(address).see("The whole file");
    }

    @Test
    @Thorough
    void everyKeyOfBothSchemasCanBeSet() throws IOException {
        String walk = Files.readString(Cases.ROOT.resolve("system-tests/src/test/resources/page/every-key.js"))
                .strip()
                .replaceFirst(";$", "");
        Map.of("valuations", "solve.until.npv", "options", "project.start_year").forEach((route, late) -> {
            openWithoutEstimates("#/new/" + route);
            browser.see(route.equals("options") ? "New option" : "New valuation")
                    .write("name: Walk\n");
            Map<?, ?> outcome = (Map<?, ?>) browser.page.evaluate(walk, route);
            assertThat((List<?>) outcome.get("missed")).isEmpty();
            assertThat(outcome.get("set").toString()).contains(late);
        });
        browser.assertNoErrors("status of 429");
    }

    @Test
    void everyExampleSurvivesTheFormWithItsComments() throws IOException {
        String retype = """
                change => document.querySelectorAll('.form :is(input, select)[name]').forEach(input => {
                  const was = input.value;
                  for (const value of was === '' || input.readOnly ? [] : change && input.localName === 'input' ? ['', '77', was] : [was]) {
                    input.value = value;
                    input.dispatchEvent(new Event('input'));
                  }
                })""";
        List<Path> examples;
        try (Stream<Path> files = Files.list(Cases.ROOT.resolve("examples"))) {
            examples = files.filter(Files::isRegularFile).toList();
        }
        assertThat(examples).hasSizeGreaterThan(15);
        openWithoutEstimates("#/new/valuations");
        for (Path example : examples) {
            String text = Files.readString(example);
            browser.open("#/new")
                    .page
                    .getByLabel("Open a project or option file")
                    .setInputFiles(example);
            browser.see("The whole file").page.evaluate(retype, false);
            assertThat(browser.download("Download the file"))
                    .as(example.toString())
                    .hasContent(text);
            if (Boolean.getBoolean("thorough") || example.endsWith("starter.yaml")) {
                browser.page.evaluate(retype, true);
                assertThat(numbersAlike(browser.file())).as(example.toString()).isEqualTo(numbersAlike(text));
                assertThat(comments(browser.file())).isEqualTo(comments(text));
            }
        }
        browser.assertNoErrors("status of 429");
    }

    private static String numbersAlike(String text) {
        return Documents.parse(text).toString().replaceAll("(?<=\\d)\\.0\\b", "");
    }

    private static List<String> comments(String text) {
        return text.lines()
                .filter(line -> line.contains("#"))
                .map(line -> line.substring(line.indexOf('#')))
                .toList();
    }

    @Test
    void formAndEditorFollowEachOtherAndARemovedPartTakesItsRangesAlong() {
        openWithoutEstimates("#/new/valuations?kind=solar-battery");
        browser.type("finance.discount_rate", "0.065");
        assertThat(browser.file()).contains("  discount_rate: 0.065  # nominal;");
        browser.click("Remove Battery");
        assertThat(browser.file()).doesNotContain("battery:", "battery.").contains("# Inputs that are only estimates");
        browser.write("wind: {capacity_mw: 12\n")
                .see("is not valid YAML, so the form waits")
                .look("builder-not-yaml");
        assertThat(browser.page.locator(".CodeMirror-lint-marker-error").count())
                .isPositive();

        browser.write("wind:\n  capacity_mw: 12\n  ");
        assertThat(browser.field("wind.capacity_mw").inputValue()).isEqualTo("12");
        browser.page.evaluate(
                "() => { const code = document.querySelector('.CodeMirror').CodeMirror; code.focus(); code.execCommand('goDocEnd'); }");
        browser.page.keyboard().type("cur", new Keyboard.TypeOptions().setDelay(60));
        browser.page.locator(".CodeMirror-hint:only-child").waitFor();
        browser.page.keyboard().press("Enter");
        browser.page.keyboard().type("0.1");
        browser.page.waitForCondition(() -> browser.file().endsWith("curtailed_share: 0.1"));
        assertThat(browser.field("wind.curtailed_share").inputValue()).isEqualTo("0.1");
        browser.page.reload();
        assertThat(browser.see("This is where you left off").file()).contains("curtailed_share");
        browser.assertNoErrors("status of 429");
    }

    @Test
    void editThatWouldReachAnotherPartIsRefusedAndAnotherMarketLosesTheVersion() {
        openWithoutEstimates("#/new/valuations");
        String file = """
                market: {id: one, version: 1}
                wind: &farm {capacity_mw: 50, capex_per_kw: 1200}
                solar: {<<: *farm, capex_per_kw: 600}
                other_costs: [{name: Pipe, capex: 1000}, {name: Land, capex: 9000}]
                uncertain: {"other_costs[0].capex": {low: 1, high: 3}}
                """;
        browser.write(file).type("wind.capacity_mw", "80").see("through an alias");
        assertThat(browser.click("Remove Pipe").see("by its number").file()).isEqualTo(file);
        assertThat(browser.type("market.id", "two").file()).startsWith("market: {id: two}");
        browser.open("#/new/options").see("New option").look("builder-option").assertNoErrors("status of 429");
    }

    @Test
    void errorShowsAtItsFieldAndInTheEditorAndStaysText() {
        assertThat(local.web
                        .call("PUT", "markets/a-market-whose-id-is-wider-than-the-screen-of-a-phone", "{}")
                        .status())
                .isEqualTo(200);
        browser.open("#/new/valuations")
                .see("The whole file")
                .write(Web.small("sweep=null").toPrettyString())
                .see("Quick estimate: NPV about");
        browser.type("finance.discount_rate", "7")
                .see("Mend finance.discount_rate")
                .look("builder-error");
        assertThat(browser.page.getByText("Quick estimate").count()).isZero();
        assertThat(browser.page
                        .locator(".field:has([name='finance.discount_rate']) .error")
                        .textContent())
                .isEqualTo("7 means 700 %. Did you mean 0.07?");
        assertThat(browser.page
                        .locator(".CodeMirror")
                        .evaluate(
                                "({CodeMirror: code}) => code.getAllMarks().map(mark => code.getLine(mark.find().from.line)).join()")
                        .toString())
                .containsOnlyOnce("discount_rate");
        browser.type("finance.discount_rate", "<img src=x>")
                .click("Run")
                .see("This cannot be run yet")
                .see("<img src=x>");
        assertThat(browser.page.locator("main img").count()).isZero();
        browser.assertNoErrors("status of 400");
    }

    @Test
    void rangeIsAddedAndTheProjectRunByKeyboardAlone() {
        JsonNode run = local.web.done(
                "valuations", Web.small("sweep=null", "market={constant: {price_per_mwh: 50, capacity_factor: 0.4}}"));
        browser.open("#/new/valuations?from=" + run.path("id").asText()).see("Quick estimate");
        Keyboard keys = browser.page.keyboard();
        tabTo("Tab", "[data-id='range wind.capex_per_kw']");
        keys.press("Enter");
        keys.press("Control+A");
        keys.type("0.8");
        browser.see("960 to 1,320");
        tabTo("Tab", ".CodeMirror textarea");
        tabTo("Tab", ".beside button");
        tabTo("Shift+Tab", ".bar > button");
        keys.press("Enter");
        browser.see("What drives the range?").assertNoErrors();
        assertThat(local.web
                        .get(browser.page.url().replaceFirst(".*#/", ""))
                        .json()
                        .at("/project_as_written/uncertain")
                        .toString())
                .isEqualTo("{\"wind.capex_per_kw\":{\"low\":0.8,\"high\":1.1}}");
    }

    private void tabTo(String key, String selector) {
        for (int presses = 0; browser.page.locator(selector + ":focus").count() == 0; presses++) {
            assertThat(presses).as("Presses on the way to %s", selector).isLessThan(200);
            browser.page.keyboard().press(key);
        }
    }
}
