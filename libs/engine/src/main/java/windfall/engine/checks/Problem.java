package windfall.engine.checks;

import java.util.List;

/**
 * One thing wrong with an input: where it is, and what to do about it.
 *
 * @param choices where a file can be read in several ways, the reader's settings that pick each, as name=value
 * @param also the settings that go with whichever of those is picked
 */
public record Problem(String key, String message, List<String> choices, List<String> also) {

    public Problem(String key, String message) {
        this(key, message, List.of(), List.of());
    }

    @Override
    public String toString() {
        return key.isEmpty() ? message : key + ": " + message;
    }
}
