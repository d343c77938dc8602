package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.ProjectFile;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Shape;
import windfall.engine.markets.fit.PathHours;
import windfall.engine.model.Sampling;
import windfall.engine.report.Risks;
import windfall.engine.report.Valuation;
import windfall.engine.series.MarketYear;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** The method outlook, on the examples' history. */
class OutlookTest {
    private static final String ALL_FOUR =
            "wind_capture_rate: 0.85, solar_capture_rate: 0.7, price_spread: 0.5, daily_spread: 1.2";

    private static ObjectNode project(String outlook, String... changes) {
        return Cases.with(
                Cases.ideal(
                        "wind-and-solar",
                        "lifetime_years=1",
                        "sweep=null",
                        "scenarios=[]",
                        "simulation.paths=64",
                        "market={id: m, forward_price_per_mwh: 60, mean_capacity_factor: 0.4, outlook: {" + outlook
                                + "}}"),
                changes);
    }

    private static PathSource source(ObjectNode tree) {
        return PathSource.of(Cases.model(tree).market(), Cases.sunny());
    }

    /** Each path's years, by their mean price and their figures. */
    private static List<List<Map<String, Double>>> paths(ObjectNode tree, int count) {
        PathSource source = source(tree);
        int life = tree.path("lifetime_years").asInt();
        List<List<Map<String, Double>>> paths = Stream.<List<Map<String, Double>>>generate(ArrayList::new)
                .limit(count)
                .toList();
        PathYear hours = new PathYear(new PathGroup(1, false, 0, 1, PathGroup.Width.WIDE));
        for (int first = 0; first < count; first += PathGroup.WIDE_SLOTS) {
            PathGroup group =
                    new PathGroup(7, false, first, PathGroup.WIDE_SLOTS, PathGroup.Width.WIDE, OptionalInt.of(count));
            PathSource.Years years = source.open(group);
            for (int year = 0; year < life; year++) {
                years.fill(year, hours);
                for (int slot = 0; slot < group.slots(); slot++) {
                    paths.get(first + slot).add(figures(hours.stored(slot, Series.OUTPUTS)));
                }
            }
        }
        return paths;
    }

    private static Map<String, Double> figures(MarketYear year) {
        PathHours hours =
                new PathHours(year.series().keySet().stream().collect(Collectors.toMap(SeriesKey::kind, year::of)));
        double[] price = hours.of(Series.PRICE);
        double mean = StatUtils.mean(price);
        double[] sums = new double[4];
        for (int hour = 0; hour < price.length; hour++) {
            sums[0] += Math.max(0, price[hour]) * hours.of(Series.WIND)[hour];
            sums[1] += Math.max(0, price[hour]) * hours.of(Series.SOLAR)[hour];
            sums[2] += Math.abs(price[hour] - mean);
            if (hour % 24 == 0) {
                double[] day = Arrays.copyOfRange(price, hour, hour + 24);
                Arrays.sort(day);
                sums[3] += 12 * (day[23] + day[22] - day[1] - day[0]);
            }
        }
        return Map.of(
                "mean", mean,
                "wind_capture_rate", sums[0] / StatUtils.sum(hours.of(Series.WIND)) / mean,
                "solar_capture_rate", sums[1] / StatUtils.sum(hours.of(Series.SOLAR)) / mean,
                "price_spread", sums[2] / price.length / mean,
                "daily_spread", sums[3] / price.length / mean);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void meanOverPathsMeetsTheGivenFiguresAndTheForwardCurve(int risk) {
        List<List<Map<String, Double>>> paths = paths(project("risk: " + risk + ", " + ALL_FOUR), 1024);
        Map.of(
                        "mean",
                        60.0,
                        "wind_capture_rate",
                        0.85,
                        "solar_capture_rate",
                        0.7,
                        "price_spread",
                        0.5,
                        "daily_spread",
                        1.2)
                .forEach((key, value) -> assertThat(paths.stream()
                                .mapToDouble(path -> path.get(0).get(key))
                                .average()
                                .orElseThrow())
                        .as(key)
                        .isCloseTo(value, withinPercentage(1)));
    }

    /** Real markets' price spreads changed by 0.33 in the logarithm after a year, and by 0.57 after five. */
    @Test
    void spreadWandersAsRealOnesDidAndStaysAway() {
        List<List<Map<String, Double>>> paths = paths(project("", "lifetime_years=6"), 256);
        IntToDoubleFunction change = after -> Math.sqrt(paths.stream()
                .mapToDouble(path -> Math.pow(
                        Math.log(path.get(after).get("price_spread")
                                / path.get(0).get("price_spread")),
                        2))
                .average()
                .orElseThrow());
        assertThat(change.applyAsDouble(1)).isCloseTo(0.33, withinPercentage(20));
        assertThat(change.applyAsDouble(5)).isCloseTo(0.57, withinPercentage(20));
    }

    @Test
    void resultShowsTheGivenCurveAndTheRecentHistoryForTheRest() {
        Shape last = Shape.byYear(Cases.sunny().history()).lastEntry().getValue();
        Valuation result = Cases.value(
                project(
                        "memory_years: 0.01, solar_capture_rate: {2028: 0.85, 2030: 0.75}",
                        "lifetime_years=3",
                        "market.mean_capacity_factor=null"),
                Cases.sunny());
        Map<String, Double> wanted = last.byKey();
        wanted.put("solar_capture_rate", 0.8);
        wanted.forEach((key, value) ->
                assertThat(result.years().get(1).shape().get(key)).as(key).isCloseTo(value, withinPercentage(1)));
        assertThat(result.npvVarianceShares().get("shape")).isGreaterThan(0.05);
        assertThat(result.npvVarianceShares().get("long_run_price")).isPositive();
        assertThat(result.risks().included())
                .anyMatch(risk -> risk.risk().contains("shape"))
                .anyMatch(risk -> risk.risk().contains("assumed 10"));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("is an assumption"));
    }

    @Test
    void withoutRiskTheShapeIsLeftOut() {
        Valuation result = Cases.value(project("risk: 0"), Cases.sunny());
        assertThat(result.npvVarianceShares().get("shape")).isZero();
        assertThat(result.risks().leftOut()).extracting(Risks.Item::key).contains("market.outlook.risk");
        assertThat(result.years().get(0).shape()).hasSize(4);
    }

    @Test
    void solarIsReshapedOnlyForAProjectThatMentionsIt() {
        assertThat(source(project("", "solar=null")).outputs()).containsExactly(Series.WIND);
        assertThat(source(project("", "solar.capacity_mw=0")).shape())
                .isEqualTo(source(project("")).shape());
        assertThat(source(project("solar_capture_rate: 0.7", "solar=null"))
                        .shape()
                        .get(0)
                        .of(Shape.Figure.SOLAR_CAPTURE_RATE))
                .isCloseTo(0.7, withinPercentage(1));
        assertThatThrownBy(() -> Cases.value(project("solar_capture_rate: 0.7", "solar=null"), Cases.synthetic()))
                .hasMessageStartingWith("market.outlook.solar_capture_rate: needs a year of solar");
    }

    @Test
    void vectorAndScalarPathsHaveTheSameBits() {
        ObjectNode tree = project(ALL_FOUR, "simulation.paths=1000");
        Sampling sampling = Cases.model(tree).sampling();
        PathSource source = source(tree);
        PathGroup group = sampling.group(64, PathGroup.WIDE_SLOTS, PathGroup.Width.WIDE);
        PathYear wide = new PathYear(group);
        source.open(group).fill(0, wide);
        for (int n = 0; n < PathGroup.WIDE_SLOTS; n += 3) {
            PathGroup single = sampling.group(64 + n, 1, PathGroup.Width.NARROW);
            PathYear narrow = new PathYear(single);
            source.open(single).fill(0, narrow);
            assertThat(narrow.stored(0, Series.OUTPUTS)).isEqualTo(wide.stored(group.slot(n), Series.OUTPUTS));
        }
    }

    @Test
    void figureThatCannotBeMetIsRefusedWithARangeThatCan() {
        String others = "risk: 0, price_spread: 0.4, daily_spread: 1, wind_capture_rate: ";
        String refusal = catchThrowable(() -> source(project(others + 0.3))).getMessage();
        Matcher range = Pattern.compile(
                        "market.outlook.\\w+: [.\\d]+ in 2028 cannot be met .* from (\\S+) to (\\S+)\\.")
                .matcher(refusal);
        assertThat(range.matches()).as(refusal).isTrue();
        assertThat(refusal).startsWith("market.outlook.wind_capture_rate");
        for (String end : List.of(range.group(1), range.group(2))) {
            assertThat(source(project(others + end)).shape().get(0).of(Shape.Figure.WIND_CAPTURE_RATE))
                    .isCloseTo(Double.parseDouble(end), withinPercentage(1));
        }
        assertThatThrownBy(() -> source(project(others + 0.95 * Double.parseDouble(range.group(1)))))
                .hasMessageContaining("cannot be met");
        assertThatThrownBy(() -> Cases.model(project("", "market.method=empirical")))
                .hasMessageContaining("market.outlook: applies only with");
    }

    @Test
    void figureThatHasToGiveWayIsNamed() {
        assertThat(source(project("solar_capture_rate: 0.35")).warnings())
                .anyMatch(warning -> warning.startsWith("market.outlook.daily_spread cannot stay"))
                .anyMatch(warning -> warning.contains("flattened"));
    }

    @Test
    void scenarioThatGivesAnOutlookKeepsItsMethodInTheResolvedProject() {
        ObjectNode tree = project("", "market.outlook=null", "scenarios=[{name: a, set: {market.outlook.risk: 2}}]");
        assertThat(ProjectFile.read(ProjectFile.read(tree).filledIn())
                        .variants()
                        .all())
                .extracting(own -> own.market().methodOrDefault())
                .containsExactly(PathMethod.EMPIRICAL, PathMethod.OUTLOOK);
    }
}
