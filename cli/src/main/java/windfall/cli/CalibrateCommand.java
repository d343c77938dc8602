package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Service;
import windfall.cli.report.MarketReport;
import windfall.contracts.Json;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.markets.Shape;
import windfall.engine.markets.ShapeRisk;
import windfall.engine.markets.fit.ShapeCalibration;
import windfall.engine.project.ProjectRules;

/** windfall calibrate. */
@Command(
        name = "calibrate",
        description =
                "Measure how far the shape of prices has wandered on markets that the platform holds, beside the defaults of the method outlook.",
        sortOptions = false)
final class CalibrateCommand implements Runnable {
    @Option(
            names = "--market",
            paramLabel = "ID",
            required = true,
            description = "A market with three or more whole years. Repeat it to pool several.")
    List<String> markets = List.of();

    @Mixin
    Output output;

    @Mixin
    Target target;

    /** The long-run standard deviations, by figure. One that no market has for three years is left out. */
    record Calibration(List<String> markets, Map<String, Double> measured, Map<String, Double> defaults) {}

    @Override
    public void run() {
        markets.forEach(id -> Require.that(ProjectRules.ID.matcher(id).matches(), "--market", ProjectRules.ID_RULE));
        target.use(EnumSet.of(Service.MARKETS), api -> {
            List<String> ids = markets.stream().distinct().toList();
            ShapeRisk risk = ShapeCalibration.of(ids.stream()
                    .map(id -> shapes(id, api.get("/markets/" + id + "/models/latest")))
                    .toList());
            output.show(
                    Json.MAPPER.valueToTree(new Calibration(
                            ids,
                            new Shape(risk.sds()).byKey(),
                            new Shape(new EnumMap<>(ShapeRisk.CALIBRATED.sds())).byKey())),
                    MarketReport::calibration);
        });
    }

    private static NavigableMap<Integer, Shape> shapes(String id, JsonNode model) {
        Require.that(
                model.path("shape").size() >= 3,
                "--market",
                id + " has no fit with the shapes of three whole years. Add to its history.");
        NavigableMap<Integer, Shape> shapes = new TreeMap<>();
        model.path("shape")
                .properties()
                .forEach(year -> shapes.put(
                        Integer.valueOf(year.getKey()),
                        new Shape(Stream.of(Shape.Figure.values())
                                .filter(figure -> year.getValue().has(Words.of(figure)))
                                .collect(Collectors.toMap(
                                        figure -> figure,
                                        figure -> year.getValue()
                                                .path(Words.of(figure))
                                                .asDouble())))));
        return shapes;
    }
}
