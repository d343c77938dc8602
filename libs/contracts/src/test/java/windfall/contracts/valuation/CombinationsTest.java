package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;
import windfall.contracts.input.ProjectFile;
import windfall.engine.options.OptionResult;
import windfall.engine.report.Valuation;

/** Keys that are each legal, and together could mislead. */
class CombinationsTest {

    private static final String SIZING = "sizing={electrolyser.capacity_mw: {from: 0, to: 40}}";

    private static ObjectNode project(String... changes) {
        return Cases.with((ObjectNode) Documents.parse("""
                start_year: 2027
                lifetime_years: 5
                market: {constant: {price_per_mwh: 60, capacity_factor: 0.35}}
                wind: {capacity_mw: 30, capex_per_kw: 500}
                electrolyser: {capacity_mw: 2, kwh_per_kg: 52, capex_per_kw: 500}
                hydrogen: {price_per_kg: 5}
                finance: {discount_rate: 0.08}
                """), changes);
    }

    private static OptionResult nowOrNever(ObjectNode project, String... changes) {
        ObjectNode option = ((ObjectNode)
                        Documents.parse("{price: {volatility: 0.2}, risk_free_rate: 0.05, wait_years: 0}"))
                .set("project", project);
        return BareEngine.run(OptionFile.read(Cases.with(option, changes)).study(), null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "power_contract={share: 1, price_per_mwh: 90}; grid.import_limit_mw=10 | separate meters",
                "market.forward_price_per_mwh=50 | takes the place of constant.price_per_mwh",
                "market.mean_capacity_factor=0.3 | takes the place of constant.capacity_factor",
                "scenarios=[{name: dearer, scale: {wind.fixed_opex_per_kw_year: 2}}] | leaves its value as it is"
            })
    void doubtfulPairDrawsAWarning(String changes, String warning) {
        assertThat(ProjectFile.read(project()).warnings()).isEmpty();
        assertThat(ProjectFile.read(project(changes.split("; "))).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void reserveThatCannotBeDeliveredDrawsWarnings() {
        assertThat(ProjectFile.read(project("grid.export_limit_mw=11", """
                storage=[{name: a, compressor: {capacity_mw: 0, efficiency: 1, capex_per_kw: 100}, tank: {capacity_mwh: 0, efficiency: 1, capex_per_kwh: 10},
                  fuel_cell: {capacity_mw: 100, efficiency: 0.5, capex_per_kw: 500, reserve: {share: 1, capacity_price_per_mw_hour: 20}}}]""")).warnings())
                .anyMatch(warning -> warning.contains("export_limit_mw lets"))
                .anyMatch(warning -> warning.contains("cannot supply for an hour"));
    }

    @Test
    void hydrogenThatStorageLosesDisplacesNoGas() {
        Valuation result = Cases.value(project(
                "lifetime_years=1", "dispatch.foresight_hours=48", "hydrogen.offtake_limit_kg_per_hour=0", """
                storage=[{name: a, compressor: {capacity_mw: 2, efficiency: 0.8, capex_per_kw: 100}, tank: {capacity_mwh: 50, efficiency: 0.9, capex_per_kwh: 10},
                  deliveries: [{name: b, kg: 500, every_hours: 24, price_per_kg: 8}]}]"""));
        assertThat(result.effects().co2AvoidedT()).isCloseTo(365 * 500 * 0.03333 * 0.20196, within(0.01));
    }

    @Test
    void scenarioScalesTheBestDesignOrSetsItsOwn() {
        Valuation result = Cases.value(
                project(
                        SIZING,
                        "scenarios=[{name: half, scale: {electrolyser.capacity_mw: 0.5}}, {name: written, set: {electrolyser.capacity_mw: 2}}]"));
        double best = result.sizing().capacities().get("electrolyser.capacity_mw");
        assertThat(best).isGreaterThan(9);
        assertThat(result.alternatives().scenarios().get(0).headline().npv().mean())
                .isCloseTo(
                        Cases.value(project("electrolyser.capacity_mw=" + best / 2))
                                .npv()
                                .mean(),
                        within(1.0));
        assertThat(result.alternatives().scenarios().get(1).headline().npv().mean())
                .isCloseTo(Cases.value(project()).npv().mean(), within(1.0));
    }

    @Test
    void sizingThatBuildsNothingSaysThatScenariosBuildNothingEither() {
        Valuation result = Cases.value(project(
                SIZING, "hydrogen.price_per_kg=3", "scenarios=[{name: dear, set: {hydrogen.price_per_kg: 8}}]"));
        assertThat(result.verdict()).startsWith("No electrolyser within the range pays");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("keep the best design"));
    }

    @Test
    void sweptFloorKeepsTheRestOfTheProjectsOwnSupport() {
        OptionResult result = nowOrNever(
                project("hydrogen={price_per_kg: 3, support: {floor: 2, premium: 3, years: 4}}"),
                "sweep={support.floor: [2, 4]}");
        assertThat(result.sweep().projectValue()[0][0]).isCloseTo(result.npvNow(), within(1.0));
        assertThat(result.sweep().projectValue()[1][0]).isGreaterThan(result.npvNow());
    }

    @Test
    void optionWarnsOfARoughPayoffAndOfAWindFarmThatLoses() {
        assertThat(nowOrNever(project()).warnings()).isEmpty();
        assertThat(nowOrNever(project("simulation.paths=1")).warnings())
                .anyMatch(warning -> warning.contains("only 1 path"));
        assertThat(nowOrNever(project("simulation.paths=64", "hydrogen.price_per_kg=3.6"))
                        .warnings())
                .anyMatch(warning -> warning.contains("over a tenth"));
        assertThat(nowOrNever(project("wind.capex_per_kw=3000")).warnings())
                .anyMatch(warning -> warning.contains("takes the wind farm as built"));
    }

    @Test
    void nowOrNeverThatPaysAtNoPriceDoesNotSayWait() {
        assertThat(nowOrNever(
                                project(),
                                "project=null",
                                "price.spot=4",
                                "investment_cost=100",
                                "lifetime_years=20",
                                "support={cap: 5}")
                        .verdict())
                .startsWith("Do not invest")
                .endsWith("pays at no price.");
    }
}
