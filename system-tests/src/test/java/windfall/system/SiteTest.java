package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Child;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;

/** A site as its users meet it: a browser, nginx with the ingress's settings, and Keycloak with the shipped realm. */
@Thorough
class SiteTest {
    private static Cluster cluster;
    private static Keycloak keycloak;
    private static Map<Service, Child> services;
    private static String url;

    @BeforeAll
    static void start() throws IOException {
        Programs.need("nginx");
        Programs.need("chromium");
        cluster = new Cluster(new Infrastructure.Embedded(Ports.free(), controller -> List.of()));
        url = Nginx.start(cluster, Ports.free(), Nginx.asTheIngress());
        keycloak = new Keycloak(cluster, url);
        keycloak.addUser("analyst", "analyst", "publisher");
        keycloak.addUser("viewer", "viewer");
        keycloak.addUser("guest");
        cluster.overrides.putAll(Map.of(
                "WINDFALL_OIDC_ISSUER",
                keycloak.issuer,
                "WINDFALL_SERVICE_TOKEN",
                Keycloak.PASSWORD,
                "WINDFALL_PUBLIC_URL",
                url));
        services = cluster.startAll();
    }

    @AfterAll
    static void stop() throws Exception {
        if (cluster != null) {
            cluster.close();
        }
    }

    private static Chromium signIn(String user, String address) {
        Chromium browser = new Chromium(url).open(address).click("Sign in");
        browser.page.locator("#username").fill(user);
        browser.page.locator("#password").fill(Keycloak.PASSWORD);
        browser.page.locator("#kc-login").click();
        return browser;
    }

    private static String token(Chromium browser, String kind) {
        return (String) browser.page.evaluate("kind => JSON.parse(sessionStorage.getItem('tokens'))[kind]", kind);
    }

    private static Programs.Outcome doctor(String address, String token) {
        return new Local().windfall("doctor", "--url", address, "--token", token, "--wait-seconds", "20");
    }

    private static void assertFaults(Programs.Outcome outcome, String... patterns) {
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isEqualTo(1);
        assertThat(outcome.out()
                        .lines()
                        .filter(line -> line.startsWith("FAULT"))
                        .toList())
                .as(outcome.out())
                .zipSatisfy(
                        List.of(patterns), (line, pattern) -> assertThat(line).containsPattern(pattern));
    }

    /** The synthetic history, with a row for each minute. */
    private static Path minutes() throws IOException {
        List<String> hours = Files.readAllLines(Cases.ROOT.resolve("examples/history/synthetic.csv"));
        Stream<String> rows = hours.stream()
                .skip(2)
                .flatMap(hour -> IntStream.range(0, 60)
                        .mapToObj(minute -> hour.replace(":00Z", String.format(Locale.ROOT, ":%02d:00Z", minute))));
        return Files.write(
                Programs.folder("upload").resolve("minutes.csv"),
                Stream.concat(Stream.of(hours.get(1)), rows).toList());
    }

    @Test
    void analystSignsInUploadsFiftyMegabytesAndSeesARunLive() throws IOException {
        Path file = minutes();
        assertThat(Files.size(file)).isGreaterThan(50_000_000);
        try (Chromium browser = signIn("analyst", "#/markets")) {
            browser.see("Add a market").page.getByLabel("Files of history").setInputFiles(file);
            browser.see("wind capacity factor").page.getByLabel("Market id").fill("minutes");
            browser.click("Store and fit")
                    .see("Price against wind")
                    .click("Value a project on it")
                    .click("Wind with hydrogen")
                    .type("simulation.paths", "2000");
            browser.click("Run");
            // The page polls every eight seconds, so changes that come faster have come through the stream.
            Set<String> shown = new HashSet<>();
            Instant start = Instant.now();

            while (browser.page.getByText("How sure is the NPV?").count() == 0
                    && start.plus(Web.PATIENCE).isAfter(Instant.now())) {
                shown.add(browser.page
                        .locator("main progress")
                        .evaluateAll("bars => bars.map(bar => bar.value).join()")
                        .toString());
                browser.page.waitForTimeout(100);
            }
            assertThat(shown)
                    .hasSizeGreaterThan(
                            4 + (int) Duration.between(start, Instant.now()).toSeconds() / 8);
            // The market has too few years for the forward test.
            browser.see("How sure is the NPV?").assertNoErrors("status of 400");
        }
    }

    @Test
    void viewerIsRefusedARunAndAnIdTokenIsNoAccessToken() {
        try (Chromium browser = signIn("viewer", "#/new/valuations")) {
            browser.see("New valuation")
                    .click("Run")
                    .see("This needs the role analyst or admin. The token has viewer.");
            assertThat(new Web(url, token(browser, "access_token"))
                            .get("valuations")
                            .status())
                    .isEqualTo(200);
            Web.Reply refusal = new Web(url, token(browser, "id_token")).get("valuations");
            assertThat(refusal.status()).isEqualTo(401);
            assertThat(refusal.body()).contains("This is an ID token");
            assertFaults(doctor(url, token(browser, "access_token")), "roles +You have only viewer");
        }
    }

    @Test
    void userWithNoRoleIsToldWhereToGetOne() {
        try (Chromium browser = signIn("guest", "#/markets")) {
            browser.see("give the user a realm role");
            assertFaults(doctor(url, token(browser, "access_token")), "roles .* a realm role");
        }
    }

    @Test
    void wrongAudienceIsExplainedOnThePage() {
        keycloak.setAudience("other");
        try (Chromium browser = signIn("analyst", "")) {
            browser.see("The sign-in failed")
                    .see("but Windfall expects 'windfall'")
                    .look("wrong-audience");
        } finally {
            keycloak.setAudience("windfall");
        }
    }

    @Test
    void doctorFindsNothingWrongAndLeavesNoRun() {
        String token = keycloak.operatorsToken();
        assertThat(doctor(url, token).ok().out().lines()).hasSize(8).allMatch(line -> line.startsWith("ok"));
        assertThat(new Web(url, token).get("valuations").body()).doesNotContain("doctor");
    }

    @Test
    void doctorNamesAClientThatMayNotSignUsersIn() {
        keycloak.allowSignIn(false);
        try {
            assertFaults(doctor(url, keycloak.operatorsToken()), "sign-in .*'unauthorized_client'");
        } finally {
            keycloak.allowSignIn(true);
        }
    }

    /** The realm does not know this proxy's address either. */
    @Test
    void doctorNamesTheFaultsOfAProxyWithOtherSettings() throws IOException {
        String careless = Nginx.start(cluster, Ports.free(), "proxy_ignore_headers X-Accel-Buffering;");
        assertFaults(
                doctor(careless, keycloak.operatorsToken()),
                "sign-in .* redirect address " + careless,
                "upload .* 413.* proxy-body-size",
                "events .* buffering");
    }

    @Test
    void doctorNamesAStoppedWorkerAndATopicWithNoLimit() {
        Cluster.kill(services.get(Service.SIMULATION));
        cluster.bus.configure(Topic.SIMULATION_CHUNKS, "retention.bytes", "-1");
        try {
            assertFaults(
                    doctor(url, keycloak.operatorsToken()),
                    "services +The simulation-service is not reachable",
                    "topics +windfall.simulation.chunks has no size limit",
                    "run .* did not finish");
        } finally {
            cluster.bus.configure(Topic.SIMULATION_CHUNKS, "retention.bytes", "1000000000");
            cluster.awaitReady();
        }
    }
}
