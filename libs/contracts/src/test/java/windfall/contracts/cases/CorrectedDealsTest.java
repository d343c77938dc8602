package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.OptionFile;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;

/** Figures that release 1.1.0 got wrong, or that misled. */
class CorrectedDealsTest {

    private static JsonNode json(Object result) {
        return Json.read(Json.text(result), JsonNode.class);
    }

    private static Valuation value(String name, String... changes) {
        return Cases.value(Cases.fault(name, changes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "annuity-grows",
                "battery-exports-curtailed",
                "flat-price-loses",
                "itc-on-granted-capex",
                "minimum-load",
                "off-grid-cost",
                "premium-on-imports",
                "write-off-past-life"
            })
    void figuresAreThoseOfArithmetic(String name) {
        Cases.assertExpected("faults/" + name + ".yaml", json(value(name)));
    }

    @Test
    void optionsDriftGoesOnThroughTheLife() {
        Cases.assertExpected(
                "faults/drift-stops.option.yaml",
                json(BareEngine.run(
                        OptionFile.read(Cases.fault("drift-stops.option")).study(), null)));
    }

    @Test
    void ofEqualPlansTheOneThatTradesLeastIsTaken() {
        History history = Cases.plainHistory(Cases.shared("cases/faults-1.1/day-shape-2023.csv"), 0);
        Cases.assertExpected(
                "faults/matching-wash-trade.yaml",
                json(Cases.value(
                        Cases.fault("matching-wash-trade", "market={id: m, method: replay}"),
                        Cases.snapshot(history))));
    }

    @Test
    void yearThatTheHistoryHasIsReplayedAsItself() {
        JsonNode result = json(Cases.value(
                Cases.fault("replay-years", "market={id: m, method: replay}"),
                Cases.snapshot(Cases.history("DE-2023-2025"))));
        Cases.assertExpected("faults/replay-years.yaml", result);
        assertThat(result.path("years").findValuesAsText("history_year")).containsExactly("2024", "2025");
    }

    @Test
    void tinyBatteryAddsNoMoreThanItsCost() {
        assertThat(value("tiny-battery-matching").npv().mean()
                        - value("tiny-battery-matching", "battery=null", "dispatch=null")
                                .npv()
                                .mean())
                .isCloseTo(-1, within(1.0));
    }

    @Test
    void supportCanBePaidOnEveryKg() {
        assertThat(value("premium-on-imports").warnings())
                .anyMatch(text -> text.contains("hydrogen from imports is not renewable"));
        assertThat(value("premium-on-imports", "hydrogen.support.renewable_only=false")
                        .effects()
                        .supportCost())
                .isGreaterThan(4e6);
    }

    private static double margin(String... changes) {
        return json(value("premium-on-imports", changes)).at("/years/0/margin").asDouble();
    }

    @Test
    void floorOnTheOpenPriceDoesNotStopAContract() {
        String hydrogen = "hydrogen={price_per_kg: 1, contract: {kg_per_hour: 20, settled: day, price_per_kg: 5}}";
        assertThat(margin(hydrogen, "hydrogen.support={floor: 5}"))
                .isPositive()
                .isCloseTo(margin(hydrogen), within(1.0));
    }

    @Test
    void importsAreNoWayAroundACap() {
        assertThat(margin("hydrogen={price_per_kg: 6, support: {cap: 4}}"))
                .isCloseTo(margin("hydrogen={price_per_kg: 4}"), within(1.0));
    }

    @Test
    void premiumDoesNotStopABatterysTrade() {
        ObjectNode plant = Cases.fault(
                "premium-on-imports",
                "lifetime_years=1",
                "market={id: m, method: replay}",
                "wind={capacity_mw: 1, capex_per_kw: 0}",
                "grid.import_limit_mw=12",
                "battery={power_mw: 10, capacity_mwh: 20, round_trip_efficiency: 0.9}");
        assertThat(Cases.value(plant, Cases.synthetic()).npv().mean())
                .isGreaterThan(Cases.value(Cases.with(plant, "hydrogen.support=null"), Cases.synthetic())
                        .npv()
                        .mean());
    }

    @Test
    void premiumDoesNotStopAFuelCellsTrade() {
        ObjectNode plant = Cases.fault(
                "premium-on-imports",
                "lifetime_years=1",
                "market={id: m, method: replay}",
                "hydrogen.price_per_kg=0",
                "storage=[{name: t, compressor: {capacity_mw: 2, efficiency: 1, capex_per_kw: 0}, tank: {capacity_mwh: 500, efficiency: 1, capex_per_kwh: 0}, fuel_cell: {capacity_mw: 1, efficiency: 0.7, capex_per_kw: 0}}]");
        double without = json(Cases.value(Cases.with(plant, "hydrogen.support=null"), Cases.synthetic()))
                .at("/years/0/margin")
                .asDouble();
        assertThat(json(Cases.value(plant, Cases.synthetic()))
                        .at("/years/0/margin")
                        .asDouble())
                .isGreaterThan(1e4)
                .isCloseTo(without, within(1e-5 * without));
    }

    @Test
    void futureWithoutAnElectrolyserKeepsTheLoanOfThePlantWithoutOne() {
        Valuation result = value(
                "annuity-grows",
                "electrolyser={capacity_mw: 1, kwh_per_kg: 50, capex_per_kw: 500}",
                "hydrogen={price_per_kg: 3}",
                "scenarios=[{name: none, probability: 0.3, set: {electrolyser.capacity_mw: 0}}]");
        assertThat(json(result).at("/scenarios/0/npv/mean").asDouble())
                .isCloseTo(json(result).at("/npv_wind_alone/mean").asDouble(), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void importsNeverLowerTheMarginOnALoadCurve(int paths) {
        String[] plant = {
            "simulation.paths=" + paths,
            "market.constant={price_per_mwh: 10, capacity_factor: 0.5}",
            "wind={capacity_mw: 1, capex_per_kw: 0}",
            "electrolyser={capacity_mw: 1, capex_per_kw: 0, part_load: [[0.5, 45], [1, 60]]}",
            "hydrogen={price_per_kg: 1.5, volatility: 0.0001, support: {premium: 4}}"
        };
        ObjectNode importing = Cases.fault("premium-on-imports", plant);
        assertThat(Cases.value(importing).npv().mean())
                .isGreaterThan(Cases.value(Cases.with(importing, "grid.import_limit_mw=0"))
                                .npv()
                                .mean()
                        - 20);
    }

    @Test
    void taxAndLoansLeaveTheFullCostAlone() {
        assertThat(value(
                                "off-grid-cost",
                                "finance.tax_rate=0.3",
                                "finance.tax_losses=refunded",
                                "finance.debt={share: 0.7, rate: 0.02, years: 1}")
                        .costs()
                        .lcohPerKg()
                        .fullCost())
                .isCloseTo(value("off-grid-cost").costs().lcohPerKg().fullCost(), within(1e-9));
    }

    @Test
    void whatFlattersDrawsAWarning() {
        assertThat(value("free-to-default").warnings()).anyMatch(text -> text.contains("shortfall_cost_per_kg"));
        assertThat(value("loan-of-all-capex").warnings()).anyMatch(text -> text.contains("of the investment"));
        assertThat(value("battery-exports-curtailed").warnings())
                .anyMatch(text -> text.contains("grid.export_limit_mw"));
    }

    @Test
    void missingLongRunRiskIsTheFirstWarning() {
        Valuation result =
                Cases.value(Cases.fault("three-equities", "market={id: m}", "simulation.paths=8"), Cases.synthetic());
        assertThat(result.warnings().get(0)).contains("long-run price of power has no risk");
    }

    @Test
    void sourcesAndUsesHoldCashAlone() {
        Valuation.Sources sources = value("three-equities").investment().sources();
        assertThat(sources.debt() + sources.equity()).isCloseTo(1e7, within(0.01));
        assertThat(sources.carry()).isPositive();
    }

    @Test
    void solveIsToldInWordsAndLandsOnTheViableSide() {
        Valuation solved = value("solved-not-viable");
        assertThat(solved.viable()).isTrue();
        assertThat(solved.verdict())
                .contains("A premium of 0.89 EUR per kg", "12 %")
                .doesNotContain("hydrogen.support");
        assertThat(value("solved-not-viable", "hydrogen.price_per_kg=9").verdict())
                .contains("already met at the start");
    }
}
