package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Level;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.Series;

/** The data of one model version. The keys within a model and a level are those of the project file, which never change. */
public record StoredSnapshot(
        @JsonProperty("format") @Nullable Integer format,
        @JsonProperty(value = "history", required = true) StoredHistory history,

        @JsonProperty(value = "model", required = true) @Nullable
        JumpDiffusion model,

        @JsonProperty(value = "levels", required = true) StoredLevels levels) {

    /** Format 2 may have solar, and has no model where it has too little wind. */
    private static final int FORMAT = 2;

    /** The yearly risks that the history shows. */
    public record StoredLevels(
            @JsonProperty(value = "price_level", required = true)
            Level price,

            @JsonProperty(value = "wind_level", required = true)
            Level wind,

            @JsonProperty("solar_level") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Level solar) {}

    public static byte[] bytes(Snapshot snapshot) {
        return Binary.bytes(new StoredSnapshot(
                FORMAT,
                StoredHistory.of(snapshot.history()),
                snapshot.model().orElse(null),
                new StoredLevels(
                        snapshot.levels().of(Series.PRICE),
                        snapshot.levels().of(Series.WIND),
                        snapshot.levels().bySeries().get(Series.SOLAR))));
    }

    public static Snapshot read(byte[] bytes) {
        StoredSnapshot stored = Binary.read(bytes, StoredSnapshot.class);
        Format.check("market model", stored.format, FORMAT);
        Levels levels = new Levels(Map.of(Series.PRICE, stored.levels.price(), Series.WIND, stored.levels.wind()));
        Level solar = stored.levels.solar();
        return new Snapshot(
                stored.history.history(),
                Optional.ofNullable(stored.model),
                solar == null ? levels : levels.with(Series.SOLAR, solar));
    }
}
