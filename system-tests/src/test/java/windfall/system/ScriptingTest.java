package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;

/** Runs the code that docs/scripting.md shows. */
@ExtendWith(SharedPlatform.class)
class ScriptingTest {
    private final Local local;

    ScriptingTest(Local local) {
        this.local = local;
    }

    private String code(String language) throws IOException {
        return Files.readString(Cases.ROOT.resolve("docs/scripting.md"))
                .replaceFirst("(?s).*?```" + language + "\n(.*?)\n```.*", "$1")
                .replace("http://127.0.0.1:8080", local.web.url());
    }

    @Test
    void pythonStartsARunAndCalcReadsIt() throws IOException {
        String inCheckout = "import os, sys; os.chdir(sys.argv[1])\n" + code("python");
        String printed = Programs.run(Programs.need("python3"), "-c", inCheckout, Cases.ROOT.toString())
                .ok()
                .out();
        double npv = local.web
                .get("valuations/my-run")
                .json()
                .requiredAt("/npv/mean")
                .asDouble();
        assertThat(Double.parseDouble(printed.lines().findFirst().orElseThrow()))
                .isEqualTo(npv);

        Path folder = Programs.folder("calc");
        // Without a user to ask, Calc follows no link, so the test fetches the answer into the next cell.
        Matcher link = Pattern.compile("WEBSERVICE\\(\"([^\"]+)\"\\)").matcher(code("calc"));
        assertThat(link.find()).isTrue();
        String answer =
                local.web.get(link.group(1).replace(local.web.url(), "")).body();
        Path sheet = Files.writeString(folder.resolve("npv.fods"), """
                <?xml version="1.0" encoding="UTF-8"?>
                <office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
                 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
                <office:body><office:spreadsheet><table:table table:name="NPV"><table:table-row><table:table-cell table:formula='of:%s'/>
                <table:table-cell office:value-type="string"><text:p><![CDATA[%s]]></text:p></table:table-cell></table:table-row></table:table></office:spreadsheet></office:body>
                </office:document>
                """.formatted(
                link.replaceFirst("[.B1]").replace("<", "&lt;").replace("REGEX", "ORG.LIBREOFFICE.REGEX"), answer));
        Programs.run(
                        Programs.need("soffice"),
                        "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                        "--headless",
                        "--convert-to",
                        "csv",
                        "--outdir",
                        folder.toString(),
                        sheet.toString())
                .ok();
        assertThat(Double.parseDouble(
                        Files.readString(folder.resolve("npv.csv")).replaceFirst("(?s),.*", "")))
                .isCloseTo(npv, withinPercentage(1e-6));
    }
}
