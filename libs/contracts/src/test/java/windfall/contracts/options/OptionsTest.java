package windfall.contracts.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.input.OptionFile;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.options.OptionResult;
import windfall.engine.report.Valuation;

class OptionsTest {
    private static final ObjectNode PLANT = Cases.example(
            "abadie-chamorro-2023",
            "lifetime_years=12",
            "finance.depreciation_years=10",
            "finance.discount_rate=0.04",
            "simulation.paths=128",
            "electrolyser.capex_per_kw=700",
            "sweep={electrolyser_mw: {from: 0.05, to: 0.6, step: 0.05}}");

    private static OptionResult price(ObjectNode tree, String... changes) {
        return BareEngine.run(OptionFile.read(Cases.with(tree, changes)).study(), null);
    }

    private static ObjectNode onProject(ObjectNode project) {
        return Cases.example("whole-project.option", "capex_decline_per_year=0", "support=null", "wait_years=5")
                .set("project", project);
    }

    @ParameterizedTest
    @ValueSource(strings = {"silvano-2024-floor", "silvano-2024-collar", "wait-ten-years"})
    void exampleMeetsItsExpectedFigures(String name) {
        OptionResult result = price(Cases.example(name + ".option"), "sweep=null");
        Cases.assertExpected(name + ".option.yaml", Json.MAPPER.valueToTree(result));
        assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("wrong unit")))
                .isEqualTo(name.startsWith("silvano"));
    }

    @Test
    void thesissCriticalValuesAndItsTriggerInConsistentUnits() {
        ObjectNode floor = Cases.example("silvano-2024-floor.option");
        OptionResult.UnitFigures figures = price(floor).unit();
        assertThat(new double[] {figures.criticalCost(), figures.criticalFloor(), figures.guaranteedValue()})
                .containsExactly(new double[] {5.95, 0.44, 4.22}, within(0.005));
        assertThat(price(floor, "investment_cost=82.35").timing().triggerPrice())
                .isCloseTo(7.44, within(0.005));
        assertThat(price(floor, "investment_cost=57.16").decision()).isEqualTo("wait");
        assertThat(price(floor, "investment_cost=4").timing().triggerPrice()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "price.volatility=0",
                "price.volatility=1e-7",
                "price={spot: 4, drift: 0.03, volatility: 0}",
                "price={spot: 9, drift: -0.03, volatility: 0}",
                "support.floor=0",
                "support.floor=8",
                "support={floor: 3, cap: 3}",
                "support.years=0",
                "price.drift=0.05",
                "price.drift=0.09",
                "risk_free_rate=0",
                "risk_free_rate=-0.01",
                "price.volatility=2",
                "investment_cost=1e6",
                "investment_cost=0.001"
            })
    @Thorough
    void edgeGivesALimitOrAClearError(String change) {
        for (String wait : List.of("0", "0.01", "3", "null")) {
            try {
                OptionResult result = price(Cases.example("wait-ten-years.option"), change, "wait_years=" + wait);
                assertThat(Json.text(result)).as(wait).doesNotContain("NaN", "Infinity");
                assertThat(result.optionValue()).isGreaterThanOrEqualTo(Math.max(0, result.npvNow()) - 1e-9);
            } catch (InvalidInput refused) {
                assertThat(wait).isEqualTo("null");
                assertThat(refused).hasMessageContaining("risk_free_rate: must be above both price.drift and 0");
            }
        }
    }

    @Test
    void withNoRiskTheTriggerIsWhereTheFlowCoversTheInterest() {
        OptionResult result = price(
                Cases.example("silvano-2024-floor.option"),
                "price={spot: 3, drift: 0.02, volatility: 0}",
                "support=null",
                "investment_cost=100");
        assertThat(result.timing().triggerPrice()).isCloseTo(5, within(1e-5));
        assertThat(result.timing().expectedWaitYears()).isCloseTo(Math.log(5.0 / 3) / 0.02, within(1e-3));
    }

    @Test
    void floorToInvestNowDividesWaitingFromInvesting() {
        ObjectNode option = Cases.example("wait-ten-years.option", "wait_years=4");
        OptionResult result = price(option);
        assertThat(price(option, "support.floor=" + (result.floorToInvestNow() + 0.001))
                        .decision())
                .isEqualTo("invest");
        assertThat(price(option, "support.floor=" + (result.floorToInvestNow() - 0.001))
                        .decision())
                .isEqualTo("wait");
        OptionResult.Grids around = price(
                        option, "sweep={price.spot: [4.71, 4.76, 4.81], price.volatility: [0.18, 0.19, 0.20]}")
                .sweep();
        assertThat(result.greeks().delta())
                .isCloseTo((around.optionValue()[2][1] - around.optionValue()[0][1]) / 0.1, withinPercentage(0.5));
        assertThat(result.greeks().vega())
                .isCloseTo((around.optionValue()[1][2] - around.optionValue()[1][0]) / 0.02, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"null; 3.2", "{floor: 2.8, cap: 4, years: 8}; 3.2", "null; 0.6"})
    void projectWithNoWaitIsTheValuationsBestAddedNpv(String support, double price) {
        ObjectNode plant = Cases.with(PLANT, "hydrogen.price_per_kg=" + price);
        OptionResult option = price(onProject(plant), "wait_years=0", "support=" + support);
        Valuation valuation = Cases.value(Cases.with(plant, "hydrogen.volatility=0.19", "hydrogen.support=" + support));
        assertThat(option.optionValue())
                .isCloseTo(
                        Math.max(
                                0,
                                valuation.alternatives().sweep().bestNpv().get(0)
                                        - valuation.npvWindAlone().mean()),
                        within(5.0));
        assertThat(option.decision()).isEqualTo(price > 1 ? "invest" : "wait");
    }

    /** The approximations of the payoff, against a valuation on all paths at a price between the grid's. */
    @ParameterizedTest
    @ValueSource(
            strings = {"electrolyser.degradation_per_1000_hours=0", "electrolyser.degradation_per_1000_hours=0.001"})
    @Thorough
    void payoffAwayFromTodaysPriceIsCloseToAValuationThere(String change) {
        ObjectNode plant = Cases.with(PLANT, change, "simulation.paths=1000");
        OptionResult option = price(onProject(plant), "wait_years=0");
        for (int point : new int[] {33, 52, 74}) {
            Valuation there = Cases.value(Cases.with(
                    plant,
                    "hydrogen.volatility=0.19",
                    "hydrogen.price_per_kg=" + option.curve().pricePerKg()[point]));
            double added = there.alternatives().sweep().bestNpv().get(0)
                    - there.npvWindAlone().mean();
            assertThat(option.curve().npvNow()[point]).isCloseTo(added, withinPercentage(3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "null"})
    void triggerIsTheFirstPriceAtWhichToInvestThoughALargerSizeHasALaterOne(String wait) {
        ObjectNode plant = Cases.with(PLANT, "electrolyser.capex_per_kw=1200", "sweep.electrolyser_mw=[0.5, 0.6]");
        OptionResult result = price(onProject(plant), "wait_years=" + wait);
        assertThat(result.timing().investmentRegions()).hasSize(2);
        assertThat(result.timing().triggerPrice())
                .isEqualTo(result.timing().investmentRegions().get(0).from());
        assertThat(result.sizes().electrolyserMw()).isEqualTo(0.5);
        double above = 1.02 * result.timing().triggerPrice();
        assertThat(price(onProject(Cases.with(plant, "hydrogen.price_per_kg=" + above)), "wait_years=" + wait)
                        .decision())
                .isEqualTo("invest");
    }

    @Test
    void valueNeverFallsAsTheWaitOrTheFloorGrows() {
        for (ObjectNode option : List.of(
                Cases.example("wait-ten-years.option"), Cases.with(onProject(PLANT), "capex_decline_per_year=0.03"))) {
            double[][] values = price(option, "sweep={wait_years: [0, 0.5, 2, 7.3, 20], support.floor: [0, 2, 3, 4.5]}")
                    .sweep()
                    .optionValue();
            for (int wait = 0; wait < values.length; wait++) {
                int row = wait;
                assertThat(values[wait]).isSorted();
                assertThat(IntStream.range(0, 4)
                                .filter(floor -> row > 0 && values[row][floor] < values[row - 1][floor]))
                        .isEmpty();
            }
        }
    }

    @Test
    void fallingCapexAndItsRiskBothAddToWaiting() {
        ObjectNode option = onProject(PLANT);
        double steady = price(option).optionValue();
        double falling = price(option, "capex_decline_per_year=0.05").optionValue();
        OptionResult risky = price(option, "capex_decline_per_year=0.05", "capex_volatility=0.3");
        assertThat(falling).isGreaterThan(1.02 * steady);
        assertThat(price(option, "capex_decline_per_year=0.05", "capex_volatility=1e-6")
                        .optionValue())
                .isCloseTo(falling, withinPercentage(0.01));
        assertThat(risky.optionValue()).isGreaterThan(falling + 3 * risky.standardError());
        assertThat(risky.verdict())
                .startsWith("Wait: invest in " + Words.number(risky.sizes().electrolyserMw())
                        + " MW once the price reaches")
                .contains("Waiting is worth");
    }
}
