package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.engine.checks.InvalidInput;
import windfall.engine.report.PlantUse;
import windfall.engine.report.Valuation;
import windfall.engine.series.Series;

/** Solar, purchased power and projects without hydrogen, on markets simple enough for arithmetic. */
class GeneratorsTest {
    private static final double HOURS = 8760;

    /** The wind makes 2 MW and the sun 3, the electrolyser takes 1 MW at up to 80 per MWh, and power is at 50. */
    private static ObjectNode plant(String... changes) {
        return Cases.with(
                Cases.fault(
                        "full-load",
                        "market.constant.solar_capacity_factor=0.3",
                        "solar={capacity_mw: 10, capex_per_kw: 50}"),
                changes);
    }

    private static PlantUse.GeneratorUse use(Valuation result, Series output) {
        return result.operation().generators().get(Series.OUTPUTS.indexOf(output));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 2, 0.5", "1, 0, 0, 2.5", "1, 1, 1, 1.5"})
    void cheaperGeneratorGetsTheLineAndEqualOnesShareIt(
            double windCost, double solarCost, double windMw, double solarMw) {
        Valuation result = Cases.value(plant(
                "electrolyser=null",
                "hydrogen=null",
                "grid.export_limit_mw=2.5",
                "wind.variable_cost_per_mwh=" + windCost,
                "solar.variable_cost_per_mwh=" + solarCost));
        assertThat(use(result, Series.WIND).exportedMwhPerYear()).isCloseTo(windMw * HOURS, within(0.01));
        assertThat(use(result, Series.SOLAR).exportedMwhPerYear()).isCloseTo(solarMw * HOURS, within(0.01));
    }

    @Test
    void invertersLimitWhatDegradationLeaves() {
        Valuation result = Cases.value(
                plant("wind=null", "lifetime_years=2", "solar.output_limit_mw=2.8", "solar.degradation_per_year=0.1"));
        assertThat(result.years().get(0).generated().solarMwh()).isCloseTo(3 * HOURS, within(0.01));
        assertThat(result.years().get(0).flows().spilledMwh()).isCloseTo(0.2 * HOURS, within(0.01));
        assertThat(result.years().get(1).flows().spilledMwh()).isCloseTo(0, within(0.01));
        assertThat(result.years().get(1).flows().exportedMwh()).isCloseTo(1.7 * HOURS, within(0.01));
    }

    /** Of 3 MW that are bought, 1 makes 20 kg an hour and 2 are resold at 50. The electrolyser costs 100,000. */
    @ParameterizedTest
    @CsvSource({"30, 40, 30", "60, 0, 80"})
    void lossOnResoldPowerIsACostOfHydrogenButAGainIsNoSaving(
            double price, double gainPerHour, double powerCostPerHour) {
        Valuation result = Cases.value(plant(
                "wind=null",
                "solar={capacity_mw: 10, purchase_price_per_mwh: " + price + "}",
                "grid={import_fee_per_mwh: 99}",
                "power_contract.price_per_mwh=500"));
        assertThat(result.npv().mean()).isCloseTo((80 + 100 - 3 * price) * HOURS - 100_000, within(0.1));
        assertThat(result.npvWindAlone().mean()).isZero();
        assertThat(result.years().get(0).purchases().resaleGain()).isCloseTo(gainPerHour * HOURS, within(0.1));
        assertThat(result.costs().lcohPerKg().opportunityCost())
                .isCloseTo((100_000 / HOURS + powerCostPerHour) / 20, within(1e-6));
        assertThat(result.years().get(0).indicators().productionCostPerKg())
                .isCloseTo(result.costs().lcohPerKg().opportunityCost(), within(1e-6));
        assertThat(result.years().get(0).indicators().renewableShare()).isEqualTo(1);
    }

    /** Of 3 MW that are bought at 20, the electrolyser takes 1. The line has room for 0, 1 or 2 of the others beside the own wind. */
    @ParameterizedTest
    @CsvSource({"2, 0, 60", "3, 10, 20", "4, 60, 20"})
    void costOfHydrogenDoesNotDependOnWhoseMwhGetsTheLine(double lineMw, double gainPerHour, double powerCostPerHour) {
        for (String order :
                List.of("name=tied", "wind.variable_cost_per_mwh=1e-5", "solar.variable_cost_per_mwh=1e-5")) {
            for (String kernel : List.of("name=plain", "market.solar_level.volatility=1e-9")) {
                Valuation result = Cases.value(plant(
                        "solar={capacity_mw: 10, purchase_price_per_mwh: 20}",
                        "grid.export_limit_mw=" + lineMw,
                        order,
                        kernel));
                assertThat(result.years().get(0).purchases().resaleGain())
                        .as(order)
                        .isCloseTo(gainPerHour * HOURS, within(1.0));
                assertThat(result.costs().lcohPerKg().opportunityCost())
                        .as(order)
                        .isCloseTo((100_000 / HOURS + powerCostPerHour) / 20, within(1e-5));
            }
        }
    }

    @Test
    void plantThatPaysOnlyByResaleSaysSoAndKeepsARealSize() {
        Valuation result = Cases.value(plant(
                "solar={capacity_mw: 10, purchase_price_per_mwh: 20}",
                "hydrogen.price_per_kg=1",
                "sizing={electrolyser.capacity_mw: {to: 10}}"));
        assertThat(result.sizing().capacities()).containsEntry("electrolyser.capacity_mw", 0.01);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("only because reselling"));
    }

    @Test
    void windsMeanInASolarProjectDrawsAWarning() {
        assertThat(Cases.value(plant("wind=null", "market.mean_capacity_factor=0.2"))
                        .warnings())
                .anyMatch(warning -> warning.endsWith("key is market.mean_solar_capacity_factor."));
    }

    @Test
    void purchasedPowerIsPaidForWhenItIsSpilledAndGoesWithTheElectrolyser() {
        ObjectNode tree = plant(
                "wind=null",
                "solar={capacity_mw: 10, purchase_price_per_mwh: 30}",
                "grid.export_limit_mw=0",
                "sweep.electrolyser_mw=[0, 1]");
        Valuation result = Cases.value(tree);
        assertThat(result.years().get(0).earnings().powerCost()).isCloseTo(90 * HOURS, within(0.1));
        assertThat(result.alternatives().sweep().npvMean()[0][0]).isZero();
    }

    @ParameterizedTest
    @CsvSource({"50, true", "500, false"})
    void projectWithoutHydrogenIsViableByItsNpv(double capex, boolean viable) {
        Valuation result = Cases.value(plant("electrolyser=null", "hydrogen=null", "solar.capex_per_kw=" + capex));
        assertThat(result.npv().mean()).isCloseTo(250 * HOURS - 400_000 - 10_000 * capex, within(0.1));
        assertThat(result.viable()).isEqualTo(viable);
        assertThat(result.costs().lcohPerKg().opportunityCost()).isNull();
        assertThat(result.breakEvens().breakEvenHydrogenPricePerKg()).isNull();
        assertThat(result.nullReasons())
                .containsKeys(
                        "lcoh_per_kg", "break_even_hydrogen_price_per_kg", "required_premium_per_kg", "added_irr");
        assertThat(result.warnings()).isEmpty();
    }

    /** Solar pays until it has filled the 3 MW of the line that the wind leaves. */
    @Test
    void generatorIsSized() {
        Valuation result = Cases.value(plant(
                "electrolyser=null",
                "hydrogen=null",
                "grid.export_limit_mw=5",
                "solar.capacity_mw=0",
                "sizing={solar.capacity_mw: {to: 70}}",
                "sensitivity.keys=[solar.capacity_mw]"));
        assertThat(result.alternatives().sensitivity().get(0).low().npv().mean())
                .isLessThan(result.npv().mean() - 10_000);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.sizing().capacities().get("solar.capacity_mw")).isCloseTo(10, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "solar.capex_per_kw=null; name=x; solar.capex_per_kw: is required, unless",
                "hydrogen=null; name=x; hydrogen: is required with an electrolyser",
                "electrolyser=null; sweep.electrolyser_mw=[1]; sweep: needs an electrolyser",
                "market.constant.solar_capacity_factor=null; name=x; market.constant.solar_capacity_factor: is required",
                "market={id: m, method: jump_diffusion}; name=x; market.method: A jump-diffusion has no solar",
                "market={id: m}; name=x; solar: The market's history is too short for a solar park",
                "solar.purchase_price_per_mwh=30; sizing={solar.capacity_mw: {to: 9}}; grid.export_limit_mw: is required to size"
            })
    void whatCannotBeValuedIsRefused(String first, String second, String message) {
        assertThatThrownBy(() -> Cases.value(plant(first, second), Cases.synthetic()))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void hydrogenPlantWithoutAnElectrolyserIsLeftOutWithAWarning() {
        Valuation result = Cases.value(plant(
                "electrolyser=null",
                "other_costs=[{name: pipe, capex: 1000000}]",
                "solar={capacity_mw: 1, purchase_price_per_mwh: 1}"));
        assertThat(result.npv().mean()).isCloseTo(100 * HOURS - 400_000, within(0.1));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.endsWith("left out: the purchased solar, other_costs, hydrogen."));
    }
}
