package windfall.engine.simulation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import windfall.engine.statistics.Moments;

/**
 * What only the first paths of the project as written bring.
 *
 * @param shape each year's expected shape of prices, under {@code outlook}
 * @param addedByAsset for a plant whose hours depend on each other
 * @param gaps the one that was asked for, if any
 */
public record Extras(List<Map<String, Double>> shape, Map<String, Moments> addedByAsset, List<DispatchGap> gaps) {
    Extras plus(Extras other) {
        Map<String, Moments> added = new TreeMap<>(addedByAsset);
        other.addedByAsset.forEach((asset, moments) -> added.merge(asset, moments, Moments::plus));
        return new Extras(shape.isEmpty() ? other.shape : shape, added, gaps.isEmpty() ? other.gaps : gaps);
    }
}
