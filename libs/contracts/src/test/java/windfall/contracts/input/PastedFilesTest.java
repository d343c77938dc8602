package windfall.contracts.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.engine.project.Project;

/** What editors, spreadsheets and web pages do to a project file leaves the project as it was. */
class PastedFilesTest {
    private static final String FILE = """
        name: Site
        currency: EUR
        start_year: 2030
        lifetime_years: 5
        market:
          constant: {price_per_mwh: 50, capacity_factor: 0.4}
        wind: {capacity_mw: 10, capex_per_kw: 1500}
        finance:
          discount_rate: 0.08 # nominal
        """;

    private static Project read(byte[] bytes) {
        return ProjectFile.read(Documents.read(bytes)).project();
    }

    private static Project read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            quoteCharacter = '`',
            value = {
                "EUR|eur",
                "0.08|'0.08'",
                "2030|\"2030\"",
                ": |:\u00a0",
                "  constant|\u00a0\u00a0constant",
                " #|\u00a0#",
                "1500|1\u00a0500",
                "1500|1500\u00a0",
                "0.4|0.4\u200b"
            })
    void variantGivesTheSameProject(String written, String pasted) {
        assertThat(read(FILE.replace(written, pasted))).isEqualTo(read(FILE));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-31j, 北海道の風力発電",
        "windows-1251, Ветропарк на побережье",
        "windows-1252, Ærø Süd",
        "UTF-8, North\u00a0Sea"
    })
    void nameKeepsItsLettersInALegacyEncoding(String charset, String name) {
        assertThat(read(FILE.replace("Site", name).getBytes(Charset.forName(charset)))
                        .name())
                .isEqualTo(name);
    }
}
