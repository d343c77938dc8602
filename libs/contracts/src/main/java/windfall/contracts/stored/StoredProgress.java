package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.engine.statistics.Moments;

/** A run's estimate of its NPV so far, as the sums of {@link Moments}. */
public record StoredProgress(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "paths", required = true) double paths,
        @JsonProperty(value = "sum", required = true) double sum,
        @JsonProperty(value = "units", required = true) double units,
        @JsonProperty(value = "unit_mean", required = true) double unitMean,
        @JsonProperty(value = "squares", required = true) double squares) {

    private static final int FORMAT = 1;

    public static byte[] bytes(Moments npv) {
        return Binary.bytes(
                new StoredProgress(FORMAT, npv.paths(), npv.sum(), npv.units(), npv.unitMean(), npv.squares()));
    }

    public static Moments read(byte[] bytes) {
        StoredProgress stored = Binary.read(bytes, StoredProgress.class);
        Format.check("run", stored.format, FORMAT);
        return new Moments(stored.paths, stored.sum, stored.units, stored.unitMean, stored.squares);
    }
}
