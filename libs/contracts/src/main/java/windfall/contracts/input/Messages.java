package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import windfall.contracts.Json;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;

/** Reads the JSON of a message or a request that is no project or option file. */
public final class Messages {
    private Messages() {}

    /** Keys that are not known are ignored, since the sender may be of a later release; the known ones are checked. */
    public static <T> T read(byte[] json, Class<T> type) {
        if (!(Json.read(json, JsonNode.class) instanceof ObjectNode tree)) {
            throw new InvalidInput("", "This is not a JSON object.");
        }
        dropUnknown(tree, type);
        return Binder.bind(tree, type, new Findings());
    }

    /** For a request whose misspelt key would silently change nothing. */
    public static <T> T readStrictly(ObjectNode tree, Class<T> type) {
        return Binder.bind(tree, type, new Findings());
    }

    private static void dropUnknown(JsonNode node, Class<?> type) {
        if (node instanceof ObjectNode map && Field.isBlock(type)) {
            map.retain(Field.of(type).stream()
                    .map(Field::name)
                    .filter(map::hasNonNull)
                    .toList());
            Field.of(type).stream()
                    .filter(field -> Field.raw(field.type()) == List.class)
                    .forEach(field -> map.path(field.name())
                            .forEach(item -> dropUnknown(item, Field.raw(Field.item(field.type())))));
        }
    }
}
