package windfall.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import windfall.contracts.input.Documents;

/** The requests, documents and database of one release, which every later one must match. */
public record Frozen(String release) {
    public static final Frozen FIRST = new Frozen("1.0.0");

    /** The releases after the first, whose requests are named after their runs, as in valuations-hybrid.yaml. */
    public static final List<Frozen> LATER = List.of(new Frozen("1.1.0"));

    public Path file(String name) {
        return Cases.ROOT
                .resolve("system-tests/src/test/resources/frozen")
                .resolve(release)
                .resolve(name);
    }

    /** A request file, and the path of the run that answered it. */
    public record Request(Frozen of, String file, String run) {
        public String route() {
            return run.substring(0, run.indexOf('/'));
        }

        public ObjectNode document() {
            return Documents.read(Cases.bytes(of.file(file + ".yaml")));
        }

        public JsonNode stored() {
            return of.documents().get(run);
        }

        /** A release may add keys and warnings, correct the wrong figures that corrected.json lists, and move others as docs/operations.md says. */
        public void assertAnsweredBy(JsonNode actual) {
            ObjectNode expected = stored().<ObjectNode>deepCopy()
                    .remove(List.of("id", "watch_id", "created_at", "finished_at", "engine_version", "warnings"));
            Json.read(Cases.bytes(of.file("corrected.json")), JsonNode.class)
                    .path(file)
                    .properties()
                    .forEach(figure -> correct(expected, JsonPointer.compile(figure.getKey()), figure.getValue()));
            assertHolds(actual, expected, file, new Leeway(actual)::of);
        }

        private static void correct(ObjectNode result, JsonPointer figure, JsonNode value) {
            ((ObjectNode) result.at(figure.head())).set(figure.last().getMatchingProperty(), value);
        }
    }

    public List<Request> requests() {
        if (equals(FIRST)) {
            return List.of(
                    new Request(this, "valuations", "valuations/frozen"),
                    new Request(this, "options", "options/frozen"),
                    new Request(this, "storage", "valuations/storage"),
                    new Request(
                            this,
                            "watched",
                            "valuations/"
                                    + documents().at("/watches~1frozen/run_id").asText()));
        }
        return Stream.of(file("").toFile().list())
                .filter(name -> name.endsWith(".yaml"))
                .sorted()
                .map(name -> name.replace(".yaml", ""))
                .map(name -> new Request(this, name, name.replaceFirst("-", "/")))
                .toList();
    }

    public static List<Request> firstRequests() {
        return FIRST.requests();
    }

    public static List<Request> allRequests() {
        return Stream.concat(Stream.of(FIRST), LATER.stream())
                .flatMap(release -> release.requests().stream())
                .toList();
    }

    /** By the path under which each was served. */
    public JsonNode documents() {
        return Json.read(Cases.bytes(file("documents.json")), JsonNode.class);
    }

    /** A table's first row in the frozen database. */
    public JsonNode firstRow(String table) {
        String dump = dump();
        int start = dump.indexOf("$rows$", dump.indexOf("insert into " + table + " ")) + "$rows$".length();
        return Json.read(dump.substring(start, dump.indexOf("$rows$", start)), JsonNode.class)
                .get(0);
    }

    public byte[] blob(String table, String column) {
        return HexFormat.of().parseHex(firstRow(table).get(column).asText().substring(2));
    }

    /** The SQL that makes its database. */
    public String dump() {
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(file("database.sql.gz")))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every number must be within a share of its size. */
    public static void assertHolds(JsonNode actual, JsonNode expected, String path, double tolerance) {
        assertHolds(actual, expected, path, (key, value) -> tolerance * (1 + Math.abs(value)));
    }

    private static void assertHolds(
            JsonNode actual, JsonNode expected, String path, ToDoubleBiFunction<String, Double> tolerance) {
        if (expected.isObject()) {
            expected.properties().stream()
                    .filter(entry -> !entry.getKey().equals("result_url"))
                    .forEach(entry -> assertHolds(
                            actual.path(entry.getKey()), entry.getValue(), path + "." + entry.getKey(), tolerance));
        } else if (expected.isArray()) {
            // Like warnings, the risks that are left out may gain items, which follow the others.
            assertThat(path.endsWith("risks.left_out") ? Math.min(actual.size(), expected.size()) : actual.size())
                    .as(path)
                    .isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(i -> assertHolds(actual.get(i), expected.get(i), path + "." + i, tolerance));
        } else if (expected.isNumber()) {
            assertThat(actual.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(expected.asDouble(), within(tolerance.applyAsDouble(path, expected.asDouble())));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }
}
