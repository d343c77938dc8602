package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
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
        @JsonProperty(value = "squares", required = true) double squares,
        @JsonProperty("unit_paths") @Nullable Integer unitPaths,
        @JsonProperty("open") @Nullable List<StoredPart> open) {
    /** Format 2 adds the size of a unit, and the units that are not yet whole. */
    private static final int FORMAT = 2;

    /** Some paths of one unit. */
    public record StoredPart(
            @JsonProperty(value = "unit", required = true) int unit,
            @JsonProperty(value = "paths", required = true) int paths,
            @JsonProperty(value = "sum", required = true) double sum) {}

    public static byte[] bytes(Moments npv) {
        return Binary.bytes(new StoredProgress(
                FORMAT,
                npv.paths(),
                npv.sum(),
                npv.units(),
                npv.unitMean(),
                npv.squares(),
                npv.unitPaths(),
                npv.open().stream()
                        .map(part -> new StoredPart(part.unit(), part.paths(), part.sum()))
                        .toList()));
    }

    public static Moments read(byte[] bytes) {
        StoredProgress stored = Binary.read(bytes, StoredProgress.class);
        Format.check("run", stored.format, FORMAT);
        return new Moments(
                stored.paths,
                stored.sum,
                (int) stored.units,
                stored.unitMean,
                stored.squares,
                Objects.requireNonNullElse(stored.unitPaths, 1),
                Objects.requireNonNullElse(stored.open, List.<StoredPart>of()).stream()
                        .map(part -> new Moments.Part(part.unit, part.paths, part.sum))
                        .toList());
    }
}
