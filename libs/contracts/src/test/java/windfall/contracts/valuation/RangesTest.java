package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Risks;
import windfall.engine.report.Valuation;
import windfall.engine.statistics.Distribution;

/** What a result says about its range. */
class RangesTest {
    @Test
    void everyRiskIsEitherIncludedOrLeftOutWithTheKeyThatAddsIt() {
        Risks certain = Cases.value(Cases.fault("full-load")).risks();
        assertThat(certain.included()).isEmpty();
        assertThat(certain.leftOut())
                .extracting(Risks.Item::key)
                .contains(
                        "hydrogen.volatility", "market.price_level.long_run_volatility", "uncertain.wind.capex_per_kw");
        Risks risky = Cases.value(Cases.fault(
                        "full-load",
                        "hydrogen.volatility=0.1",
                        "uncertain={wind.capex_per_kw: {sd: 0.1}, electrolyser.capex_per_kw: {sd: 0}}"))
                .risks();
        assertThat(risky.included())
                .extracting(Risks.Item::key)
                .containsExactly("hydrogen.volatility", "uncertain.wind.capex_per_kw");
        assertThat(risky.leftOut()).hasSize(certain.leftOut().size() - 2);
    }

    /** The project is worth 638,800, and 400,000 less for each doubling of the wind farm's capex. */
    @Test
    void scenariosMakeOneDistribution() {
        Valuation result = Cases.value(
                Cases.fault("full-load", "scenarios=[{name: dear, probability: 0.25, scale: {wind.capex_per_kw: 3}}]"));
        Distribution all = result.alternatives().npvWithScenarios();
        assertThat(all.mean()).isCloseTo(638_800 - 200_000, within(0.01));
        assertThat(all.probabilityOfLoss()).isEqualTo(0.25);
        assertThat(all.sd()).isCloseTo(800_000 * Math.sqrt(0.25 * 0.75), withinPercentage(0.01));
        assertThat(all.exceedance().p90()).isCloseTo(-161_200, within(0.01));
    }

    @Test
    void yearsHaveThePercentilesOfTheirCashFlowAndOutput() {
        OperatingYear.Ranges year = Cases.value(
                        Cases.fault("full-load", "uncertain={market.constant.capacity_factor: {low: 0.9, high: 1.2}}"))
                .years()
                .get(0)
                .ranges();
        assertThat(year.outputMwhPercentiles().get("10")).isCloseTo(0.9 * 17_520, withinPercentage(0.5));
        assertThat(year.cashFlowPercentiles().get("90"))
                .isCloseTo(700_800 + 50 * (1.2 * 17_520 - 8760), withinPercentage(0.5));
        assertThat(year.hydrogenKgPercentiles().get("50")).isCloseTo(175_200, within(0.1));
    }
}
