package windfall.contracts.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;

class BadInputTest {
    private static final String GOOD = Text.decode(Cases.bytes(Cases.ROOT.resolve("examples/german-site.yaml")));

    private static ProjectFile read(String text) {
        return ProjectFile.read(Documents.read(text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void encodingAndLineEndsChangeNothing(String charset) {
        String named = GOOD.replace("German wind farm", "Küste");
        assertThat(ProjectFile.read(
                        Documents.read(("\uFEFF" + named.replace("\n", "\r\n")).getBytes(Charset.forName(charset)))))
                .isEqualTo(read(named));
        assertThat(ProjectFile.read(Documents.read(named.getBytes(Charset.forName("windows-1252")))))
                .isEqualTo(read(named));
    }

    @Test
    void jsonIndentedWithTabsIsTheSameProject() {
        assertThat(read(Trees.of(read(GOOD).project()).toPrettyString().replace("  ", "\t")))
                .isEqualTo(read(GOOD));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "kwh_per_kg: 54 | kwh_per_kilo: 54 | electrolyser.kwh_per_kilo: is not a known key. Did you mean kwh_per_kg?",
                "inflation: 0.02 | tax_rate: 0.2 | finance.tax_rate: is given twice, the second time on line",
                "discount_rate: 0.08 | discount_rate: 7 | finance.discount_rate: 7 means 700 %. Did you mean 0.07?",
                "discount_rate: 0.08 | discount_rate: 7% | finance.discount_rate: '7%' is a percentage. Write it as a fraction: 0.07.",
                "discount_rate: 0.08 | discount_rate: 0,08 | finance.discount_rate: '0,08' has a decimal comma. Write 0.08.",
                "share: 0.6, | share: 0,6, | finance.debt: 0,6 on line",
                "capex_per_kw: 1350 | capex_per_kw: 1,350 | wind.capex_per_kw: '1,350' has a comma",
                "\"  inflation\" | \"\tinflation\" | has a tab. Indent with spaces.",
                "capacity_mw: 60 | capacity_mw: 6e9 | wind.capacity_mw: 6000000000 is outside the limits of 0 to 100000",
                "capacity_mw: 60 | capacity_mw: .nan | wind.capacity_mw: '.nan' is not a number",
                "capacity_mw: 60 | \"capacity_mw:\" | wind.capacity_mw: has no value",
                "step: 5} | step: 0.00001} | sweep.electrolyser_mw: has over the limit of 501 values",
                "lifetime_years: 25 | lifetime_years: 10 | finance.debt.years: is longer than the plant's 10 years",
                "method: replay | method: replays | market.method: 'replays' is not one of",
                "method: replay | id: de | market: needs exactly one of",
                "inflation: 0.02 | not_indexed: [wind.capacity_mw] | finance.not_indexed: wind.capacity_mw: is not a price",
                "sweep: | \"scenarios: [{name: x, set: {wind.capacity: 3}}]\nsweep:\" | scenarios[x]: wind.capacity: is not a known key",
                "sweep: | \"sensitivity: {keys: [market.method]}\nsweep:\" | is not a number or a series"
            })
    void faultIsNamedWithItsFix(String from, String to, String message) {
        assertThat(GOOD).contains(from);
        assertThatThrownBy(() -> read(GOOD.replace(from, to)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void allFaultsAreReportedAtOnce() {
        InvalidInput wrong = catchThrowableOfType(
                InvalidInput.class,
                () -> read(GOOD.replace("0.08", "8")
                        .replace("capex_scaling", "scaling")
                        .replace("start_year: 2027", "")));
        assertThat(wrong.problems())
                .extracting(Problem::key)
                .containsExactlyInAnyOrder("start_year", "electrolyser.scaling", "finance.discount_rate");
    }

    @Test
    void likelySlipIsWarnedOfUnlessTheCurrencyExplainsIt() {
        String slip = GOOD.replace("capex_per_kw: 1350", "capex_per_kw: 1200000");
        assertThat(read(slip).warnings())
                .containsExactly("wind.capex_per_kw: 1200000 is unusual. It is per kW, not per MW or per W.");
        assertThat(read(slip.replace("EUR", "KRW")).warnings()).isEmpty();
    }

    @Test
    void yamlsOldReadingsDoNotApply() {
        assertThat(Documents.parse("[no, 010, 1:30]").toString()).isEqualTo("[\"no\",10,\"1:30\"]");
    }

    @Test
    void aliasBombAndOversizedFileAreRefused() {
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 24)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> read(bomb)).isInstanceOf(InvalidInput.class).hasMessageContaining("over 20000 values");
        assertThatThrownBy(() -> read(GOOD + "#".repeat(Documents.MAX_BYTES)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("limit");
    }

    @Test
    void damagedFileGivesAnErrorOrAProjectAndNeverACrash() {
        Random random = new Random(5);
        byte[] good = Text.decode(Cases.bytes(Cases.ROOT.resolve("examples/loisel-2015.yaml")))
                .getBytes(StandardCharsets.UTF_8);
        byte[] marks = "{}[]:,-.&*!|>'\"#%0 9e\n".getBytes(StandardCharsets.UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] damaged = good.clone();
            random.ints(1 + trial % 3, 0, good.length).forEach(at -> damaged[at] = marks[random.nextInt(marks.length)]);
            try {
                ProjectFile.read(Documents.read(damaged));
            } catch (InvalidInput clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1450);
    }
}
