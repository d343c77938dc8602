package windfall.engine.simulation.wire;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/**
 * Each path's own figures, from which their distributions are drawn.
 *
 * @param minimumDscr infinite on a path that has no debt to serve
 * @param equityIrr only of the project as written; on a path that has none it is infinite, with the sign of the NPV
 * @param contractMet the share of a firm contract's hydrogen that was delivered over its term, or none without one
 * @param years of the first {@link #PATHS_WITH_YEARS} paths, where the task is in full detail
 */
public record PathValues(
        double[] npv,
        double[] npvWithoutHydrogen,
        double[] minimumDscr,
        double[] equityIrr,
        double[] contractMet,
        List<Years> years) {
    /** These are enough for a year's 10th and 90th percentiles, and bound the size of a run. */
    public static final int PATHS_WITH_YEARS = 2048;

    /** One path's figures by year. The output is all that the generators could have made. The last three are for a lender, and are empty without one. */
    public record Years(
            float[] cashFlow,
            float[] outputMwh,
            float[] hydrogenKg,
            float[] margin,
            float[] cfads,
            float[] creditsEarned) {}

    public static PathValues joined(List<PathValues> parts) {
        Function<Function<PathValues, double[]>, double[]> all =
                figure -> MathArrays.concatenate(parts.stream().map(figure).toArray(double[][]::new));
        return new PathValues(
                all.apply(PathValues::npv),
                all.apply(PathValues::npvWithoutHydrogen),
                all.apply(PathValues::minimumDscr),
                all.apply(PathValues::equityIrr),
                all.apply(PathValues::contractMet),
                parts.stream().flatMap(part -> part.years.stream()).toList());
    }
}
