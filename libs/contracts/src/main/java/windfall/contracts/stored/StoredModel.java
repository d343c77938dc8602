package windfall.contracts.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.engine.checks.Words;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Shape;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.Fidelity;
import windfall.engine.markets.fit.LevelWarnings;
import windfall.engine.series.Series;

/** The part of a model version's document that other services read back. The document's schema version is its format. */
public record StoredModel(
        @JsonProperty(value = "schema_version", required = true)
        int format,

        @JsonProperty(value = "market", required = true) String market,
        @JsonProperty(value = "version", required = true) int version,
        @JsonProperty(value = "currency", required = true) String currency,

        @JsonProperty(value = "fidelity", required = true) @Nullable
        Scores fidelity,

        @JsonProperty(value = "warnings", required = true) List<String> warnings,
        @JsonProperty("solar_fidelity") @Nullable Map<String, SolarScore> solarFidelity,
        @JsonProperty("solar_warnings") @Nullable List<String> solarWarnings,
        @JsonProperty("shape_warnings") @Nullable Map<String, String> shapeWarnings) {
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

    /** The same errors for a solar park. */
    public record SolarScore(
            @JsonProperty(value = "solar_revenue_error", required = true)
            double revenueError,

            @JsonProperty(value = "margin_error_mean", required = true)
            double marginError) {}

    public static StoredModel read(byte[] json) {
        StoredModel stored = Json.read(json, StoredModel.class);
        Format.check("market model", stored.format, FORMAT);
        return stored;
    }

    /** The warnings about solar, of which release 1.0.0 had none. */
    public List<String> warningsOfSolar() {
        return Objects.requireNonNullElse(solarWarnings, List.of());
    }

    /** The fit's warnings that hold for these paths, and more if their method misses the history. */
    public List<String> warningsFor(PathRequest request, PathMethod method, Snapshot snapshot) {
        boolean solar = request.outputs().required().contains(Series.SOLAR);
        List<String> own = new ArrayList<>();
        Stream.concat(warnings.stream(), solar ? warningsOfSolar().stream() : Stream.empty())
                .forEach(warning ->
                        LevelWarnings.applied(warning, request, snapshot).ifPresent(own::add));
        Score wind = fidelity == null ? null : fidelity.methods().get(Words.of(method));
        if (wind != null && (!solar || request.outputs().required().contains(Series.WIND))) {
            Fidelity.warning(method, Series.WIND, wind.revenueError(), wind.marginError())
                    .ifPresent(own::add);
        }
        SolarScore sun = solarFidelity == null ? null : solarFidelity.get(Words.of(method));
        if (sun != null && solar) {
            Fidelity.warning(method, Series.SOLAR, sun.revenueError(), sun.marginError())
                    .ifPresent(own::add);
        }
        for (Shape.Figure figure : Shape.Figure.of(List.copyOf(request.outputs().required()))) {

            boolean given = request.outlook()
                    .filter(outlook -> outlook.given().containsKey(figure))
                    .isPresent();
            if (shapeWarnings != null && method != PathMethod.REPLAY && !given) {
                Optional.ofNullable(shapeWarnings.get(Words.of(figure))).ifPresent(own::add);
            }
        }
        return own;
    }
}
