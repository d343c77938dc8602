package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;
import windfall.contracts.Frozen;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

@ExtendWith(SharedPlatform.class)
class PageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Local local;
    private final Chromium browser;

    PageTest(Local local) {
        this.local = local;
        browser = new Chromium(local.web.url());
    }

    @AfterEach
    void close() {
        browser.close();
    }

    @Test
    void rerunStartsFromWhatWasWrittenSoThatDefaultsFollowAChange() {
        JsonNode run = local.web.done("valuations", Web.small("finance={equity_return: 0.06}"));
        browser.open("#/new/valuations?from=" + run.path("id").asText());
        assertThat(browser.file()).contains("equity_return").doesNotContain("discount_rate", "depreciation_years");
        browser.assertNoErrors();
    }

    @Test
    @Thorough
    void solarExampleShowsItsGeneratorsAndItsMarket() {
        browser.open("").click("Two generators behind").see("Capture price").look("solar");
        browser.open("#/markets/synthetic-solar")
                .see("Fidelity for a solar park")
                .look("solar-market")
                // Three years are too few for the forward test.
                .assertNoErrors("status of 400");
    }

    @Test
    void exampleRunsToItsResultAndCanBeChangedAndCompared() throws IOException {
        browser.open("")
                .see("Examples")
                .look("home")
                .click("A whole project")
                .see("Viable: the project has an NPV of")
                .see("What matters most?");
        browser.page
                .getByLabel("Where the power goes")
                .locator("canvas")
                .first()
                .waitFor();
        browser.look("valuation");
        assertThat(browser.page.locator(".chart:has(canvas)").count()).isEqualTo(12);
        assertThat(Files.size(browser.download("Download the workbook"))).isGreaterThan(10_000);
        browser.click("Print")
                .see("Investment memo")
                .see("1440 EUR per kW")
                .look("memo-starter")
                .print("memo-starter");
        browser.click("Back to the result")
                .click("Change and rerun")
                .click("Add Simulation")
                .type("simulation.paths", "32")
                .type("hydrogen.price_per_kg", "3");
        browser.click("Run")
                .see("Not viable:")
                .click("Compare")
                .see("With which run?")
                .click("My wind and solar farm")
                .see("hydrogen.price_per_kg")
                .look("compare")
                .assertNoErrors();
    }

    @Test
    void uploadAsksBeforeItReplacesStoredHours() {
        String hour = local.web.uploadSynthetic("asked").path("first_hour").asText();
        String stored = local.web.get("markets/asked/history.csv").body();
        browser.open("#/markets/asked")
                .see("Add or correct hours")
                .page
                .getByLabel("Files of history")
                .setInputFiles(new FilePayload(
                        "one.csv",
                        "text/csv",
                        ("time,price EUR/MWh\n" + hour + ",777").getBytes(StandardCharsets.UTF_8)));
        browser.click("Store and fit")
                .see("would replace hours")
                .see("777")
                .look("upload-asks")
                .click("Keep the stored hours");
        assertThat(local.web.get("markets/asked/history.csv").body()).isEqualTo(stored);
        browser.click("Store and fit").click("Replace them");
        assertThat(Web.until(() -> local.web.get("markets/asked/history.csv").body(), now -> !now.equals(stored)))
                .contains(hour + ",777.0");
    }

    @Test
    void uploadIsShownThenFittedThenValuedAndMarkupStaysText() throws IOException {
        String history = Files.readString(Cases.ROOT.resolve("examples/history/synthetic.csv"))
                .replace("price_eur_mwh", MARKUP + " EUR/MWh,Other EUR/MWh")
                .replaceAll("Z,([^,]*),", "Z,$1,5,");
        browser.open("#/markets")
                .see("Add a market")
                .look("markets")
                .page
                .getByLabel("Files of history")
                .setInputFiles(new FilePayload("<b>.csv", "text/csv", history.getBytes(StandardCharsets.UTF_8)));
        browser.see("The file has 2 prices")
                .look("upload-choice")
                .click(MARKUP)
                .see("wind capacity factor")
                .see(MARKUP + " EUR/MWh")
                .look("upload-read")
                .page
                .getByLabel("Market id")
                .fill("uploaded");
        browser.click("Store and fit")
                .see("Price against wind")
                .look("market")
                .click("Value a project on it")
                .click("Wind with hydrogen")
                .type("name", MARKUP)
                .type("simulation.paths", "16");
        browser.click("Run").see("How sure is the NPV?").see(MARKUP);
        assertThat(browser.page.locator("main img").count()).isZero();
        browser.click("Print").see("Investment memo").see(MARKUP);
        assertThat(browser.page.locator("main img").count()).isZero();
        assertThat(local.web.get("/").headers().get("content-security-policy").get(0))
                .contains("default-src 'none'", "script-src 'self';");
        local.web.call("PUT", "watches/shown", Web.small("market={id: uploaded}", "name=Watched"));
        browser.open("#/watches/shown").page.locator("canvas").first().waitFor();
        browser.look("watch").assertNoErrors("status of 400");
    }

    @Test
    void runsAreSearchedAndOneThatIsMissingSaysSo() {
        local.web.done("valuations", Web.small("name=Needle"));
        local.web.done("valuations", Web.small("name=Haystack"));
        browser.open("").see("Haystack").page.getByLabel("Search").fill("needle");
        browser.page.waitForCondition(() -> browser.page.getByText("Haystack").count() == 0);
        browser.see("Needle").page.getByLabel("Status").selectOption("failed");
        assertThat(browser.see("No run matches").look("search").page.url()).endsWith("?search=needle&status=failed");
        browser.open("#/valuations/none")
                .see("There is no valuation 'none'")
                .look("missing")
                .assertNoErrors("status of 400", "status of 404");
    }

    @Test
    void runsThatTheFirstReleaseStoredStillShow() {
        List<JsonNode> runs = Frozen.FIRST
                .documents()
                .valueStream()
                .filter(run -> run.path("status").asText().equals("done"))
                .toList();
        assertThat(runs).hasSizeGreaterThan(2);
        for (JsonNode run : runs) {
            String route = (run.has("option") ? "options/" : "valuations/")
                    + run.path("id").asText();
            browser.page.route(
                    "**/api/v1/" + route,
                    request -> request.fulfill(new Route.FulfillOptions().setBody(run.toString())));
            browser.open("#/" + route).see(run.path("verdict").asText());
            if (!run.has("option")) {
                browser.click("Print").see("Investment memo").click("Back to the result");
            }
            browser.click("Change and rerun").see("The whole file");
        }
        browser.assertNoErrors("status of 404", "status of 400");
    }

    @Test
    @Thorough
    void solvedBidAndSizedPlantShowWhatWasFound() {
        browser.open("")
                .click("A bid for a premium")
                .see("the equity IRR is 12.0")
                .look("bid")
                .click("Print")
                .see("Investment memo")
                .print("memo-bid");
        browser.open("")
                .click("Sizing a plant")
                .see("Best design")
                .look("sized")
                .click("Print")
                .see("Investment memo")
                .assertNoErrors();
    }

    @Test
    void optionShowsItsTriggerBoundaryAndGrid() {
        browser.open("")
                .click("A price collar")
                .see("Invest now")
                .see("The option's value by cap and floor")
                .look("option-grid");
        browser.open("")
                .click("An option on a kg a year")
                .see("When to invest")
                .look("option")
                .assertNoErrors();
    }

    @Test
    void estimateClosesInWhileChunksArriveAndTheRunCanBeCancelled() {
        browser.open("#/"
                        + local.web.submit(
                                "valuations", "long", Cases.example("abadie-chamorro-2023", "simulation.paths=200000")))
                .page
                .getByLabel("The estimate of the NPV")
                .waitFor();
        browser.see("with about")
                .look("running")
                .click("Cancel")
                .see("This run was cancelled")
                .look("cancelled")
                .assertNoErrors();
    }

    @Test
    void runSentByTopicAppearsWithoutAReloadAndAlsoAfterTheGatewayRestarts() {
        browser.open("").see("Examples").page.evaluate("window.loadedOnce = true");
        local.bus.send(Topic.VALUATION_REQUESTS, "topic-1", Web.small("name=Sent by topic"));
        browser.see("Sent by topic").assertNoErrors();
        long gateway = local.processes().get("gateway");
        ProcessHandle.of(gateway).orElseThrow().destroyForcibly();
        local.bus.send(Topic.VALUATION_REQUESTS, "topic-2", Web.small("name=Sent meanwhile"));
        browser.see("Reconnecting").see("Sent meanwhile").look("home-full").assertNoErrors("net::ERR_");
        assertThat(browser.page.evaluate("window.loadedOnce")).isEqualTo(true);
        Web.until(() -> local.processes().getOrDefault("gateway", gateway), now -> now != gateway);
    }

    @Test
    void runThatFailedSaysWhyAndGoesWhenItIsDeleted() {
        local.bus.send(Topic.VALUATION_REQUESTS, "refused", Web.small("finance.discount_rate=7"));
        browser.open("#/valuations/refused")
                .see("This run failed")
                .see("Did you mean 0.07?")
                .look("failed-run");
        local.web.call("DELETE", "valuations/refused", "");
        browser.see("There is no valuation 'refused'").assertNoErrors("status of 404");
    }

    /** The answers are held back or replaced in the browser, since the platform is shared, quick and healthy. */
    @Test
    void everyViewSaysThatItIsLoadingAndThenWhyItCannot() {
        List<Route> held = new ArrayList<>();
        browser.page.route(url -> url.contains("/api/v1/") && !url.endsWith("/events"), held::add);
        for (String view : List.of(
                "",
                "markets",
                "markets/one",
                "valuations/one",
                "options/one",
                "watches/one",
                "compare/one",
                "new/valuations?from=one")) {
            String name = view.isEmpty() ? "home" : view.replaceAll("\\W+", "-");
            browser.open("#/" + view).see("Loading").look("loading-" + name);
            browser.page.waitForCondition(() -> !held.isEmpty());
            List<Route> waiting = List.copyOf(held);
            held.clear();
            waiting.forEach(request -> request.fulfill(new Route.FulfillOptions()
                    .setStatus(503)
                    .setBody("{\"detail\": \"The database is not reachable. Try again shortly.\"}")));
            browser.see("The database is not reachable").look("failed-" + name);
        }
        browser.assertNoErrors("status of 503");
    }

    @Test
    void emptyListsSayWhatToDo() {
        browser.page.route(
                url -> url.contains("limit="),
                request -> request.fulfill(new Route.FulfillOptions()
                        .setBody("{\"items\": [], \"total\": 0, \"offset\": 0, \"limit\": 15}")));
        browser.open("").see("Nothing has been run yet").see("A whole project").look("empty-home");
        browser.open("#/markets").see("There is none yet").look("empty-markets");
        browser.open("#/compare/one")
                .see("There is no other finished valuation")
                .look("empty-compare");
        local.web.call("PUT", "markets/bare", "{time_zone: Europe/Berlin}");
        browser.open("#/markets/bare").see("cannot be fitted yet").look("empty-market");
        browser.open("#/terms").see("LCOH").look("terms").assertNoErrors();
    }

    @Test
    void apiPageListsTheRoutes() {
        browser.open("q/swagger-ui/").see("Start a valuation").assertNoErrors();
    }
}
