package windfall.engine.markets.fit;

import java.util.Map;

/**
 * The traits of hourly prices and wind that a valuation rests on.
 *
 * @param windRevenue per MW and hour, with nothing sold at a negative price
 * @param captureRate what a MWh of wind earns over the mean price
 * @param priceAutocorrelation by lag in hours
 * @param calmSpellHours95 the 95th percentile of the runs of hours with a capacity factor below 0.1
 * @param priceDuration at every fifth percentile, from 0.5 to 99.5
 * @param priceByHour the mean at each hour of the day
 * @param priceByWind the mean in each tenth of the history's wind
 */
public record Profile(
        double windRevenue,
        double captureRate,
        double negativePriceShare,
        Map<String, Double> priceAutocorrelation,
        Map<String, Double> windAutocorrelation,
        double rankCorrelation,
        double calmSpellHours95,
        double[] priceDuration,
        double[] windDuration,
        double[] priceByHour,
        double[] priceByWind) {}
