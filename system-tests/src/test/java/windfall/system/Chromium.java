package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The page in a browser. With -Dscreenshots=FOLDER each {@link #look} is saved at both widths. */
final class Chromium implements AutoCloseable {
    final Page page;
    final List<String> errors = new CopyOnWriteArrayList<>();

    private final Playwright playwright;
    private final String url;

    Chromium(String url) {
        this.url = url;
        Path program = Path.of(Programs.need("chromium"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-quic",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync")))
                .newPage();
        page.setViewportSize(1440, 900);
        page.setDefaultTimeout((double) Web.PATIENCE.toMillis());
        page.onPageError(errors::add);
        page.onConsoleMessage(
                message -> errors.addAll(message.type().equals("error") ? List.of(message.text()) : List.of()));
        page.onRequest(request -> errors.addAll(
                request.url().matches("(blob:)?http://127\\.0\\.0\\.1:.*")
                        ? List.of()
                        : List.of("Loaded from outside: " + request.url())));
    }

    Chromium open(String address) {
        page.navigate(url + "/" + address);
        return this;
    }

    Chromium see(String text) {
        page.getByText(text).first().waitFor();
        return this;
    }

    Chromium click(String name) {
        Locator button = page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
        button.or(page.locator("main").getByRole(AriaRole.LINK, new Locator.GetByRoleOptions().setName(name)))
                .first()
                .click();
        return this;
    }

    /** The builder's field of a key. */
    Locator field(String key) {
        return page.locator("[name='" + key + "']").first();
    }

    /** Opens the fold that hides the field, if one does. */
    Chromium type(String key, String value) {
        Locator hidden = page.locator("details.more:not([open]):has([name='" + key + "']) > summary");
        field(key).waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
        if (hidden.count() > 0) {
            hidden.click();
        }
        field(key).fill(value);
        return this;
    }

    /** The text in the builder's editor. */
    String file() {
        return (String) page.locator(".CodeMirror").evaluate("editor => editor.CodeMirror.getValue()");
    }

    Chromium write(String text) {
        page.locator(".CodeMirror").evaluate("(editor, text) => editor.CodeMirror.setValue(text)", text);
        return this;
    }

    Path download(String button) {
        return page.waitForDownload(() -> click(button)).path();
    }

    void print(String name) {
        if (System.getProperty("screenshots") != null) {
            page.pdf(new Page.PdfOptions()
                    .setFormat("A4")
                    .setPath(Path.of(System.getProperty("screenshots"), name + ".pdf")));
        }
    }

    private Object seriousFindingsOfAxe() {
        if (Objects.equals(page.evaluate("typeof axe"), "undefined")) {
            try (InputStream script = Chromium.class.getResourceAsStream("/axe.min.js")) {
                page.evaluate(new String(script.readAllBytes(), StandardCharsets.UTF_8) + ";0");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return page.evaluate("""
        async () => (await axe.run({resultTypes: ['violations'], preload: false})).violations
          .filter(found => ['serious', 'critical'].includes(found.impact))
          .map(found => found.id + ' ' + found.nodes[0].html)""");
    }

    /** Charts take a moment to follow the window, so they are given ten seconds. */
    private Object whatSticksOut() {
        return page.evaluate("""
        async () => {
          const fits = () => document.documentElement.scrollWidth <= innerWidth;
          for (let tries = 0; tries < 200 && !fits(); tries++) await new Promise(resume => setTimeout(resume, 50));
          const wide = [...document.querySelectorAll('body *')].find(one => one.getBoundingClientRect().right > innerWidth);
          return fits() ? '' : (wide ?? document.body).outerHTML.slice(0, 300);
        }""");
    }

    /** Nothing may stick out sideways on a phone, and axe-core may find nothing serious. */
    Chromium look(String name) {
        for (int width : new int[] {390, 1440}) {
            page.setViewportSize(width, 900);
            assertThat(whatSticksOut()).as("%s at %d pixels", name, width).isEqualTo("");
            if (width == 390 || Boolean.getBoolean("thorough")) {
                assertThat(seriousFindingsOfAxe()).as(name).isEqualTo(List.of());
            }
            if (System.getProperty("screenshots") != null) {
                page.waitForTimeout(250);
                page.screenshot(new Page.ScreenshotOptions()
                        .setFullPage(true)
                        .setPath(Path.of(System.getProperty("screenshots"), name + "-" + width + ".png")));
            }
        }
        return this;
    }

    /** The browser itself logs each failed request, so a test names the failures that it causes. */
    void assertNoErrors(String... caused) {
        assertThat(errors.stream().filter(error -> Stream.of(caused).noneMatch(error::contains)))
                .isEmpty();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
