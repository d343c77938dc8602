package windfall.reading.table;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.IOException;
import java.util.List;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;

/** Parses a JSON file, once a first pass has shown that its tree will fit in memory. */
final class JsonDocument {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_VALUES = 2_000_000;

    private JsonDocument() {}

    /** Several values, one on each line, count as a list of them. */
    static JsonNode read(byte[] bytes) {
        try {
            measure(bytes);
            try (MappingIterator<JsonNode> values = Json.MAPPER
                    .readerFor(JsonNode.class)
                    .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValues(Json.MAPPER.createParser(TextGrid.reader(bytes)))) {
                List<JsonNode> all = values.readAll();
                return all.size() == 1
                        ? all.get(0)
                        : Json.MAPPER.createArrayNode().addAll(all);
            }
        } catch (IOException e) {
            JsonLocation place = e instanceof JsonProcessingException json ? json.getLocation() : null;
            throw new InvalidInput(
                    place == null ? "" : "line " + place.getLineNr(),
                    "The JSON is damaged or cut short" + (place == null ? "" : " at column " + place.getColumnNr())
                            + ". Download it again.");
        }
    }

    private static void measure(byte[] bytes) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(TextGrid.reader(bytes))) {
            int values = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {

                // An object or a list takes about as much memory as two values.
                values += token.isScalarValue() ? 1 : token.isStructStart() ? 2 : 0;
                checkLimits("JSON", parser.getParsingContext().getNestingDepth(), values);
            }
        }
    }

    static void checkLimits(String format, int depth, int values) {
        if (depth > MAX_DEPTH) {
            throw new InvalidInput(
                    "", "The " + format + " is nested over the limit of " + MAX_DEPTH + " deep. It is no table.");
        }
        if (values > MAX_VALUES) {
            throw new InvalidInput("", "The " + format + " has over the limit of " + MAX_VALUES + " values. Split it.");
        }
    }
}
