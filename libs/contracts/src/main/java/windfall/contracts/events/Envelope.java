package windfall.contracts.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import windfall.contracts.wire.Wire;
import windfall.engine.Engine;

/** The one key that the messages of every engine version share. It is read first, since the rest may have another shape. */
public record Envelope(
        @JsonProperty(value = "engine_version", required = true)
        String engineVersion) {

    public static boolean isOfThisEngine(byte[] message) {
        return Wire.read(message, Envelope.class).engineVersion().equals(Engine.VERSION);
    }
}
