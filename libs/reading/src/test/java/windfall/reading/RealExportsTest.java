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
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;

class RealExportsTest {

    /** The tables name the series that a user wants, and so which of the offered choices that user would take. */
    @ParameterizedTest
    @ValueSource(strings = {"data/site-exports/expected.tsv", "cases/faults-1.1/readings.tsv"})
    void messagesAloneLeadToTheRightSeries(String table) throws IOException {
        List<String> rows = Files.readAllLines(Cases.shared(table));
        assertThat(rows.subList(1, rows.size())).hasSizeGreaterThan(4).allSatisfy(line -> {
            String[] row = line.split("\t", -1);
            assertThat(outcomes(Cases.shared(table).resolveSibling(row[0]), List.of()))
                    .as(row[0])
                    .anyMatch(series -> series.kind().equals(row[2])
                            && series.hours() == Integer.parseInt(row[3])
                            && series.firstHour()
                                    .equals(OffsetDateTime.parse(row[4]).toInstant())
                            && Math.abs(series.mean() / Double.parseDouble(row[6]) - 1) < 2e-6);
        });
    }

    /** It takes every choice that is offered. None may end in a refusal that offers no more, or in a column that says it is another thing. */
    private static List<Inspection.SeriesSummary> outcomes(Path file, List<String> flags) {
        try {
            Inspection read =
                    Read.bytes(Cases.bytes(file), flags.toArray(String[]::new)).inspection();
            assertThat(read.warnings()).as("%s", flags).noneMatch(text -> text.contains("something else"));
            return read.series();
        } catch (InvalidInput doubt) {
            Problem problem = doubt.problems().get(0);
            assertThat(problem.choices())
                    .as("%s: %s", flags, problem)
                    .isNotEmpty()
                    .doesNotContainAnyElementsOf(
                            Stream.concat(flags.stream(), Stream.of("")).toList());
            return problem.choices().stream()
                    .flatMap(choice ->
                            outcomes(
                                    file,
                                    Stream.of(flags, List.of(choice), problem.also())
                                            .flatMap(List::stream)
                                            .toList())
                                    .stream())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/exports/expected.tsv",
                "data/more-exports/expected.tsv",
                "data/site-exports/expected.tsv",
                "cases/faults/readings.tsv",
                "cases/faults-1.1/readings.tsv"
            })
    void everyExportReadsAsExpected(String table) throws IOException {
        Path folder = Cases.shared(table).getParent();
        List<String> rows = Files.readAllLines(Cases.shared(table));
        assertThat(rows.subList(1, rows.size())).hasSizeGreaterThan(4).allSatisfy(line -> {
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
