package windfall.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import windfall.contracts.input.Documents;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Text;
import windfall.engine.market.History;
import windfall.engine.market.Levels;
import windfall.engine.market.Snapshot;
import windfall.engine.project.Project;
import windfall.engine.valuation.Simulation;
import windfall.engine.valuation.Valuation;

/** The example files, the expected figures, and the real data that may lie beside the checkout. */
public final class Cases {
    public static final Path ROOT = Path.of(System.getProperty("windfall.root"));

    /** What release 1.0.0 stored and answered. */
    public static final Path FROZEN = ROOT.resolve("system-tests/src/test/resources/frozen/1.0.0");

    private Cases() {}

    /** A file of real data. The test is skipped without it. */
    public static Path shared(String name) {
        Path file = ROOT.resolve("../shared").resolve(name).normalize();
        assumeTrue(Files.exists(file), "The real data is not at hand: " + name);
        return file;
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An example with changes of the form key.path=value. */
    public static ObjectNode example(String name, String... changes) {
        return with(Documents.read(bytes(ROOT.resolve("examples/" + name + ".yaml"))), changes);
    }

    public static ObjectNode with(ObjectNode tree, String... changes) {
        ObjectNode copy = tree.deepCopy();
        for (String change : changes) {
            int split = change.indexOf('=');
            KeyPath.of(change.substring(0, split)).set(copy, Documents.parse(change.substring(split + 1)));
        }
        return copy;
    }

    public static Valuation value(ObjectNode tree) {
        return value(tree, null);
    }

    public static Valuation value(ObjectNode tree, Snapshot snapshot) {
        return BareEngine.value(ProjectFile.read(tree), snapshot);
    }

    /** One of the two real histories, "ES-2016-2019" or "DE-2023-2025"; both are on UTC+1. */
    public static History history(String name) {
        return plainHistory(shared("data/history/" + name + ".csv"));
    }

    public static History plainHistory(Path file) {
        List<String[]> rows = Text.decode(bytes(file))
                .lines()
                .filter(line -> Character.isDigit(line.charAt(0)))
                .map(line -> line.split(",", -1))
                .toList();
        return new History(
                OffsetDateTime.parse(rows.get(0)[0]).toEpochSecond() / 3600,
                1,
                rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray(),
                rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[row.length - 1]))
                        .toArray());
    }

    /** The examples' history, with no yearly levels. */
    public static Snapshot synthetic() {
        return Synthetic.SNAPSHOT;
    }

    private static final class Synthetic {
        static final History READ = plainHistory(ROOT.resolve("examples/history/synthetic.csv"));
        static final Snapshot SNAPSHOT =
                snapshot(new History(READ.firstHour(), 0, READ.pricePerMwh(), READ.capacityFactor()));
    }

    /** A project's first path, as a history. */
    public static History simulate(ObjectNode tree, Snapshot snapshot) {
        Project project = ProjectFile.read(with(tree, "sweep=null")).project();
        DoubleStream.Builder prices = DoubleStream.builder();
        DoubleStream.Builder winds = DoubleStream.builder();
        new Simulation(project, snapshot)
                .trace(
                        0,
                        0,
                        project.lifetimeYears(),
                        (conditions, trace) -> IntStream.range(0, conditions.hours().hours[0])
                                .forEach(hour -> {
                                    prices.add(conditions.hours().pricePerMwh(0, hour));
                                    winds.add(conditions.hours().capacityFactor(0, hour));
                                }));
        return new History(
                24 * LocalDate.of(project.startYear(), 1, 1).toEpochDay(),
                0,
                prices.build().toArray(),
                winds.build().toArray());
    }

    /** For the methods that need no fitted model. */
    public static Snapshot snapshot(History history) {
        return new Snapshot(
                history,
                ProjectFile.read(example("abadie-chamorro-2023"))
                        .project()
                        .market()
                        .model(),
                Levels.OFF);
    }

    /** Holds a result to every figure that expected.json lists for a case. */
    public static void assertExpected(String caseFile, JsonNode result) {
        JsonNode checks = Json.read(
                        bytes(ROOT.resolve("libs/contracts/src/test/resources/expected.json")), JsonNode.class)
                .get(caseFile);
        assertThat(checks).isNotEmpty();
        SoftAssertions.assertSoftly(softly -> checks.forEach(check -> {
            JsonNode actual = result.at("/" + check.get("path").asText().replace('.', '/'));
            softly.assertThat(actual.asDouble(Double.NaN))
                    .as(caseFile + " " + check.get("path"))
                    .isCloseTo(
                            check.get("value").asDouble(),
                            within(check.get("within").asDouble()));
        }));
    }
}
