package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.contracts.input.KeyPath;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Generator;
import windfall.engine.project.Project;
import windfall.engine.report.PlantUse;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.series.SiteHistory;
import windfall.engine.statistics.Sums;

/** Sites, on the examples' history and on real farms and parks. */
class SitePathsTest {
    private static final int HOURS_OF_2020 = 8784;
    private static final ObjectNode FARM = (ObjectNode) Documents.parse("""
        {start_year: 2030, lifetime_years: 2, market: {id: m, method: replay}, finance: {discount_rate: 0.05},
         wind: {capacity_mw: 10, capex_per_kw: 100, site: {id: a, version: 1}}}""");

    private static Snapshot with(History market, Series kind, SiteHistory... sites) {
        return Cases.snapshot(market)
                .with(IntStream.range(0, sites.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> (char) ('a' + i) + "/1", i -> Map.of(kind, sites[i]))));
    }

    /** Each generator's capacity factors on the first path. */
    private static List<double[]> hours(ObjectNode project, Snapshot market) {
        ProjectModel model = Cases.model(project);
        PathGroup group = PathGroup.single(1, false, 0);
        PathYear year = new PathYear(group);
        PathSource.Years years = PathSource.of(model.market(), market).open(group);
        List<Generator> generators = model.written().generators();
        List<DoubleStream.Builder> all =
                generators.stream().map(own -> DoubleStream.builder()).toList();
        for (int at = 0; at < model.years(); at++) {
            years.fill(at, year);
            for (int i = 0; i < all.size(); i++) {
                SeriesKey series = generators.get(i).series();
                Arrays.stream(year.stored(0, List.of(series)).of(series)).forEach(all.get(i));
            }
        }
        return all.stream().map(own -> own.build().toArray()).toList();
    }

    private static History ontario() {
        return Cases.plainHistory(Cases.shared("data/sites/ON-2020-2022.csv"), -5);
    }

    private static Map<String, SiteHistory> real(String name) {
        return Cases.sites(Cases.shared("data/sites/" + name + ".csv"));
    }

    private static SiteHistory firstYear(SiteHistory site) {
        return new SiteHistory(site.firstHour(), Arrays.copyOf(site.values(), HOURS_OF_2020));
    }

    /** The power for an electrolyser of a fifth of the size, the shortfall on a daily contract, and the revenue, where the truth is known. */
    private static double[] figures(double[] hours, double[] truth, double[] price) {
        double[] figures = new double[3];
        for (int day = 0; day < hours.length; day += 24) {
            if (!Double.isNaN(StatUtils.sum(truth, day, 24) + StatUtils.sum(price, day, 24))) {
                double made = 0;
                for (int hour = day; hour < day + 24; hour++) {
                    figures[0] += Math.min(0.2, hours[hour]);
                    figures[2] += hours[hour] * price[hour];
                    made += Math.min(0.3, hours[hour]) / 24;
                }
                figures[1] += Math.max(0, 0.12 - made);
            }
        }
        return figures;
    }

    /** By figure, each site's error in 2021 and 2022, given its 2020 and its true mean. */
    private static double[][] errors(String file, Series kind, boolean shared, boolean typical) {
        History market = ontario();
        double[] price = Arrays.copyOfRange(market.price(), HOURS_OF_2020, market.size());
        List<double[]> bySite = real(file).values().stream()
                .map(site -> {
                    double[] truth = Arrays.copyOfRange(site.values(), HOURS_OF_2020, market.size());
                    double mean = Arrays.stream(truth)
                            .filter(value -> !Double.isNaN(value))
                            .average()
                            .orElseThrow();
                    ObjectNode project = Cases.with(
                            FARM,
                            "start_year=2021",
                            "wind=null",
                            kind.key() + "={capacity_mw: 1, capex_per_kw: 100, site: {"
                                    + (typical ? "typical: true" : "id: a, version: 1") + ", mean_capacity_factor: "
                                    + mean + "}}");
                    Snapshot snapshot =
                            with(shared ? market : market.slice(HOURS_OF_2020, market.size()), kind, firstYear(site));
                    double[] hours = hours(project, snapshot).get(0);
                    if (shared) {
                        // The mean is that of all three years, so it is given again by as much as the last two miss
                        // theirs.
                        hours = hours(
                                        Cases.with(
                                                project,
                                                kind.key() + ".site.mean_capacity_factor="
                                                        + mean * mean / StatUtils.mean(hours)),
                                        snapshot)
                                .get(0);
                    }
                    return MathArrays.ebeDivide(figures(hours, truth, price), figures(truth, truth, price));
                })
                .toList();
        double[][] errors = IntStream.range(0, 3)
                .mapToObj(figure ->
                        bySite.stream().mapToDouble(own -> own[figure] - 1).toArray())
                .toArray(double[][]::new);
        System.out.printf(
                "%s, shared %s, typical %s: %s%n",
                file,
                shared,
                typical,
                Stream.of(errors)
                        .map(own -> String.format(
                                Locale.ROOT, "%.1f %% (bias %+.1f)", 100 * size(own), 100 * StatUtils.mean(own)))
                        .toList());
        return errors;
    }

    private static double size(double[] errors) {
        return Arrays.stream(errors).map(Math::abs).average().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneYearOfARealFarmGivesItsNextTwo(boolean shared) {
        double[][] errors = errors("ON-wind-farms", Series.WIND, shared, false);
        assertThat(errors[0]).hasSize(22);
        assertThat(size(errors[0])).isLessThan(0.04);
        assertThat(StatUtils.mean(errors[0])).isBetween(-0.02, 0.02);
        assertThat(size(errors[1])).isLessThan(0.15);
        assertThat(size(errors[2])).isLessThan(0.06);
    }

    @Test
    void typicalFarmsAndAllParksGiveTheirElectrolysersPower() {
        assertThat(size(errors("ON-wind-farms", Series.WIND, false, true)[0])).isLessThan(0.05);
        assertThat(size(errors("ON-solar-parks", Series.SOLAR, true, false)[0])).isLessThan(0.04);
        assertThat(size(errors("ON-solar-parks", Series.SOLAR, false, true)[0])).isLessThan(0.05);
    }

    @Test
    void threeSitesKeepTheSpreadOfTheirSum() {
        // The farms were curtailed one by one in 2020, and so went together less than in any other year. This takes
        // 2021 to 2022.
        int laterYear = HOURS_OF_2020 + 8760;
        List<SiteHistory> farms = List.copyOf(real("ON-wind-farms").values());
        List<Double> ratios = new ArrayList<>();
        for (int first = 0; first + 3 <= farms.size(); first += 3) {
            List<SiteHistory> three = farms.subList(first, first + 3);
            ObjectNode project = Cases.with(
                    FARM,
                    "start_year=2022",
                    "lifetime_years=1",
                    "wind=null",
                    IntStream.range(0, 3)
                            .mapToObj(i ->
                                    "{name: %c, kind: wind, capacity_mw: 1, capex_per_kw: 100, site: {id: %c, version: 1, mean_capacity_factor: %s}}"
                                            .formatted(
                                                    'a' + i,
                                                    'a' + i,
                                                    Arrays.stream(three.get(i).values())
                                                            .skip(HOURS_OF_2020)
                                                            .filter(value -> !Double.isNaN(value))
                                                            .average()
                                                            .orElseThrow()))
                            .collect(Collectors.joining(", ", "generators=[", "]")));
            Snapshot market = with(
                    ontario().slice(HOURS_OF_2020, laterYear + 8760),
                    Series.WIND,
                    three.stream()
                            .map(own -> new SiteHistory(
                                    own.firstHour() + HOURS_OF_2020,
                                    Arrays.copyOfRange(own.values(), HOURS_OF_2020, laterYear)))
                            .toArray(SiteHistory[]::new));
            // A mean is that of both years, so it is given again by as much as the second misses its own.
            List<double[]> rough = hours(project, market);
            for (int i = 0; i < 3; i++) {
                double wanted = Arrays.stream(three.get(i).values())
                        .skip(laterYear)
                        .filter(value -> !Double.isNaN(value))
                        .average()
                        .orElseThrow();
                KeyPath.of("generators[" + i + "].site.mean_capacity_factor")
                        .scale(project, Project.class, wanted / StatUtils.mean(rough.get(i)));
            }
            double[] sum = hours(project, market).stream().reduce(Sums::plus).orElseThrow();
            double[] truth = Arrays.stream(three.stream()
                            .map(SiteHistory::values)
                            .reduce(Sums::plus)
                            .orElseThrow())
                    .skip(laterYear)
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            double ratio = Math.sqrt(StatUtils.variance(sum) / StatUtils.variance(truth));
            System.out.printf("The spread of three farms from number %d is %.3f of the real one%n", first, ratio);
            ratios.add(ratio);
        }
        // One three misses the goal of 5 %, as docs/sites.md says: its farms went together far more in 2022 than
        // before.
        assertThat(ratios)
                .hasSize(7)
                .filteredOn(ratio -> Math.abs(ratio - 1) > 0.05)
                .hasSizeLessThanOrEqualTo(1)
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.9, 1.1));
    }

    @Test
    void threeFarmsAndStandbyMeetTheirIndependentFigures() {
        Map<String, SiteHistory> farms = real("ON-wind-farms");
        ObjectNode three = Cases.with(
                Documents.read(Cases.bytes(Cases.shared("cases/three-farms.yaml"))),
                "market={id: m, method: replay}",
                "generators[0].site={id: a, version: 1}",
                "generators[1].site={id: b, version: 1}",
                "generators[2].site={id: c, version: 1}");
        Valuation result = Cases.value(
                three,
                with(ontario(), Series.WIND, farms.get("ADELAIDE"), farms.get("PRINCEFARM"), farms.get("SHANNON")));
        Cases.assertExpected("three-farms.yaml", Json.MAPPER.valueToTree(result));
        Valuation standby = Cases.value(
                Cases.with(
                        Documents.read(Cases.bytes(Cases.shared("cases/standby.yaml"))),
                        "market={id: m, method: replay}"),
                Cases.snapshot(Cases.history("DE-2025")));
        Cases.assertExpected("standby.yaml", Json.MAPPER.valueToTree(standby));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 12})
    void startsWithLittleForesightEarnAboutWhatNeverSwitchingOffDoes(int hours) {
        ObjectNode standby = Cases.with(
                Documents.read(Cases.bytes(Cases.shared("cases/standby.yaml"))), "market={id: m, method: replay}");
        Snapshot market = Cases.snapshot(Cases.history("DE-2025"));
        ToDoubleFunction<String[]> margin = changes -> Cases.value(Cases.with(standby, changes), market)
                .years()
                .get(0)
                .earnings()
                .margin();
        double best = margin.applyAsDouble(new String[0]);
        double neverOff = margin.applyAsDouble(new String[] {"electrolyser.start_cost_per_mw=100000"});
        double blind = margin.applyAsDouble(new String[] {"dispatch.foresight_hours=" + hours});
        System.out.printf("With %d hours: %.0f. Never off: %.0f. Best: %.0f%n", hours, blind, neverOff, best);
        assertThat(blind).isBetween(0.998 * neverOff, best + 1);
    }

    @Test
    void parkInAnotherTimeZoneIsNamed() {
        History market = Cases.sunny().history();
        ObjectNode park =
                Cases.with(FARM, "wind=null", "solar={capacity_mw: 1, capex_per_kw: 100, site: {id: a, version: 1}}");
        IntFunction<List<String>> warnings = late -> PathSource.warningsOf(
                Cases.model(park).market(),
                synthetic(
                        Series.SOLAR, new SiteHistory(market.firstHour() - 24 * 7305 + late, market.of(Series.SOLAR))));
        assertThat(warnings.apply(5)).anyMatch(text -> text.contains("noon 5.0 hours after"));
        assertThat(warnings.apply(1)).noneMatch(text -> text.contains("noon"));
    }

    private static SiteHistory north() {
        return Cases.sites(Cases.ROOT.resolve("examples/history/farms.csv")).get("north_wind_capacity_factor");
    }

    private static Snapshot synthetic(Series kind, SiteHistory site) {
        return with(Cases.sunny().history(), kind, site);
    }

    @Test
    void replayHasTheRealHoursAndFillsTheOtherYears() {
        double[] hours = hours(FARM, synthetic(Series.WIND, north())).get(0);
        assertThat(Arrays.copyOf(hours, 8760)).containsExactly(north().values(), within(1e-6));
        assertThat(StatUtils.mean(hours, 8760, 8760)).isCloseTo(StatUtils.mean(north().values()), within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"empirical", "outlook", "resample_years"})
    void everyMethodGivesTheSitesMeanAndItsUncertainty(String method) {
        SiteHistory earlier = new SiteHistory(north().firstHour() - 24 * 7305, north().values());
        ObjectNode project = Cases.with(
                FARM,
                "market.method=" + method,
                "lifetime_years=10",
                "wind.site.mean_capacity_factor=0.4",
                "simulation.paths=128",
                "uncertain={wind.site.mean_capacity_factor: {min: 1.2, likely: 1.2, max: 1.2}}",
                "market.wind_level.volatility=0.05");
        PlantUse.SiteUse site = Cases.value(project, synthetic(Series.WIND, earlier))
                .operation()
                .generators()
                .get(0)
                .site();
        assertThat(site.meanCapacityFactor()).isCloseTo(0.48, within(0.002));
        assertThat(site.correlationBasis()).isEqualTo("typical");
        assertThat(site.durationCurve().get(19))
                .isLessThan(site.fleetDurationCurve().get(19));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{id: a, version: 1}", "{typical: true, mean_capacity_factor: 0.35}"})
    void farmThatIsSplitInTwoIsWorthTheWhole(String site) {
        ObjectNode whole = Cases.with(
                FARM,
                "market.method=empirical",
                "wind.site=" + site,
                "simulation.paths=64",
                "grid.export_limit_mw=6",
                "electrolyser={capacity_mw: 2, kwh_per_kg: 50, capex_per_kw: 100, availability: 0.9}",
                "hydrogen.price_per_kg=5");
        Snapshot market = synthetic(Series.WIND, north());
        ObjectNode split = Cases.with(
                whole,
                "wind.capacity_mw=5",
                "generators=[{name: half, kind: wind, capacity_mw: 5, capex_per_kw: 100, site: " + site + "}]");
        assertThat(Cases.value(split, market).npv().mean())
                .isCloseTo(Cases.value(whole, market).npv().mean(), within(10.0));
    }

    @Test
    void solarKeepsItsOwnNightsAndAMonthOfNightIsRefused() {
        double[] sun = Arrays.copyOf(Cases.sunny().history().of(Series.SOLAR), 8760);
        long threeHoursLate = Cases.sunny().history().firstHour() - 24 * 7305 + 3;
        ObjectNode park =
                Cases.with(FARM, "wind=null", "solar={capacity_mw: 10, capex_per_kw: 100, site: {id: a, version: 1}}");
        double[] hours = hours(park, synthetic(Series.SOLAR, new SiteHistory(threeHoursLate, sun)))
                .get(0);
        IntToDoubleFunction atHour = hour -> IntStream.range(0, 730)
                .mapToDouble(day -> hours[24 * day + hour])
                .sum();
        assertThat(atHour.applyAsDouble(6)).isZero();
        assertThat(atHour.applyAsDouble(15)).isGreaterThan(atHour.applyAsDouble(12));
        Arrays.fill(sun, 24 * 150, 24 * 182, 0);
        assertThatThrownBy(() -> hours(park, synthetic(Series.SOLAR, new SiteHistory(threeHoursLate, sun.clone()))))
                .hasMessageContainingAll("solar.site", "no sun in June");
    }

    @Test
    void shortMastWorksWithAWarningAndAFleetForASiteIsNamed() {
        Snapshot summer = synthetic(
                Series.WIND,
                new SiteHistory(
                        north().firstHour() + 24 * 120, Arrays.copyOfRange(north().values(), 24 * 120, 24 * 270)));
        assertThat(PathSource.warningsOf(Cases.model(FARM).market(), summer))
                .anyMatch(text -> text.contains("shorter than a year"));
        assertThat(StatUtils.mean(hours(FARM, summer).get(0), 0, 8760))
                .isCloseTo(StatUtils.mean(north().values()), within(0.04));
        ObjectNode plant = Cases.with(
                FARM, "electrolyser={capacity_mw: 2, kwh_per_kg: 50, capex_per_kw: 100}", "hydrogen.price_per_kg=5");
        Valuation onFleet = Cases.value(Cases.with(plant, "wind.site=null"), Cases.sunny());
        assertThat(onFleet.warnings())
                .anyMatch(text -> text.matches("The wind is as smooth.*about [1-9].*wind.site.*"));
        assertThat(onFleet.risks().leftOut()).anyMatch(risk -> risk.key().equals("wind.site"));
        assertThat(Cases.value(plant, summer).warnings()).noneMatch(text -> text.contains("as smooth"));
    }
}
