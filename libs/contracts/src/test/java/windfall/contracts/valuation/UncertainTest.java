package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.engine.checks.InvalidInput;
import windfall.engine.report.Valuation;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;

/** Uncertain inputs and the long-run walk against closed forms, on a constant market. */
class UncertainTest {
    /** The wind makes 17,520 MWh at 50, of which half become 175,200 kg at 4. The two plants cost 400,000 and 100,000. */
    private static Valuation value(String... changes) {
        return Cases.value(Cases.with(Cases.fault("full-load", "simulation.paths=4096"), changes));
    }

    private static final double NPV = 438_000 + 700_800 - 500_000;

    @Test
    void eachFormOfFactorHasItsMeanAndSpread() {
        Valuation around = value("uncertain={wind.capex_per_kw: {sd: 0.3}}");
        assertThat(around.npv().mean()).isCloseTo(NPV, within(500.0));
        assertThat(around.npv().sd()).isCloseTo(120_000, withinPercentage(2));

        Valuation between = value("uncertain={wind.capex_per_kw: {low: 0.9, high: 1.4}}");
        assertThat(between.npv().percentiles().get("10")).isCloseTo(NPV - 160_000, within(1000.0));
        assertThat(between.npv().percentiles().get("90")).isCloseTo(NPV + 40_000, within(1000.0));

        Valuation triangle = value("uncertain={wind.capex_per_kw: {min: 0.95, likely: 1, max: 1.35}}");
        assertThat(triangle.investment().uses().wind()).isCloseTo(440_000, within(50.0));
        assertThat(triangle.npv().sd())
                .isCloseTo(400_000 * Math.sqrt((0.05 * 0.05 + 0.35 * 0.35 + 0.05 * 0.35) / 18), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 0.5, 1})
    void correlatedCostsAddUpAsLognormalsDo(double correlation) {
        Valuation result = value(
                "uncertain={wind.capex_per_kw: {sd: 0.1}, electrolyser.capex_per_kw: {sd: 0.1}}",
                "correlations=[{keys: [electrolyser.capex_per_kw, wind.capex_per_kw], value: " + correlation + "}]");
        double covariance = 400_000.0 * 100_000 * (Math.pow(1.01, correlation) - 1);
        assertThat(result.npv().sd())
                .isCloseTo(Math.sqrt(40_000.0 * 40_000 + 10_000.0 * 10_000 + 2 * covariance), withinPercentage(1));
        assertThat(result.npvVarianceShares().get("wind.capex_per_kw")).isCloseTo(16.0 / 17, within(0.005));
    }

    /** At the money, the electrolyser is a call on the price of hydrogen. */
    @Test
    void dispatchRespondsToADrawnPrice() {
        double sigma = Math.sqrt(Math.log(1.09));
        double call = 2.5 * (2 * new NormalDistribution().cumulativeProbability(sigma / 2) - 1);
        Valuation result = value(
                "hydrogen.price_per_kg=2.5",
                "uncertain={hydrogen.price_per_kg: {sd: 0.3}}",
                "sweep.hydrogen_price_per_kg=[2.5]");
        assertThat(result.npvAdded().mean()).isCloseTo(175_200 * call - 100_000, within(300.0));
        assertThat(result.alternatives().sweep().npvMean()[0][0])
                .isCloseTo(result.npv().mean(), within(0.01));
    }

    @Test
    void loanIsTheSameOnAllPathsSoEquityPaysAnOverrun() {
        Valuation result = value(
                "finance.debt={share: 0.5, rate: 0, years: 1}", "uncertain={wind.capex_per_kw: {low: 1.5, high: 1.5}}");
        assertThat(result.paths()).isEqualTo(1);
        assertThat(result.investment().sources().debt()).isEqualTo(250_000);
        assertThat(result.investment().sources().equity()).isCloseTo(450_000, within(1e-6));
    }

    @Test
    void capacityFactorAndEfficiencyAreClipped() {
        Valuation result = value(
                "uncertain={market.constant.capacity_factor: {low: 3, high: 3}, electrolyser.kwh_per_kg: {low: 0.5, high: 0.5}}");
        assertThat(result.years().get(0).generated().windMwh()).isCloseTo(4 * 8760, within(0.01));
        assertThat(result.years().get(0).flows().hydrogenKg()).isCloseTo(8760 / 0.03333, within(0.01));
    }

    /** The walks' covariance between the years s and t is exp(rho a b min(s, t)) - 1. The plant runs whatever the prices. */
    @ParameterizedTest
    @CsvSource({"0, true", "0.7, true", "-0.7, false"})
    void longRunWalkAndItsCorrelationWithHydrogenMeetTheirClosedForm(double correlation, boolean even) {
        Valuation result = value(
                "lifetime_years=10",
                "dispatch={rule: fixed_hours, hours_per_year: 8760}",
                "simulation={paths: 8192, even_draws: " + even + "}",
                "market.price_level.long_run_volatility=0.1",
                "hydrogen.volatility=0.05",
                "hydrogen.correlation_with_power=" + correlation);
        double variance = 0;
        for (int s = 0; s < 10; s++) {
            for (int t = 0; t < 10; t++) {
                int years = Math.min(s, t);
                variance += 438_000.0 * 438_000 * Math.expm1(0.01 * years)
                        + 700_800.0 * 700_800 * Math.expm1(0.0025 * years)
                        + 2 * 438_000.0 * 700_800 * Math.expm1(correlation * 0.005 * years);
            }
        }
        assertThat(result.npv().mean())
                .isCloseTo(
                        10 * (438_000 + 700_800) - 500_000,
                        within(3 * result.npv().standardError()));
        assertThat(result.npv().sd()).isCloseTo(Math.sqrt(variance), withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "uncertain={finance.discount_rate: {sd: 0.1}}; name=x; uncertain.finance.discount_rate: cannot vary by path",
                "uncertain={solar.capex_per_kw: {sd: 0.1}}; name=x; uncertain.solar.capex_per_kw: cannot vary by path",
                "uncertain={wind.capex_per_kw: {sd: 0.1, low: 1}}; name=x; uncertain.wind.capex_per_kw: needs sd alone",
                "uncertain={wind.capex_per_kw: {low: 1.2, high: 1}}; name=x; in rising order",
                "uncertain={wind.capex_per_kw: {sd: 0.1}}; correlations=[{keys: [wind.capex_per_kw, a], value: 0.5}]; correlations[0].keys",
                "uncertain={wind.capex_per_kw: {sd: 0.1}, electrolyser.capex_per_kw: {sd: 0.1}, hydrogen.price_per_kg: {sd: 0.1}};"
                        + " correlations=[{keys: [wind.capex_per_kw, electrolyser.capex_per_kw], value: 0.9}, {keys: [wind.capex_per_kw, hydrogen.price_per_kg], value: 0.9}];"
                        + " [wind.capex_per_kw, electrolyser.capex_per_kw, hydrogen.price_per_kg] contradict each other"
            })
    void whatCannotBeDrawnIsRefusedByName(String first, String second, String message) {
        assertThatThrownBy(() -> value(first, second))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void scenarioWithoutAnUncertainBlockKeepsTheOtherDraws() {
        Valuation result = value(
                "market.constant.solar_capacity_factor=0",
                "solar={capacity_mw: 0, capex_per_kw: 50}",
                "uncertain={solar.capex_per_kw: {sd: 0.2}, wind.capex_per_kw: {sd: 0.2}}",
                "scenarios=[{name: none, set: {solar: null}}]");
        assertThat(result.alternatives().scenarios().get(0).headline().npv().mean())
                .isCloseTo(result.npv().mean(), within(1e-6));
    }

    @Test
    void evenDrawsHaveASmallErrorThatIsHonest() {
        ObjectNode tree = Cases.fault(
                "full-load",
                "lifetime_years=8",
                "hydrogen={price_per_kg: 3, volatility: 0.1}",
                "market.price_level.long_run_volatility=0.1",
                "uncertain={market.constant.capacity_factor: {sd: 0.07}, electrolyser.capex_per_kw: {low: 0.9, high: 1.4}, hydrogen.price_per_kg: {sd: 0.15}}");
        List<Moments> runs = IntStream.rangeClosed(1, 200)
                .parallel()
                .mapToObj(seed -> ((Chunk.OfTrial)
                                new Simulation(Cases.model(Cases.with(tree, "simulation.seed=" + seed)), null)
                                        .run(Batch.first(1000, new Task.Trial())))
                        .npv())
                .toList();
        double mean = runs.stream().mapToDouble(Moments::mean).average().orElseThrow();
        assertThat(runs.stream()
                        .filter(run -> Math.abs(run.mean() - mean) < 1.96 * run.standardError())
                        .count())
                .isBetween(184L, 196L);
        Distribution independent = Cases.value(Cases.with(tree, "simulation={antithetic: false, even_draws: false}"))
                .npv();
        assertThat(runs.stream().mapToDouble(Moments::standardError).average().orElseThrow())
                .isLessThan(independent.standardError() / 3);
    }

    /** With every input drawn, the vector kernel's lanes, the sweep's bins and the plain merit order still agree. */
    @ParameterizedTest
    @ValueSource(
            strings = {"name=binned", "grid.import_limit_mw=5", "solar={capacity_mw: 30, purchase_price_per_mwh: 40}"})
    void eachLaneHasItsOwnDraws(String change) {
        ObjectNode tree = Cases.example(
                "wind-and-solar",
                "lifetime_years=2",
                "solar=null",
                "scenarios=[]",
                "simulation.paths=40",
                "finance.depreciation_years=2",
                "wind.capex_per_kw=100",
                "grid={export_limit_mw: 40, import_fee_per_mwh: 9}",
                "power_contract={price_per_mwh: 70, share: 0.5}",
                "wind.variable_cost_per_mwh=9",
                "electrolyser.variable_cost_per_kg=0.3",
                "electrolyser.replacement.after_hours=4000",
                "hydrogen={price_per_kg: 4, support: {floor: 3.5, cap: 4.5}}",
                "sweep={electrolyser_mw: {from: 0, to: 35, step: 5}, hydrogen_price_per_kg: [3, 4, 5]}",
                change,
                Stream.of(
                                "market.mean_capacity_factor",
                                "market.forward_price_per_mwh",
                                "wind.variable_cost_per_mwh",
                                "wind.capex_per_kw",
                                "wind.fixed_opex_per_kw_year",
                                "power_contract.price_per_mwh",
                                "grid.import_fee_per_mwh",
                                "electrolyser.kwh_per_kg",
                                "electrolyser.variable_cost_per_kg",
                                "electrolyser.capex_per_kw",
                                "electrolyser.replacement.capex_per_kw",
                                "hydrogen.price_per_kg",
                                "hydrogen.support.floor",
                                "hydrogen.support.cap")
                        .map(key -> key + ": {sd: 0.2}")
                        .collect(Collectors.joining(", ", "uncertain={", "}")));
        Simulation simulation = new Simulation(Cases.model(tree), Cases.sunny());
        Chunk.OfDesign wide = (Chunk.OfDesign) simulation.run(Batch.first(40, 8), PathGroup.Width.WIDE);
        Chunk.OfDesign plain = (Chunk.OfDesign) simulation.run(Batch.first(40, 0), PathGroup.Width.NARROW);
        assertThat(wide.paths().npv()).containsExactly(plain.paths().npv(), within(100.0));
        Moments cell = wide.cells().sweep().get(5 * 3 + 1).npv();
        assertThat(cell.mean()).isCloseTo(plain.design().project().npv().mean(), within(100.0));
        assertThat(cell.standardError())
                .isCloseTo(plain.design().project().npv().standardError(), within(100.0));
    }
}
