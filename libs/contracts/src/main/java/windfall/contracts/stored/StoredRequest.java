package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;

/**
 * What a run was asked, as JSON. Its name, size and markets stand in columns beside it.
 *
 * @param document with its defaults filled in and its market versions pinned
 * @param written as it was sent, which format 1 did not keep
 */
public record StoredRequest(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "document", required = true) ObjectNode document,
        @JsonProperty("written") @Nullable ObjectNode written,
        @JsonProperty(value = "warnings", required = true) List<String> warnings) {

    private static final int FORMAT = 2;

    public static String text(ObjectNode document, ObjectNode written, List<String> warnings) {
        return Json.text(new StoredRequest(FORMAT, document, written, warnings));
    }

    public static StoredRequest read(String text) {
        StoredRequest stored = Json.read(text, StoredRequest.class);
        Format.check("run", stored.format, FORMAT);
        return stored;
    }
}
