package windfall.engine.simulation.wire;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.markets.Site;
import windfall.engine.series.Series;
import windfall.engine.statistics.Moments;

/**
 * What only the first paths of the project as written bring.
 *
 * @param shape each year's expected shape of prices, under {@code outlook}
 * @param historyYears the year of history that each year is, under {@code replay}
 * @param addedByAsset for a plant whose hours depend on each other
 * @param outputs by the name of a generator that has a site, or of a {@link #fleet}
 * @param sites in the order of the project's
 * @param gap where it was asked for
 * @param bound of the first year, under limited foresight
 */
public record Extras(
        List<Map<String, Double>> shape,
        List<Integer> historyYears,
        Map<String, Moments> addedByAsset,
        Map<String, OutputSample> outputs,
        List<Site.Facts> sites,
        @Nullable DispatchGap gap,
        @Nullable DispatchBound bound) {

    /** The name of a fleet's sample, which no generator can have. */
    public static String fleet(Series kind) {
        return "[" + kind.key() + "]";
    }

    /** The first group has all but the assets' values and the samples. */
    Extras plus(Extras later) {
        return new Extras(
                shape,
                historyYears,
                DesignSums.merged(addedByAsset, later.addedByAsset, Moments::plus),
                DesignSums.merged(outputs, later.outputs, OutputSample::plus),
                sites,
                gap,
                bound);
    }

    public Extras with(Map<String, Moments> added) {
        return new Extras(shape, historyYears, added, outputs, sites, gap, bound);
    }
}
