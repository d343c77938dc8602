package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.engine.checks.InvalidInput;

/** The search for the value of a key that meets a target. */
class SolveTest {
    private static final ObjectNode PLANT = (ObjectNode) Documents.parse("""
        {start_year: 2030, lifetime_years: 10, simulation: {paths: 256},
         market: {constant: {price_per_mwh: 50, capacity_factor: 0.4}, price_level: {volatility: 0.25}},
         wind: {capacity_mw: 10, capex_per_kw: 1000, fixed_opex_per_kw_year: 30},
         electrolyser: {capacity_mw: 3, kwh_per_kg: 50, capex_per_kw: 1200, replacement: {after_hours: 30000, capex_per_kw: 100}},
         hydrogen: {price_per_kg: 2.5, volatility: 0.1},
         finance: {discount_rate: 0.1, tax_rate: 0.3, debt: {rate: 0.05, years: 8, share: 0.6}}}""");

    private static final String ONE_PATH = "market.price_level=null & hydrogen.volatility=0 & simulation=null";

    private static JsonNode value(String changes) {
        return Json.MAPPER.valueToTree(Cases.value(Cases.with(PLANT, changes.split(" & ", -1))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name=a | hydrogen.support.premium | 0 | 6 | npv | /npv/mean | 0 | 140",
                "name=a | hydrogen.price_per_kg | 0 | 9 | npv_added | /npv_added/mean | 500000 | 140",
                "name=a | wind.capex_per_kw | 100 | 2000 | npv_p90 | /npv/exceedance/p90 | 0 | 140",
                "finance.debt.dscr={p90: 1.3} | hydrogen.support.premium | 0 | 6 | equity_irr | /equity_irr | 0.12 | 0.00001",
                "name=a | market.constant.price_per_mwh | 1 | 300 | project_irr | /project_irr | 0.09 | 0.00001",
                "name=a | finance.debt.share | 0 | 1 | minimum_dscr | /minimum_dscr/mean | 1.3 | 0.0001",
                "name=a | hydrogen.support.floor | 0 | 9 | probability_of_loss | /npv/probability_of_loss | 0.25 | 0.002",
                ONE_PATH + " | finance.discount_rate | -0.2 | 0.5 | npv | /npv/mean | 0 | 0.2",
                "simulation={paths: 4000, target_standard_error: 20000} | hydrogen.price_per_kg | 0 | 9 | npv | /npv/mean | 0 | 1400",
                ONE_PATH
                        + " & sizing={electrolyser.capacity_mw: [0, 9]} | hydrogen.price_per_kg | 0 | 9 | npv | /npv/mean | 0 | 1400"
            })
    void runningAgainAtTheSolvedValueMeetsTheTarget(
            String changes,
            String key,
            double from,
            double to,
            String figure,
            String pointer,
            double target,
            double within) {
        JsonNode solved = value(changes
                + " & solve={key: %s, from: %s, to: %s, until: {%s: %s}}".formatted(key, from, to, figure, target));
        assertThat(solved.at("/solved/key").asText()).isEqualTo(key);
        JsonNode again = value(changes + " & " + key + "=" + solved.at("/solved/value"));
        assertThat(again.at(pointer).asDouble()).isCloseTo(target, within(within));
        assertThat(solved.path("npv")).isEqualTo(again.path("npv"));
        assertThat(solved.path("verdict").asText())
                .contains(" gives ")
                .doesNotContain(key)
                .endsWith(again.path("verdict").asText());
    }

    @Test
    void keyThatIsRequiredNeedsNoValueAndScenariosFollowTheAnswer() {
        JsonNode result = value(ONE_PATH
                + " & power_contract={years: 10} & scenarios=[{name: up, scale: {power_contract.price_per_mwh: 1.1}}]"
                + " & solve={key: power_contract.price_per_mwh, from: 1, to: 200, until: {npv: 0}}");
        double raised = 1.1 * result.at("/solved/value").asDouble();
        assertThat(result.at("/scenarios/0/npv/mean").asDouble())
                .isCloseTo(
                        value(ONE_PATH + " & power_contract.price_per_mwh=" + raised)
                                .at("/npv/mean")
                                .asDouble(),
                        within(1e-3));
    }

    @Test
    void buildingNothingIsNoAnswer() {
        String goal = " & solve={key: hydrogen.support.premium, from: 0, to: 6, until: {npv_added: 0}}";
        assertThat(value(ONE_PATH + " & sizing={electrolyser.capacity_mw: [0, 3]}" + goal)
                        .at("/solved/value")
                        .asDouble())
                .isCloseTo(value(ONE_PATH + goal).at("/solved/value").asDouble(), within(0.01))
                .isGreaterThan(1);
    }

    @Test
    void secondAnswerDrawsAWarning() {
        JsonNode result = value(
                ONE_PATH
                        + " & hydrogen.price_per_kg=6 & solve={key: electrolyser.capacity_mw, from: 0, to: 20, until: {npv: 1000000}}");
        assertThat(result.path("warnings").toString()).contains("More than one value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve={key: hydrogen.support.premium, from: 0, to: 0.1, until: {npv: 0}} | No value of hydrogen.support.premium.*It is -.* M EUR at 0 and -.* M EUR at 0.1",
                "solve={key: finance.debt.years, from: 2, to: 10, until: {minimum_dscr: 0.7}} | jumps across 0.700, from 0.[56].* to 0.[78].* goes from . to .",
                "solve={key: hydrogen.price_per_kg, from: 0, to: 9, until: {npv: 0, equity_irr: 0.1}} | solve.until.*exactly one",
                "solve={key: hydrogen.price_per_kg, from: 9, to: 0, until: {npv: 0}} | solve.to.*above",
                "solve={key: hydrogen.prize_per_kg, from: 0, to: 9, until: {npv: 0}} | Did you mean price_per_kg",
                "solve={key: finance.tax_losses, from: 0, to: 9, until: {npv: 0}} | solve.key.*is not a number",
                "solve={key: simulation.seed, from: 0, to: 9, until: {npv: 0}} | solve.key.*simulation.seed",
                "solve={key: finance.tax_rate, from: 0, to: 30, until: {npv: 0}} | at 30. Check the key and its range",
                "hydrogen.price_per_kg={value: 3, growth: 0.01} & solve={key: hydrogen.price_per_kg, from: 0, to: 9, until: {npv: 0}} | such as hydrogen.price_per_kg.value",
                "sizing={wind.capacity_mw: [0, 9]} & solve={key: wind.capacity_mw, from: 0, to: 9, until: {npv: 0}} | Remove it from sizing",
                ONE_PATH
                        + " & solve={key: hydrogen.price_per_kg, from: 0, to: 9, until: {probability_of_loss: 0.1}} | add a risk"
            })
    void errorSaysWhyThereIsNoAnswer(String changes, String message) {
        assertThatThrownBy(() -> value(changes))
                .isInstanceOf(InvalidInput.class)
                .hasMessageFindingMatch(message);
    }
}
