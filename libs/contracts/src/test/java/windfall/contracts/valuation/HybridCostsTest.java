package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;

/** What a battery trades, and which dispatcher runs, must not move the cost of hydrogen or its emissions. */
class HybridCostsTest {
    private static final ObjectNode RANDOM = (ObjectNode) Documents.parse("""
        {start_year: 2029, lifetime_years: 1, market: {id: m, forward_price_per_mwh: 80}, simulation: {paths: 2},
         electrolyser: {capacity_mw: 0.5, kwh_per_kg: 50, capex_per_kw: 50}, hydrogen: {price_per_kg: 9}, finance: {discount_rate: 0}}""");

    private static final ObjectNode STEADY = Cases.with(
            RANDOM,
            "market={constant: {price_per_mwh: 50, capacity_factor: 0.4}}",
            "simulation=null",
            "wind={capacity_mw: 10, capex_per_kw: 100}",
            "electrolyser.capacity_mw=1",
            "hydrogen.price_per_kg=4");

    private static final String BATTERY =
            "battery={power_mw: 10, capacity_mwh: 40, round_trip_efficiency: 0.9, capex_per_kwh: 10}";
    private static final String PURCHASE = "solar={capacity_mw: 20, purchase_price_per_mwh: 30}";
    private static final String LCOH = "/lcoh_per_kg/opportunity_cost";
    private static final String PRODUCTION_COST = "/years/0/production_cost_per_kg";

    private static JsonNode value(ObjectNode tree, String... changes) {
        return Json.MAPPER.valueToTree(Cases.value(Cases.with(tree, changes), Cases.sunny()));
    }

    private static double at(JsonNode result, String pointer) {
        return result.at(pointer).asDouble(Double.NaN);
    }

    /** Power at 30 makes a kg for 1.50, and the electrolyser and the battery's losses add to that. */
    @Test
    void purchasedPowerThatTheBatteryResellsIsAGainAndNoLowerCost() {
        JsonNode with = value(RANDOM, PURCHASE, BATTERY);
        assertThat(at(with, LCOH)).isBetween(1.5 + 25_000 / at(with, "/years/0/hydrogen_kg"), 2.0);
        assertThat(at(with, PRODUCTION_COST)).isCloseTo(at(with, LCOH), within(0.01));
        assertThat(at(with, "/years/0/resale_gain"))
                .isGreaterThan(1.3 * at(value(RANDOM, PURCHASE), "/years/0/resale_gain"));
    }

    @Test
    void powerThatPassesTheBatteryIsPaidForOnce() {
        JsonNode result = value(RANDOM, PURCHASE, BATTERY, "grid.export_limit_mw=0", "electrolyser.capacity_mw=4");
        assertThat(at(result, PRODUCTION_COST))
                .isCloseTo(
                        (at(result, "/years/0/purchased_power_cost") + 200_000) / at(result, "/years/0/hydrogen_kg"),
                        within(1e-4));
    }

    @Test
    void importsThatTheBatteryTradesAreNotTheHydrogens() {
        ObjectNode trading = Cases.with(RANDOM, "grid={import_limit_mw: 20, co2_t_per_mwh: 0.35}");
        assertThat(at(value(trading, BATTERY), "/lcoh_per_kg/net_of_surplus"))
                .isCloseTo(at(value(trading), "/lcoh_per_kg/net_of_surplus"), withinPercentage(10));
        ObjectNode windy = Cases.with(trading, "wind={capacity_mw: 5, capex_per_kw: 80}");
        JsonNode with = value(windy, BATTERY);
        JsonNode without = value(windy);
        assertThat(at(with, "/years/0/renewable_share"))
                .isCloseTo(at(without, "/years/0/renewable_share"), within(0.15));
        assertThat(at(with, "/years/0/co2_avoided_t"))
                .isCloseTo(at(without, "/years/0/co2_avoided_t"), withinPercentage(40));
        assertThat(at(value(windy, BATTERY, "electrolyser=null", "hydrogen=null"), "/years/0/co2_avoided_t"))
                .isCloseTo(0, within(0.1));
        assertThat(ProjectFile.read(Cases.with(windy, BATTERY, "hydrogen.matching={period: hour}"))
                        .warnings())
                .anyMatch(warning -> warning.contains("what the battery may import"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wind.curtailed_share=0.25",
                "wind.variable_cost_per_mwh=3 & market.constant.solar_capacity_factor=0.2 & solar={capacity_mw: 10, purchase_price_per_mwh: 30}"
            })
    void contractAtTheOpenPriceChangesNoCost(String changes) {
        ObjectNode plant = Cases.with(STEADY, changes.split(" & ", -1));
        JsonNode without = value(plant);
        JsonNode with = value(
                plant,
                "hydrogen.contract={kg_per_hour: 1, settled: hour, price_per_kg: 4}",
                "dispatch.foresight_hours=8784");
        for (String figure : List.of(LCOH, PRODUCTION_COST, "/lcoh_per_kg/net_of_surplus")) {
            assertThat(at(with, figure)).as(figure).isCloseTo(at(without, figure), within(1e-3));
        }
    }

    @Test
    void sizingThatStartsFromNoElectrolyserKeepsTheContract() {
        JsonNode result = value(
                STEADY,
                "electrolyser.capacity_mw=0",
                "dispatch.foresight_hours=8784",
                "sizing={electrolyser.capacity_mw: {to: 10}}",
                "hydrogen={price_per_kg: 1, contract: {kg_per_hour: 60, settled: month, price_per_kg: 2, shortfall_cost_per_kg: 3}}");
        assertThat(at(result, "/sizing/capacities/electrolyser.capacity_mw")).isCloseTo(3, within(0.1));
    }

    @Test
    void breakEvenOfOnePathIsFreeOfTheBatterysGap() {
        ObjectNode plant = Cases.with(
                RANDOM,
                "simulation.paths=1",
                "wind={capacity_mw: 50, capex_per_kw: 20}",
                "grid.import_limit_mw=50",
                "hydrogen.price_per_kg=4",
                "battery={power_mw: 50, capacity_mwh: 200, round_trip_efficiency: 0.88, capex_per_kwh: 5}",
                "electrolyser={capacity_mw: 2, kwh_per_kg: 50, capex_per_kw: 150}");
        JsonNode again = value(plant, "hydrogen.price_per_kg=" + value(plant).get("break_even_hydrogen_price_per_kg"));
        assertThat(at(again, "/npv_added/mean")).isCloseTo(0, within(0.01 * at(again, "/years/0/hydrogen_kg")));
    }
}
