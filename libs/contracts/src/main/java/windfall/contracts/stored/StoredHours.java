package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;

/**
 * A block of one series' hours.
 *
 * @param hours NaN in a gap
 * @param parts for an hour that came in parts, by its place in the block: runs of minutes as [end, value, end, value, ...]
 */
public record StoredHours(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "hours", required = true) double[] hours,
        @JsonProperty(value = "parts", required = true) Map<Integer, double[]> parts) {

    private static final int FORMAT = 1;

    public static byte[] bytes(double[] hours, Map<Integer, double[]> parts) {
        return Binary.bytes(new StoredHours(FORMAT, hours, parts));
    }

    public static StoredHours read(byte[] bytes) {
        StoredHours stored = Binary.read(bytes, StoredHours.class);
        Format.check("history", stored.format, FORMAT);
        return stored;
    }
}
