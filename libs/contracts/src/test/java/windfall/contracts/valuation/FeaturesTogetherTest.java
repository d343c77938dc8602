package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;

/** One feature must not move a figure of another that it has nothing to do with. */
class FeaturesTogetherTest {
    private static final String PROJECT = """
            start_year: 2028
            lifetime_years: 1
            market: {id: m, forward_price_per_mwh: 70, mean_capacity_factor: 0.32}
            wind: {capacity_mw: 50, capex_per_kw: 250}
            grid: {export_limit_mw: 20}
            electrolyser: {capacity_mw: 10, kwh_per_kg: 55, capex_per_kw: 0}
            hydrogen: {price_per_kg: 0.5}
            finance: {discount_rate: 0.08}
            """;

    private static JsonNode value(String... changes) {
        return Json.MAPPER.valueToTree(
                Cases.value(Cases.with((ObjectNode) Documents.parse(PROJECT), changes), Cases.sunny()));
    }

    private static String chain(String name, int compressorMw, int tankMwh, double fuelCellEfficiency) {
        return "{name: " + name + ", compressor: {capacity_mw: " + compressorMw
                + ", efficiency: 0.95, capex_per_kw: 0},"
                + " tank: {capacity_mwh: " + tankMwh + ", efficiency: 1, capex_per_kwh: 0},"
                + " fuel_cell: {capacity_mw: 4, efficiency: " + fuelCellEfficiency + ", capex_per_kw: 0}}";
    }

    /** Planned by another dispatcher, the plant without the battery would earn about 16,000 less. */
    @Test
    void tinyBatteryBesideTwoTanksAddsNextToNothing() {
        JsonNode added = value(
                        "simulation.paths=2",
                        "storage=[" + chain("a", 5, 100, 0.45) + ", " + chain("b", 6, 1500, 0.6) + "]",
                        "battery={power_mw: 0.001, capacity_mwh: 0.001, round_trip_efficiency: 0.88}")
                .requiredAt("/operation/npv_added_by_asset/battery/mean");
        assertThat(added.asDouble()).isBetween(-1000.0, 1000.0);
    }

    @Test
    void solveWithATargetErrorStopsAtTheSamePathWithASweep() {
        String[] changes = {
            "solar={capacity_mw: 30, capex_per_kw: 100}",
            "lifetime_years=3",
            "market.price_level={long_run_volatility: 0.1}",
            "simulation={paths: 10000, target_standard_error: 200000, antithetic: false}",
            "solve={key: wind.capex_per_kw, from: 100, to: 900, until: {npv: 0}}",
            "sweep={electrolyser_mw: {from: 0, to: 36, step: 4}, hydrogen_price_per_kg: {from: 1, to: 10, step: 1}}"
        };
        JsonNode result = value(changes);
        assertThat(result.path("paths").asInt()).isLessThan(10_000);
        assertThat(result.requiredAt("/npv/mean").asDouble()).isBetween(-300.0, 300.0);
    }
}
