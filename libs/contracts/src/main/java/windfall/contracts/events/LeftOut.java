package windfall.contracts.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;

/** What a result's range leaves out, in the words that stand beside it wherever it is shown. */
public final class LeftOut {
    private LeftOut() {}

    public static String of(JsonNode result) {
        if (!result.has("risks")) {
            return "This range holds only the risks that the project's file names. Run it again for a list of what it leaves out.";
        }
        return result.at("/risks/left_out")
                .valueStream()
                .map(risk ->
                        risk.path("risk").asText() + " (" + risk.path("key").asText() + ")")
                .collect(Collectors.joining("; ", "Left out, with the keys that add them: ", "."));
    }
}
