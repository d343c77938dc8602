package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.engine.market.Levels;
import windfall.engine.market.Snapshot;
import windfall.engine.project.JumpDiffusion;
import windfall.engine.project.Level;

/** The data of one model version. The keys within a model and a level are those of the project file, which never change. */
public record StoredSnapshot(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "history", required = true) StoredHistory history,
        @JsonProperty(value = "model", required = true) JumpDiffusion model,
        @JsonProperty(value = "levels", required = true) StoredLevels levels) {

    private static final int FORMAT = 1;

    /** The yearly risks that the history shows. */
    public record StoredLevels(
            @JsonProperty(value = "price_level", required = true)
            Level price,

            @JsonProperty(value = "wind_level", required = true)
            Level wind) {}

    public static byte[] bytes(Snapshot snapshot) {
        return Binary.bytes(new StoredSnapshot(
                FORMAT,
                StoredHistory.of(snapshot.history()),
                snapshot.model(),
                new StoredLevels(
                        snapshot.levels().priceLevel(), snapshot.levels().windLevel())));
    }

    public static Snapshot read(byte[] bytes) {
        StoredSnapshot stored = Binary.read(bytes, StoredSnapshot.class);
        Format.check("market model", stored.format, FORMAT);
        return new Snapshot(
                stored.history.history(), stored.model, new Levels(stored.levels.price(), stored.levels.wind()));
    }
}
