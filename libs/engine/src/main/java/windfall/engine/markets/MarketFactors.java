package windfall.engine.markets;

import java.util.List;
import java.util.Map;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/**
 * What sets the paths of a group apart beside their hours.
 *
 * @param bySeries by slot, the factor on the price or on an output, for those that are uncertain
 * @param shapeRisk whether the shape of prices wanders, where the method has that risk
 */
public record MarketFactors(Map<SeriesKey, List<Double>> bySeries, boolean shapeRisk) {
    public static final MarketFactors AS_WRITTEN = new MarketFactors(Map.of(), true);

    /** A site has its fleet's factor as well as its own. */
    public double of(SeriesKey series, int slot) {
        List<Double> factors = bySeries.get(series);
        return (factors == null ? 1 : factors.get(slot))
                * (series instanceof SeriesKey.OfSite ? of(series.kind(), slot) : 1);
    }

    /** Multiplies a year's prices by their factors. */
    void scalePrices(PathYear year) {
        for (int slot = 0; slot < year.slots(); slot++) {
            year.priceScale[slot] *= of(Series.PRICE, slot);
        }
    }
}
