package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.engine.simulation.wire.PathValues;

/**
 * Each path's figures of a finished valuation, as CBOR.
 *
 * @param equityIrr infinite on a path that has none
 * @param minimumDscr infinite on a path without debt
 */
public record StoredPaths(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "npv", required = true) double[] npv,

        @JsonProperty(value = "npv_without_hydrogen", required = true)
        double[] npvWithoutHydrogen,

        @JsonProperty(value = "equity_irr", required = true) double[] equityIrr,

        @JsonProperty(value = "minimum_dscr", required = true)
        double[] minimumDscr) {

    private static final int FORMAT = 2;

    public static byte[] bytes(PathValues paths) {
        return Binary.bytes(new StoredPaths(
                FORMAT, paths.npv(), paths.npvWithoutHydrogen(), paths.equityIrr(), paths.minimumDscr()));
    }

    public static StoredPaths read(byte[] bytes) {
        StoredPaths stored = Binary.read(bytes, StoredPaths.class);
        Format.check("run", stored.format, FORMAT);
        return stored;
    }
}
