package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;
import windfall.engine.markets.Shape;
import windfall.engine.markets.fit.ShapeCalibration;
import windfall.engine.options.OptionResult;
import windfall.engine.report.Valuation;

/** Uncertain inputs where they meet scenarios, grants, later stacks and options. */
class RisksInVariantsTest {
    private static Valuation value(String... changes) {
        return Cases.value(Cases.with(Cases.fault("full-load", "simulation.paths=256"), changes));
    }

    @Test
    void priceThatAScenarioWritesAnotherWayKeepsItsRisk() {
        for (List<String> pair : List.of(
                List.of("hydrogen.price_per_kg", "hydrogen: {gas_parity: {gas_per_mwh: 120.012}}"),
                List.of("market.constant.price_per_mwh", "market.forward_price_per_mwh: 50"))) {
            Valuation result = value(
                    "uncertain={" + pair.get(0) + ": {sd: 0.3}}",
                    "scenarios=[{name: a, probability: 1, set: {" + pair.get(1) + "}}]");
            assertThat(result.alternatives().npvWithScenarios().sd())
                    .isCloseTo(result.npv().sd(), withinPercentage(2));
        }
        assertThat(value(
                                "hydrogen={gas_parity: {gas_per_mwh: 120}}",
                                "uncertain={hydrogen.gas_parity.gas_per_mwh: {sd: 0.3}}",
                                "scenarios=[{name: a, set: {hydrogen: {price_per_kg: 4}}}]")
                        .warnings())
                .anyMatch(warning -> warning.contains("its range lacks that risk"));
    }

    @Test
    void scenarioThatAddsOrDropsAnInputKeepsTheOtherDraws() {
        String slight = "wind.capex_per_kw: {sd: 0.000001}";
        String large = "electrolyser.capex_per_kw: {sd: 0.5}";
        for (Valuation result : List.of(
                value(
                        "lifetime_years=9",
                        "hydrogen.volatility=0.2",
                        "scenarios=[{name: a, set: {uncertain: {" + slight + "}}}]"),
                value(
                        "uncertain={" + slight + ", " + large + "}",
                        "scenarios=[{name: a, set: {uncertain: {" + large + "}}}]"))) {
            assertThat(result.alternatives().scenarios().get(0).headline().npv().mean())
                    .isCloseTo(result.npv().mean(), within(1.0));
        }
    }

    @Test
    void grantDoesNotGrowWithAnOverrun() {
        String grant = "electrolyser.grant_share=0.6";
        assertThat(value(grant, "uncertain={electrolyser.capex_per_kw: {low: 1.5, high: 1.5}}")
                        .npv()
                        .mean())
                .isCloseTo(value(grant).npv().mean() - 50_000, within(0.01));
    }

    @Test
    void laterStacksShareTheFirstOnesFactor() {
        Function<String, Double> spread = later -> value(
                        "lifetime_years=6",
                        "uncertain={electrolyser.kwh_per_kg: {sd: 0.08}}",
                        "electrolyser.replacement={after_hours: 9000, capex_per_kw: 10" + later + "}")
                .npv()
                .sd();
        assertThat(spread.apply(", kwh_per_kg: 50")).isCloseTo(spread.apply(""), withinPercentage(1e-6));
    }

    @Test
    void scenariosThatTurnTheVerdictAreNamedAndAnInertFactorHoldsNoRisk() {
        Valuation result = value(
                "uncertain={wind.fixed_opex_per_kw_year: {sd: 0.1}}",
                "scenarios=[{name: a, probability: 0.5, set: {wind.capex_per_kw: 900}}]");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("The verdict is on the project as written"));
        assertThat(result.risks().included()).noneMatch(risk -> risk.risk().contains("operating"));
    }

    @Test
    void optionOnManyEvenPathsHasAnErrorAtEveryPrice() {
        ObjectNode option = Documents.parse("{price: {volatility: 0.15}, risk_free_rate: 0.05, wait_years: 2}")
                .deepCopy();
        option.set(
                "project",
                Cases.fault(
                        "full-load",
                        "simulation.paths=3000",
                        "uncertain={electrolyser.capex_per_kw: {sd: 0.3}}",
                        "sweep={electrolyser_mw: [0.5, 1, 1.5, 2]}"));
        OptionResult result = BareEngine.run(OptionFile.read(option).study(), null);
        assertThat(Arrays.stream(result.curve().npvNowStandardError()).min().orElseThrow())
                .isPositive();
    }

    @Test
    void calibratedRiskRisesWithTheMiss() {
        assertThat(Stream.of(0.22, 0.3, 0.33, 0.4, 0.6, 1.5).map(last -> {
                    NavigableMap<Integer, Shape> years = new TreeMap<>();
                    Stream.of(0.2, 0.2, last)
                            .forEach(spread -> years.put(
                                    2020 + years.size(), new Shape(Map.of(Shape.Figure.PRICE_SPREAD, spread))));
                    return ShapeCalibration.of(List.of(years)).sds().get(Shape.Figure.PRICE_SPREAD);
                }))
                .isSorted();
    }
}
