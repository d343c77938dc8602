package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import windfall.contracts.Json;
import windfall.engine.checks.Words;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.LevelWarnings;

/** The part of a model version's document that other services read back. The document's schema version is its format. */
public record StoredModel(
        @JsonProperty(value = "schema_version", required = true)
        int format,

        @JsonProperty(value = "market", required = true) String market,
        @JsonProperty(value = "version", required = true) int version,
        @JsonProperty(value = "currency", required = true) String currency,
        @JsonProperty(value = "fidelity", required = true) Scores fidelity,
        @JsonProperty(value = "warnings", required = true) List<String> warnings) {

    private static final int FORMAT = 1;

    /** How well each method, by its name, gives back the history. */
    public record Scores(
            @JsonProperty(value = "methods", required = true)
            Map<String, Score> methods) {}

    /** One method's relative errors. */
    public record Score(
            @JsonProperty(value = "wind_revenue_error", required = true)
            double revenueError,

            @JsonProperty(value = "margin_error_mean", required = true)
            double marginError) {}

    public static StoredModel read(byte[] json) {
        StoredModel stored = Json.read(json, StoredModel.class);
        Format.check("market model", stored.format, FORMAT);
        return stored;
    }

    /** The fit's warnings that hold for these paths, and one more if their method misses the history. */
    public List<String> warningsFor(PathRequest request, PathMethod method, Snapshot snapshot) {
        return Stream.concat(
                        warnings.stream()
                                .flatMap(warning -> LevelWarnings.applied(warning, request, snapshot).stream()),
                        Stream.ofNullable(fidelity.methods().get(Words.of(method)))
                                .flatMap(score ->
                                        Fidelity.warning(method, score.revenueError(), score.marginError()).stream()))
                .toList();
    }
}
