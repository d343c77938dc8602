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
 */
public record StoredRequest(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "document", required = true) ObjectNode document,
        @JsonProperty(value = "warnings", required = true) List<String> warnings) {

    private static final int FORMAT = 1;

    public static String text(ObjectNode document, List<String> warnings) {
        return Json.text(new StoredRequest(FORMAT, document, warnings));
    }

    public static StoredRequest read(String text) {
        StoredRequest stored = Json.read(text, StoredRequest.class);
        Format.check("run", stored.format, FORMAT);
        return stored;
    }
}
