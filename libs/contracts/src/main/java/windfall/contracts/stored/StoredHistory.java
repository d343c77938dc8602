package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.contracts.Digests;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** A history within a {@link StoredSnapshot}. The order of its keys is fixed, because its bytes are hashed. */
@JsonPropertyOrder({"first_hour", "offset_hours", "price_per_mwh", "capacity_factor", "solar_capacity_factor"})
public record StoredHistory(
        @JsonProperty(value = "first_hour", required = true) long firstHour,

        @JsonProperty(value = "offset_hours", required = true)
        int offsetHours,

        @JsonProperty(value = "price_per_mwh", required = true)
        double[] price,

        @JsonProperty(value = "capacity_factor", required = true)
        double[] wind,

        @JsonProperty("solar_capacity_factor") @JsonInclude(JsonInclude.Include.NON_NULL)
        double @Nullable [] solar) {

    static StoredHistory of(History history) {
        return new StoredHistory(
                history.firstHour(),
                history.offsetHours(),
                history.price(),
                history.of(Series.WIND),
                history.outputs().contains(Series.SOLAR) ? history.of(Series.SOLAR) : null);
    }

    /** Names what a model is fitted to. Equal data gives the same hash in every release, so an upgrade refits nothing. */
    public static String hash(History history, String timeZone, String currency) {
        return Digests.sha256(Binary.bytes(of(history)), (timeZone + " " + currency).getBytes(StandardCharsets.UTF_8));
    }

    History history() {
        History history = new History(firstHour, offsetHours, Map.of(Series.PRICE, price, Series.WIND, wind));
        return solar == null ? history : history.with(Series.SOLAR, solar);
    }
}
