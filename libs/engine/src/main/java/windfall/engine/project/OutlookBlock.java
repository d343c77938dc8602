package windfall.engine.project;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.Shape;
import windfall.engine.markets.ShapeRisk;

/** The future shape of prices. Each figure is over the year's mean price, and one that is not given stays at its recent history. */
public record OutlookBlock(
        @Key(value = "The half-life of a year's weight in the history.", is = Quantity.HALF_LIFE, or = "2")
        double memoryYears,

        @Key(value = "Scales how far each path's figures wander; 0 turns that off.", is = Quantity.VOLATILITY, or = "1")
        double risk,

        @Key(value = "The mean of max(price, 0), weighted by the wind.", is = Quantity.SHAPE) @Nullable
        Yearly windCaptureRate,

        @Key(value = "The same for solar.", is = Quantity.SHAPE) @Nullable
        Yearly solarCaptureRate,

        @Key(value = "The mean distance of a price from the year's mean.", is = Quantity.SHAPE) @Nullable
        Yearly priceSpread,

        @Key(
                value = "The mean over days of the two dearest hours' mean less the two cheapest hours'.",
                is = Quantity.SHAPE)
        @Nullable
        Yearly dailySpread) {

    Outlook over(int startYear, int years) {
        Map<Shape.Figure, List<Double>> given = new EnumMap<>(Shape.Figure.class);
        for (Shape.Figure figure : Shape.Figure.values()) {
            Yearly curve = switch (figure) {
                case WIND_CAPTURE_RATE -> windCaptureRate;
                case SOLAR_CAPTURE_RATE -> solarCaptureRate;
                case PRICE_SPREAD -> priceSpread;
                case DAILY_SPREAD -> dailySpread;
            };
            if (curve != null) {
                given.put(
                        figure,
                        IntStream.range(startYear, startYear + years)
                                .mapToObj(year -> curve.at(year, startYear))
                                .toList());
            }
        }
        return new Outlook(memoryYears, risk, given, ShapeRisk.CALIBRATED);
    }
}
