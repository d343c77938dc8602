package windfall.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Each path's own figures, from which their distributions are drawn.
 *
 * @param minimumDscr infinite on a path that has no debt to serve
 */
public record PathValues(double[] npv, double[] npvWithoutHydrogen, double[] minimumDscr) {

    public static PathValues joined(List<PathValues> parts) {
        Function<Function<PathValues, double[]>, double[]> all = figure ->
                parts.stream().map(figure).flatMapToDouble(Arrays::stream).toArray();
        return new PathValues(
                all.apply(PathValues::npv),
                all.apply(PathValues::npvWithoutHydrogen),
                all.apply(PathValues::minimumDscr));
    }
}
