package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.Cases;
import windfall.contracts.FinancedProjects;
import windfall.contracts.Json;

/** What must hold of any project's loan, accounts and write-offs. */
class LenderPropertiesTest {
    private static final String SEEDS = "windfall.contracts.FinancedProjects#seeds";
    private static final Map<Long, JsonNode> RESULTS = new ConcurrentHashMap<>();

    /** Amounts are some millions. */
    private static final Offset<Double> CENT = within(0.01);

    private static JsonNode result(long seed) {
        return RESULTS.computeIfAbsent(seed, own -> Json.MAPPER.valueToTree(Cases.value(FinancedProjects.of(own))));
    }

    private static double sum(JsonNode figures, String... keys) {
        return Stream.of(keys).mapToDouble(key -> figures.get(key).asDouble()).sum();
    }

    private static double total(JsonNode result, String... keys) {
        return result.path("years")
                .valueStream()
                .mapToDouble(year -> sum(year, keys))
                .sum();
    }

    private static double firstInvestment(JsonNode result) {
        JsonNode parts = result.path("investment");
        return sum(parts, "wind", "solar", "battery", "electrolyser", "storage", "other") - sum(parts, "grant");
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void loanIsRepaidExactlyAndNoPaymentIsNegative(long seed) {
        JsonNode terms = FinancedProjects.of(seed).at("/finance/debt");
        double owed = result(seed).at("/debt/amount").asDouble();
        assertThat(owed).isBetween(0.0, terms.path("share").asDouble(1) * firstInvestment(result(seed)) + 0.01);
        int age = 0;
        for (JsonNode year : result(seed).path("years")) {
            assertThat(sum(year, "interest")).isCloseTo(terms.path("rate").asDouble() * owed, CENT);
            assertThat(sum(year, "interest", "principal")).isGreaterThan(-1e-6);
            if (age < terms.path("grace_years").asInt()) {
                assertThat(sum(year, "principal")).isCloseTo(0, CENT);
            }
            owed -= sum(year, "principal");
            assertThat(sum(year, "debt_balance"))
                    .isCloseTo(++age < terms.path("years").asInt() ? owed : 0, CENT);
        }
        assertThat(owed).isCloseTo(0, CENT);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void sourcesEqualUsesEveryYearAddsUpAndTheAccountsEndEmpty(long seed) {
        JsonNode result = result(seed);
        JsonNode parts = result.path("investment");
        assertThat(sum(parts, "debt", "equity"))
                .isCloseTo(firstInvestment(result) + sum(parts, "loan_fee", "reserves"), CENT);
        double held = sum(parts, "reserves");
        double npv = -sum(parts, "equity", "carry");
        for (JsonNode year : result.path("years")) {
            assertThat(sum(year, "cash_flow"))
                    .isCloseTo(
                            sum(year, "margin", "credits", "reserve_interest")
                                    + held
                                    - sum(
                                            year,
                                            "fixed_opex",
                                            "replacement",
                                            "overhaul",
                                            "decommissioning",
                                            "tax",
                                            "interest",
                                            "principal",
                                            "reserves"),
                            CENT);
            assertThat(sum(year, "reserve_interest"))
                    .isCloseTo(
                            held
                                    * FinancedProjects.of(seed)
                                            .at("/finance/reserve_interest")
                                            .asDouble(),
                            CENT);
            held = sum(year, "reserves");
            assertThat(held).isNotNegative();
            npv += sum(year, "cash_flow") * sum(year, "discount_factor");
        }
        assertThat(held).isZero();
        assertThat(result.at("/npv/mean").asDouble()).isCloseTo(npv, CENT);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void writeOffsSumToTheirBasis(long seed) {
        JsonNode finance = FinancedProjects.of(seed).path("finance");
        JsonNode result = result(seed);
        double basis = (finance.has("depreciation") ? 0.9 : 1) * firstInvestment(result)
                - (finance.has("credits") ? 0.15 * result.at("/investment/wind").asDouble() : 0);
        assertThat(total(result, "depreciation")).isCloseTo(basis + total(result, "replacement", "overhaul"), CENT);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void coverIsTheRatioInEveryYearOrTheSameHigherOneUnderTheCap(long seed) {
        JsonNode terms = FinancedProjects.of(seed).at("/finance/debt");
        JsonNode result = result(seed);
        List<Double> covers = new ArrayList<>();
        for (int age = terms.path("grace_years").asInt();
                age < terms.path("years").asInt();
                age++) {
            JsonNode year = result.path("years").path(age);
            double cfads = sum(year, "margin")
                    - sum(year, "fixed_opex", "saved")
                    - (terms.path("cover").asText().equals("after_tax") ? sum(year, "tax") : 0);
            assertThat(sum(year, "cfads")).isCloseTo(cfads, CENT);
            if (terms.has("dscr") && cfads > 0) {
                covers.add(cfads / sum(year, "interest", "principal"));
                assertThat(sum(year, "dscr")).isCloseTo(covers.get(covers.size() - 1), within(1e-9));
            }
        }
        boolean capped = result.at("/debt/binding_test").asText().equals("share");
        assertThat(covers)
                .allSatisfy(cover ->
                        assertThat(cover).isCloseTo(capped ? Math.max(1.3, covers.get(0)) : 1.3, within(1e-8)));
        if (capped) {
            assertThat(result.at("/debt/gearing").asDouble())
                    .isCloseTo(terms.path("share").asDouble(1), within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void everyFigureIsSoundAndNoRateContradictsTheNpv(long seed) {
        JsonNode result = result(seed);
        assertThat(result.toString()).doesNotContain("NaN", "Infinity");
        JsonNode irr = result.path("equity_irr");
        if (irr.isNull()) {
            assertThat(result.at("/null_reasons/equity_irr").asText()).isNotEmpty();
            assertThat(result.at("/equity_irr_distribution/percentiles")).isEmpty();
        } else {
            assertThat(irr.asDouble() > 0.08).isEqualTo(result.at("/npv/mean").asDouble() > 0);
            assertThat(result.at("/equity_irr_distribution/exceedance/p90").asDouble())
                    .isCloseTo(irr.asDouble(), within(1e-9));
            if (irr.asDouble() > -0.5 && irr.asDouble() < 1) {
                assertThat(Cases.value(Cases.with(FinancedProjects.of(seed), "finance.discount_rate=" + irr))
                                .npv()
                                .mean())
                        .isCloseTo(0, within(10.0));
            }
        }
    }

    @Test
    void seedsReachTheHardCases() {
        assertThat(FinancedProjects.seeds()
                        .mapToObj(seed -> result(seed).toString())
                        .collect(Collectors.joining()))
                .contains(
                        "No money is put in",
                        "cannot carry the interest",
                        "find no tax to offset",
                        "\"binding_test\":\"dscr\"",
                        "is not unique");
    }
}
