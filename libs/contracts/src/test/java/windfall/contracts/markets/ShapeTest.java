package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Shape;
import windfall.engine.markets.fit.ForwardTest;
import windfall.engine.markets.fit.OutlookFan;
import windfall.engine.markets.fit.ShapeTrends;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The shape of a history's years, and the forward test of a method against its later ones. */
class ShapeTest {
    /** Each day has 12 windy hours at a low price and 12 calm ones at a high one, which average 50. */
    private static History years(double... lowPrices) {
        int hours = 8760 * lowPrices.length + 24;
        double[] price = IntStream.range(0, hours)
                .mapToDouble(hour -> {
                    double low = lowPrices[Math.min(lowPrices.length - 1, hour / 8760)];
                    return hour % 24 < 12 ? low : 100 - low;
                })
                .toArray();
        double[] wind = IntStream.range(0, hours)
                .mapToDouble(hour -> hour % 24 < 12 ? 0.6 : 0.2)
                .toArray();
        return new History(
                24 * LocalDate.of(2021, 1, 1).toEpochDay(), 0, Map.of(Series.PRICE, price, Series.WIND, wind));
    }

    @Test
    void figuresMeetTheirDefinitions() {
        Map<String, Double> shape = Shape.byYear(years(-10)).get(2021).byKey();
        assertThat(shape).containsOnlyKeys("wind_capture_rate", "price_spread", "daily_spread");
        assertThat(shape.get("wind_capture_rate")).isCloseTo(0.25 * 110 / 50, within(1e-9));
        assertThat(shape.get("price_spread")).isCloseTo(60 / 50.0, within(1e-9));
        assertThat(shape.get("daily_spread")).isCloseTo(120 / 50.0, within(1e-9));
    }

    @Test
    void onlyASteadyChangeIsATrend() {
        assertThat(ShapeTrends.warnings(ShapeTrends.byYear(years(40, 30, 20))).get(Shape.Figure.WIND_CAPTURE_RATE))
                .contains("from 0.90 in 2021 to 0.70 in 2023");
        assertThat(ShapeTrends.warnings(ShapeTrends.byYear(years(40, 20, 30)))).isEmpty();
    }

    @Test
    void fallOfGermanSolarIsReported() {
        History history = Cases.plainHistory(Cases.shared("data/markets/DE-2015-2025.csv"), 1);
        assertThat(ShapeTrends.warnings(ShapeTrends.byYear(history)).get(Shape.Figure.SOLAR_CAPTURE_RATE))
                .contains("from 0.98 in 2015 to 0.55 in 2025");
    }

    @Test
    void forwardTestNeedsFourYears() {
        assertThatThrownBy(() -> ForwardTest.of(Cases.synthetic(), new PathRequest.FromHistory(PathMethod.OUTLOOK)))
                .hasMessageContaining("at least four whole calendar years");
    }

    @Test
    void outlookFanBeginsAfterTheHistoryHoldsItsShapeAndWidens() {
        var known = Shape.byYear(Cases.synthetic().history()).lastEntry();
        var years = OutlookFan.of(Cases.synthetic()).years();
        assertThat(years.get(0).year()).isEqualTo(known.getKey() + 1);
        known.getValue().byKey().forEach((figure, value) -> {
            OutlookFan.Range first = years.get(0).shape().get(figure);
            OutlookFan.Range last = years.get(years.size() - 1).shape().get(figure);
            assertThat(value).as(figure).isBetween(first.low(), first.high());
            assertThat(last.high() - last.low()).as(figure).isGreaterThan(first.high() - first.low());
        });
    }

    /** The wind earns 19 an hour in the shape that is known, and 11 in the one that follows. */
    @Test
    void forwardTestScoresAMissByItsDistance() {
        ForwardTest.Total revenue = ForwardTest.of(
                        Cases.snapshot(years(45, 45, 45, 5)), new PathRequest.FromHistory(PathMethod.EMPIRICAL))
                .totals()
                .get(0);
        assertThat(revenue.firstYear()).isEqualTo(2024);
        assertThat(revenue.placing().inRange()).isFalse();
        assertThat(revenue.placing().actual()).isCloseTo(8784 * 11, withinPercentage(0.01));
        assertThat(revenue.intervalScore()).isCloseTo(20 * (19 - 11) / 11.0, withinPercentage(0.01));
    }
}
