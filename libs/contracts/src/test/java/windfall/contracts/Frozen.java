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
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import windfall.contracts.input.Documents;

/** The requests and documents of release 1.0.0, which every later one must match. */
public final class Frozen {
    private Frozen() {}

    /** A request file, and the path of the run that answered it. */
    public record Request(String file, String run) {
        public String route() {
            return run.substring(0, run.indexOf('/'));
        }

        public ObjectNode document() {
            return Documents.read(Cases.bytes(Cases.FROZEN.resolve(file + ".yaml")));
        }

        public JsonNode stored() {
            return documents().get(run);
        }

        /** A release may add keys and warnings, and correct the wrong figures that corrected.json lists. */
        public void assertAnsweredBy(JsonNode actual) {
            ObjectNode expected = stored().<ObjectNode>deepCopy()
                    .remove(List.of("id", "watch_id", "created_at", "finished_at", "engine_version", "warnings"));
            Json.read(Cases.bytes(Cases.FROZEN.resolve("corrected.json")), JsonNode.class)
                    .path(file)
                    .properties()
                    .forEach(figure -> correct(expected, JsonPointer.compile(figure.getKey()), figure.getValue()));
            assertHolds(actual, expected, file, 1e-9);
        }

        private static void correct(ObjectNode result, JsonPointer figure, JsonNode value) {
            ((ObjectNode) result.at(figure.head())).set(figure.last().getMatchingProperty(), value);
        }
    }

    public static List<Request> requests() {
        return List.of(
                new Request("valuations", "valuations/frozen"),
                new Request("options", "options/frozen"),
                new Request("storage", "valuations/storage"),
                new Request(
                        "watched",
                        "valuations/"
                                + documents().at("/watches~1frozen/run_id").asText()));
    }

    /** By the path under which each was served. */
    public static JsonNode documents() {
        return Json.read(Cases.bytes(Cases.FROZEN.resolve("documents.json")), JsonNode.class);
    }

    /** A table's first row in the frozen database. */
    public static JsonNode firstRow(String table) {
        String dump = dump();
        int start = dump.indexOf("$rows$", dump.indexOf("insert into " + table + " ")) + "$rows$".length();
        return Json.read(dump.substring(start, dump.indexOf("$rows$", start)), JsonNode.class)
                .get(0);
    }

    public static byte[] blob(String table, String column) {
        return HexFormat.of().parseHex(firstRow(table).get(column).asText().substring(2));
    }

    private static String dump() {
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(Cases.FROZEN.resolve("database.sql.gz")))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void assertHolds(JsonNode actual, JsonNode expected, String path, double tolerance) {
        if (expected.isObject()) {
            expected.properties().stream()
                    .filter(entry -> !entry.getKey().equals("result_url"))
                    .forEach(entry -> assertHolds(
                            actual.path(entry.getKey()), entry.getValue(), path + "." + entry.getKey(), tolerance));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(i -> assertHolds(actual.get(i), expected.get(i), path + "." + i, tolerance));
        } else if (expected.isNumber()) {
            assertThat(actual.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(expected.asDouble(), within(tolerance * (1 + Math.abs(expected.asDouble()))));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }
}
