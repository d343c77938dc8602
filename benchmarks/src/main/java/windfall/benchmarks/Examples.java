package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.contracts.BareEngine;
import windfall.contracts.input.Documents;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.ProjectFile;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The examples, with changes of the form key.path=value. */
final class Examples {
    static final Path ROOT = Path.of(System.getProperty("windfall.root"));
    static final Path HISTORY = ROOT.resolve("examples/history/synthetic.csv");

    private Examples() {}

    static ObjectNode first(String... changes) {
        return named("abadie-chamorro-2023", changes);
    }

    static ObjectNode named(String name, String... changes) {
        return with(Documents.read(bytes(ROOT.resolve("examples/" + name + ".yaml"))), changes);
    }

    static ObjectNode with(ObjectNode tree, String... changes) {
        ObjectNode copy = tree.deepCopy();
        for (String change : changes) {
            KeyPath.of(change.substring(0, change.indexOf('=')))
                    .set(copy, Documents.parse(change.substring(change.indexOf('=') + 1)));
        }
        return copy;
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the examples' histories, whose columns are the time, the price, the wind and perhaps solar. */
    static History history(String name) {
        List<String[]> rows = new String(bytes(HISTORY.resolveSibling(name + ".csv")), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> Character.isDigit(line.charAt(0)))
                .map(line -> line.split(",", -1))
                .toList();
        return new History(
                OffsetDateTime.parse(rows.get(0)[0]).toEpochSecond() / 3600,
                0,
                Stream.of(Series.values())
                        .limit(rows.get(0).length - 1)
                        .collect(Collectors.toMap(
                                series -> series,
                                series -> rows.stream()
                                        .mapToDouble(row -> Double.parseDouble(row[1 + series.ordinal()]))
                                        .toArray())));
    }

    /** The synthetic history, with the first example's model and no yearly levels. */
    static Snapshot snapshot() {
        return new Snapshot(
                history("synthetic"),
                Optional.ofNullable(ProjectFile.read(first()).project().market().model()),
                Levels.OFF);
    }

    /** How much longer one project takes than another on the bare engine: the median of five pairs, after one that warms up. */
    static double timesAsLong(ObjectNode project, ObjectNode other, Snapshot market) {
        double[] ratios = DoubleStream.generate(() -> seconds(project, market) / seconds(other, market))
                .limit(6)
                .toArray();
        return StatUtils.percentile(ratios, 1, 5, 50);
    }

    static double seconds(ObjectNode project, Snapshot market) {
        long start = System.nanoTime();
        var unused = BareEngine.value(ProjectFile.read(project), market);
        return (System.nanoTime() - start) / 1e9;
    }

    static ProjectModel model(ObjectNode tree) {
        return ProjectFile.read(tree).project().compile();
    }
}
