package windfall.contracts.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;

/** The standard errors of an option on a project, against the spread of its figures over seeds. */
class OptionErrorsTest {
    private static JsonNode price(int seed, String... changes) {
        ObjectNode option = Documents.parse(
                        "{price: {volatility: 0.2}, risk_free_rate: 0.05, wait_years: null, support: {premium: 0.3}}")
                .deepCopy();
        option.set(
                "project",
                Cases.fault(
                        "full-load",
                        "lifetime_years=6",
                        "finance.discount_rate=0.08",
                        "hydrogen.price_per_kg=3",
                        "electrolyser.capex_per_kw=400",
                        "market.price_level.long_run_volatility=0.2",
                        "uncertain={electrolyser.capex_per_kw: {sd: 0.3}}",
                        "simulation={paths: 256, even_draws: false, seed: " + seed + "}"));
        return Json.MAPPER.valueToTree(
                BareEngine.run(OptionFile.read(Cases.with(option, changes)).study(), null));
    }

    @Test
    void eachErrorMatchesTheSpreadOverSeeds() {
        List<JsonNode> results =
                IntStream.range(0, 40).mapToObj(seed -> price(seed)).toList();
        Function<String, double[]> values = key -> results.stream()
                .mapToDouble(result -> result.at("/" + key).asDouble(Double.NaN))
                .toArray();
        SoftAssertions.assertSoftly(softly -> Stream.of(
                        "npv_now",
                        "option_value",
                        "value_of_waiting",
                        "trigger_price",
                        "probability_of_investing",
                        "support_cost",
                        "greeks/delta",
                        "greeks/vega")
                .forEach(key -> softly.assertThat(
                                StatUtils.mean(values.apply(key.replace("greeks/", "") + "_standard_error"))
                                        / Math.sqrt(StatUtils.variance(values.apply(key))))
                        .as(key)
                        .isBetween(0.7, 1.4)));
    }

    /** The factor's mean is 1.1, and it moves nothing but the investment. */
    @Test
    void optionSeesAnUncertainInput() {
        String certain = "project.market.price_level=null";
        String steady = "price.volatility=0";
        JsonNode drawn = price(
                1,
                certain,
                steady,
                "project.uncertain={electrolyser.capex_per_kw: {min: 0.9, likely: 1, max: 1.4}}",
                "project.simulation={paths: 1024}");
        JsonNode fixed = price(1, certain, steady, "project.uncertain=null", "project.electrolyser.capex_per_kw=440");
        assertThat(drawn.path("npv_now").asDouble())
                .isCloseTo(
                        fixed.path("npv_now").asDouble(),
                        within(4 * drawn.path("npv_now_standard_error").asDouble()));
        assertThat(drawn.path("npv_now_standard_error").asDouble()).isBetween(1.0, 400.0);
    }
}
