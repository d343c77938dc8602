package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.wire.Wire;
import windfall.engine.checks.InvalidInput;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.study.ValuationStudy;

/** Batteries, firm contracts and matching, from a project file to its result. */
class HybridTest {
    /** The farm makes 4 MW in every hour, and the electrolyser 20 kg from a MWh. */
    private static final ObjectNode STEADY = (ObjectNode) Documents.parse("""
        {start_year: 2029, lifetime_years: 3, market: {constant: {price_per_mwh: 50, capacity_factor: 0.4}},
         wind: {capacity_mw: 10, capex_per_kw: 100}, electrolyser: {capacity_mw: 5, kwh_per_kg: 50, capex_per_kw: 100},
         hydrogen: {price_per_kg: 1}, dispatch: {foresight_hours: 8784}, finance: {discount_rate: 0}}""");

    private static final ObjectNode RANDOM = Cases.with(
            STEADY,
            "market={id: m, forward_price_per_mwh: 60}",
            "dispatch=null",
            "lifetime_years=2",
            "simulation={paths: 4}",
            "battery={power_mw: 2, capacity_mwh: 6, round_trip_efficiency: 0.85, capex_per_kwh: 10}",
            "hydrogen={price_per_kg: 2, contract: {kg_per_hour: 30, settled: day, price_per_kg: 5, shortfall_cost_per_kg: 2}}",
            "electrolyser.capex_per_kw=400");

    private static final String CONTRACT =
            "hydrogen.contract={kg_per_hour: 100, settled: month, price_per_kg: 6, shortfall_cost_per_kg: 2, years: 2}";

    @Test
    void contractIsMetAsFarAsThePowerGoesUntilItsTermEnds() {
        Valuation result = Cases.value(Cases.with(STEADY, CONTRACT));
        OperatingYear first = result.years().get(0);
        assertThat(first.firm().contractKg()).isCloseTo(80 * 8760, withinPercentage(1e-3));
        assertThat(first.firm().shortfallCost()).isCloseTo(2 * 20 * 8760, withinPercentage(1e-2));
        assertThat(first.earnings().margin()).isCloseTo((80 * 6 - 20 * 2) * 8760, withinPercentage(1e-2));
        assertThat(result.years().get(2).earnings().margin()).isCloseTo(4 * 50 * 8760, withinPercentage(1e-3));
        assertThat(result.operation().contract().meanShareMet()).isCloseTo(0.8, within(1e-5));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("meets only"));
    }

    @Test
    void contractThatIsLessThanHalfMetDrawsAWarning() {
        assertThat(Cases.value(Cases.with(STEADY, CONTRACT, "hydrogen.contract.kg_per_hour=200"))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("The plant meets only 40.0 % of hydrogen.contract"));
    }

    /** Of 80 kg + 20 x, x MWh may be unmatched, where 1000 x 0.4 x = 3 x (80 + 20 x). */
    @ParameterizedTest
    @ValueSource(strings = {"hour", "month", "year"})
    void unmatchedPowerStopsAtTheLimitOnEmissions(String period) {
        Valuation result = Cases.value(Cases.with(
                STEADY,
                "grid={import_limit_mw: 5, co2_t_per_mwh: 0.4}",
                "hydrogen={price_per_kg: 6, non_renewable_price_per_kg: 4, matching: {max_kg_co2_per_kg: 3, period: "
                        + period + "}}"));
        assertThat(result.years().get(0).firm().nonRenewableKg())
                .isCloseTo(20 * 240.0 / 340 * 8760, withinPercentage(0.05));
    }

    @Test
    void batteryFadesUntilItsCellsAreReplaced() {
        Valuation result = Cases.value(
                Cases.with(
                        RANDOM,
                        "electrolyser=null",
                        "hydrogen=null",
                        "lifetime_years=4",
                        "market.method=resample_years",
                        "battery.fade_per_year=0.5",
                        "battery.replacement={after_years: 2, capex_per_kwh: 7}"),
                Cases.synthetic());
        double[] discharged = result.years().stream()
                .mapToDouble(year -> year.firm().batteryDischargedMwh())
                .toArray();
        assertThat(discharged[1] / discharged[0]).isBetween(0.45, 0.75);
        assertThat(discharged[2] / discharged[0]).isBetween(0.85, 1.15);
        assertThat(Json.MAPPER.<JsonNode>valueToTree(result.years()).findValues("replacement"))
                .extracting(JsonNode::asDouble)
                .containsExactly(0.0, 42_000.0, 0.0, 0.0);
    }

    @Test
    void whatAnAssetAddsIsTheNpvLessThatWithoutIt() {
        Valuation result =
                Cases.value(Cases.with(RANDOM, "scenarios=[{name: none, set: {battery: null}}]"), Cases.synthetic());
        assertThat(result.operation().npvAddedByAsset()).containsOnlyKeys("battery", "contract", "wind");
        assertThat(result.operation().npvAddedByAsset().get("battery").mean())
                .isCloseTo(
                        result.npv().mean()
                                - Cases.value(Cases.with(RANDOM, "battery=null"), Cases.synthetic())
                                        .npv()
                                        .mean(),
                        within(1.0));
    }

    /** A premium is paid on the contract's kg too, so it is not the same as a higher price. */
    @Test
    void runningAgainAtEachBreakEvenMeetsThePlantWithoutHydrogen() {
        JsonNode result = Json.MAPPER.valueToTree(Cases.value(RANDOM, Cases.synthetic()));
        for (String change : List.of(
                "hydrogen.price_per_kg=" + result.get("break_even_hydrogen_price_per_kg"),
                "hydrogen.support={premium: " + result.get("required_premium_per_kg") + "}")) {
            JsonNode again = Json.MAPPER.valueToTree(Cases.value(Cases.with(RANDOM, change), Cases.synthetic()));
            assertThat(again.at("/npv_added/mean").asDouble())
                    .as(change)
                    .isCloseTo(
                            0,
                            within(0.01 * 2 * again.at("/years/0/hydrogen_kg").asDouble()));
        }
        assertThat(result.get("required_premium_per_kg").asDouble()).isPositive();
    }

    @Test
    void optionWithNoWaitIsWorthWhatTheHydrogenAdds() {
        ObjectNode plant = Cases.with(RANDOM, "hydrogen.price_per_kg=6");
        ObjectNode option = Cases.example(
                        "whole-project.option",
                        "capex_decline_per_year=0",
                        "support=null",
                        "wait_years=0",
                        "price.volatility=0.0001")
                .set("project", plant);
        double added = Cases.value(plant, Cases.synthetic()).npvAdded().mean();
        assertThat(added).isPositive();
        assertThat(BareEngine.run(OptionFile.read(option).study(), Cases.synthetic())
                        .optionValue())
                .isCloseTo(added, withinPercentage(0.1));
    }

    @Test
    @Thorough
    void chunkOfALongLifeStaysFarBelowKafkasLimit() {
        ProjectFile file = ProjectFile.read(Cases.with(RANDOM, "lifetime_years=60", "simulation.paths=100000"));
        Batch batch = new ValuationStudy(file.variants(), List.of())
                .next(List.of())
                .batches()
                .get(0);
        assertThat(Wire.bytes(new Simulation(file.project().compile(), Cases.synthetic()).run(batch)).length)
                .isLessThan(200_000);
    }

    @Test
    void onlyFilesOfTheFirstReleaseKeepFiftyPaths() {
        ObjectNode tank = Cases.with(
                RANDOM,
                "simulation=null",
                "storage=[{name: a, compressor: {capacity_mw: 1, efficiency: 1, capex_per_kw: 1}, tank: {capacity_mwh: 9, efficiency: 1, capex_per_kwh: 1}, fuel_cell: {capacity_mw: 1, efficiency: 0.5, capex_per_kw: 1}}]");
        assertThat(Cases.model(tank).sampling().paths()).isEqualTo(1000);
        assertThat(Cases.model(Cases.with(tank, "battery=null", "hydrogen.contract=null"))
                        .sampling()
                        .paths())
                .isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        battery.power_mw=0 | battery.power_mw | remove battery
        battery.round_trip_efficiency=85 | battery.round_trip_efficiency | 0.85
        hydrogen.contract.settled=week | hydrogen.contract.settled | month
        hydrogen.contract.kg_per_hour=0 | hydrogen.contract.kg_per_hour | remove hydrogen.contract
        wind=null & grid.import_limit_mw=5 & hydrogen.matching={period: hour} | hydrogen.matching | Add wind or solar
        hydrogen.matching={period: hour, max_kg_co2_per_kg: 3.38} | hydrogen.matching.max_kg_co2_per_kg | grid.co2_t_per_mwh
        hydrogen.matching={period: {2030: day}} | hydrogen.matching.period | month
        dispatch.rule=lowest_cost | dispatch.rule | optimised
        dispatch.check_year=2040 | dispatch.check_year | from 2029 to 2030
        """)
    void nonsenseIsRefusedByNameWithTheFix(String changes, String key, String fix) {
        assertThatThrownBy(() -> ProjectFile.read(Cases.with(RANDOM, changes.split(" & ", -1))))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(key)
                .hasMessageContaining(fix);
    }
}
