package windfall.engine.simulation.wire;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.statistics.Moments;

/**
 * What only the first paths of the project as written bring.
 *
 * @param shape each year's expected shape of prices, under {@code outlook}
 * @param historyYears the year of history that each year is, under {@code replay}
 * @param addedByAsset for a plant whose hours depend on each other
 * @param gap where it was asked for
 * @param bound of the first year, under limited foresight
 */
public record Extras(
        List<Map<String, Double>> shape,
        List<Integer> historyYears,
        Map<String, Moments> addedByAsset,
        @Nullable DispatchGap gap,
        @Nullable DispatchBound bound) {

    /** The first group has all but the assets' values. */
    Extras plus(Extras later) {
        return with(DesignSums.merged(addedByAsset, later.addedByAsset, Moments::plus));
    }

    public Extras with(Map<String, Moments> added) {
        return new Extras(shape, historyYears, added, gap, bound);
    }
}
