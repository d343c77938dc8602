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
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import windfall.contracts.input.Documents;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Text;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;
import windfall.engine.simulation.working.Simulation;

/** The example files, the expected figures, and the real data that may lie beside the checkout. */
public final class Cases {
    public static final Path ROOT = Path.of(System.getProperty("windfall.root"));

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

    /** A project that a release got wrong, with changes as for an example. */
    public static ObjectNode fault(String name, String... changes) {
        return with(
                Documents.read(bytes(ROOT.resolve("libs/contracts/src/test/resources/faults/" + name + ".yaml"))),
                changes);
    }

    public static ObjectNode with(ObjectNode tree, String... changes) {
        ObjectNode copy = tree.deepCopy();
        for (String change : changes) {
            int split = change.indexOf('=');
            KeyPath.of(change.substring(0, split)).set(copy, Documents.parse(change.substring(split + 1)));
        }
        return copy;
    }

    public static ProjectModel model(ObjectNode tree) {
        return ProjectFile.read(tree).project().compile();
    }

    public static Valuation value(ObjectNode tree) {
        return value(tree, null);
    }

    public static Valuation value(ObjectNode tree, Snapshot snapshot) {
        return BareEngine.value(ProjectFile.read(tree), snapshot);
    }

    /** One of the two real histories, "ES-2016-2019" or "DE-2023-2025"; both are on UTC+1. */
    public static History history(String name) {
        return plainHistory(shared("data/history/" + name + ".csv"), 1);
    }

    public static History plainHistory(Path file, int offsetHours) {
        String first = lines(file).get(1).split(",", -1)[0];
        return new History(OffsetDateTime.parse(first).toEpochSecond() / 3600, offsetHours, columns(file));
    }

    private static List<String> lines(Path file) {
        return Text.decode(bytes(file))
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    private static Map<Series, double[]> columns(Path file) {
        List<String> lines = lines(file);
        List<String> header = List.of(lines.get(0).split(",", -1));
        List<String[]> rows =
                lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
        Map<Series, double[]> series = new EnumMap<>(Series.class);
        for (Series name : Series.values()) {
            IntStream.range(0, header.size())
                    .filter(column -> header.get(column).startsWith(name.key()))
                    .forEach(column -> series.put(
                            name,
                            rows.stream()
                                    .mapToDouble(
                                            row -> row[column].isEmpty() ? Double.NaN : Double.parseDouble(row[column]))
                                    .toArray()));
        }
        return series;
    }

    /** A history with the solar of a second file, which has the same hours. */
    public static History withSolar(History history, Path file) {
        return history.with(Series.SOLAR, columns(file).get(Series.SOLAR));
    }

    /** The examples' history with its solar, and no yearly levels. */
    public static Snapshot sunny() {
        return Synthetic.SUNNY;
    }

    /** The examples' history, with no yearly levels. */
    public static Snapshot synthetic() {
        return Synthetic.SNAPSHOT;
    }

    private static final class Synthetic {
        static final Snapshot SNAPSHOT = snapshot(plainHistory(ROOT.resolve("examples/history/synthetic.csv"), 0));
        static final Snapshot SUNNY =
                snapshot(withSolar(SNAPSHOT.history(), ROOT.resolve("examples/history/synthetic-solar.csv")));
    }

    /** A project's first path, as a history. */
    public static History simulate(ObjectNode tree, Snapshot snapshot) {
        ProjectModel model = model(with(tree, "sweep=null"));
        Map<Series, DoubleStream.Builder> hours = new EnumMap<>(Series.class);
        new Simulation(model, snapshot).trace(0, 0, model.years(), (conditions, trace) -> {
            MarketYear year = conditions.hours().stored(0, Series.OUTPUTS);
            Stream.concat(Stream.of(Series.PRICE), model.market().outputs().wanted().stream())
                    .forEach(series -> Arrays.stream(year.of(series))
                            .forEach(hours.computeIfAbsent(series, key -> DoubleStream.builder())));
        });
        return new History(
                24 * LocalDate.of(model.market().startYear(), 1, 1).toEpochDay(),
                0,
                hours.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                entry -> entry.getValue().build().toArray())));
    }

    /** For the methods that need no fitted model. */
    public static Snapshot snapshot(History history) {
        return new Snapshot(
                history,
                Optional.of(ProjectFile.read(example("abadie-chamorro-2023"))
                        .project()
                        .market()
                        .model()),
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

    /** Each column of a table of hours, by its header. */
    public static Map<String, SiteHistory> sites(Path file) {
        List<String[]> rows =
                lines(file).stream().map(line -> line.split(",", -1)).toList();
        Map<String, SiteHistory> sites = new LinkedHashMap<>();
        IntStream.range(1, rows.get(0).length)
                .forEach(column -> sites.put(
                        rows.get(0)[column],
                        new SiteHistory(
                                OffsetDateTime.parse(rows.get(1)[0]).toEpochSecond() / 3600,
                                rows.stream()
                                        .skip(1)
                                        .mapToDouble(row ->
                                                row[column].isEmpty() ? Double.NaN : Double.parseDouble(row[column]))
                                        .toArray())));
        return sites;
    }

    /** An example on its market's fleets, with machines that are never out, and then with changes. */
    public static ObjectNode ideal(String name, String... changes) {
        ObjectNode tree = example(name);
        Stream.of(
                        "wind.site",
                        "solar.site",
                        "electrolyser.availability",
                        "electrolyser.maintenance",
                        "battery.availability")
                .forEach(key -> KeyPath.of(key).removeFrom(tree));
        return with(tree, changes);
    }
}
