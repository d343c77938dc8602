package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.events.Inspection;

class RealExportsTest {

    @ParameterizedTest
    @ValueSource(strings = {"data/exports/expected.tsv", "data/more-exports/expected.tsv", "cases/faults/readings.tsv"})
    void everyExportReadsAsExpected(String table) throws IOException {
        Path folder = Cases.shared(table).getParent();
        List<String> rows = Files.readAllLines(Cases.shared(table));
        assertThat(rows.subList(1, rows.size())).hasSizeGreaterThan(5).allSatisfy(line -> {
            String[] row = line.split("\t", -1);
            String[] flags = Pattern.compile("--([a-z-]+)(?:[ =](?!--)(?:'([^']*)'|(\\S+)))?")
                    .matcher(row[1])
                    .results()
                    .map(flag -> flag.group(1).replace('-', '_') + "="
                            + (flag.group(2) == null
                                    ? Objects.requireNonNullElse(flag.group(3), "true")
                                    : flag.group(2)))
                    .toArray(String[]::new);
            Path file = folder.resolve(row[0]);
            Inspection read = new Upload(List.of(new Upload.Source(
                            Read.settings(file.getFileName().toString(), flags), () -> Cases.bytes(file))))
                    .inspection();
            Inspection.SeriesSummary series = read.series().stream()
                    .filter(one -> one.kind().equals(row[2]))
                    .findFirst()
                    .orElseThrow();
            assertThat(series.hours() + " " + series.firstHour() + " " + series.lastHour())
                    .isEqualTo(row[3] + " " + OffsetDateTime.parse(row[4]).toInstant() + " "
                            + OffsetDateTime.parse(row[5]).toInstant());
            assertThat(read.series()).allMatch(one -> !one.kind().equals("price") || !row[0].matches("(rte|co2)-.*"));
            assertThat(series.mean()).isCloseTo(Double.parseDouble(row[6]), withinPercentage(2e-4));
            assertThat(String.join("\n", read.warnings()))
                    .contains(
                            row[0].contains("2016-2017")
                                    ? "missing 2017-10-29T01:00:00Z"
                                    : row[0].contains("Germany_in_2022")
                                            ? "an offset that Europe/Berlin never has"
                                            : "");
        });
    }
}
