package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Valuation;
import windfall.engine.series.Series;
import windfall.engine.simulation.working.Simulation;

/** The rules and the finances against figures worked out by other means. */
class RulesTest {
    private static final String PLANT = """
            start_year: 2030
            lifetime_years: 3
            market: {constant: {price_per_mwh: 50, capacity_factor: 0.5}}
            wind: {capacity_mw: 4, capex_per_kw: 100}
            electrolyser: {capacity_mw: 1, kwh_per_kg: 50, capex_per_kw: 1000}
            hydrogen: {price_per_kg: 4}
            finance: {discount_rate: 0.1}
            """;

    private static Valuation value(String... changes) {
        return Cases.value(Cases.with(Documents.read(PLANT.getBytes(StandardCharsets.UTF_8)), changes));
    }

    private static OperatingYear year(String... changes) {
        return value(changes).years().get(0);
    }

    @Test
    void contractPriceIsWhatTheElectrolyserCompetesWith() {
        Valuation result = value("power_contract={price_per_mwh: 130, share: 0.5, years: 1}");
        assertThat(result.years().get(0).earnings().powerRevenue()).isCloseTo(2 * 90 * 8760, within(1e-6));
        assertThat(result.years())
                .extracting(year -> year.flows().electrolyserMwh())
                .containsExactly(0.0, 8760.0, 8760.0);
    }

    @Test
    void contractPaysAtNegativePricesOnlyIfItSaysSo() {
        assertThat(year("market.constant.price_per_mwh=-5", "power_contract={price_per_mwh: 60}")
                        .earnings()
                        .powerRevenue())
                .isZero();
        assertThat(year(
                                "market.constant.price_per_mwh=-5",
                                "power_contract={price_per_mwh: 60, pays_at_negative_prices: true}")
                        .earnings()
                        .powerRevenue())
                .isCloseTo(60 * 8760, within(1e-6));
    }

    @Test
    void importsEarnTheNonRenewablePriceAndCountTheirEmissions() {
        OperatingYear year = year(
                "wind.capacity_mw=1",
                "grid={import_limit_mw: 1, import_fee_per_mwh: 5, co2_t_per_mwh: 0.3}",
                "hydrogen.non_renewable_price_per_kg=3",
                "hydrogen.support.premium=1");
        assertThat(year.earnings().hydrogenRevenue()).isCloseTo(87_600 * (5 + 3), within(1e-6));
        assertThat(year.indicators().renewableShare()).isEqualTo(0.5);
        assertThat(year.indicators().supportCost()).isCloseTo(87_600, within(1e-6));
        assertThat(year.indicators().co2AvoidedT()).isCloseTo(175_200 * 0.03333 * 0.20196 - 4380 * 0.3, within(1e-6));
        assertThat(year("wind.capacity_mw=1", "grid.import_limit_mw=1", "hydrogen.non_renewable_price_per_kg=2")
                        .flows()
                        .importedMwh())
                .isZero();
    }

    @Test
    void partLoadMinimumLoadAndOfftakeShapeTheOutput() {
        assertThat(year("wind.capacity_mw=1", "electrolyser.part_load=[[0.2, 44], [0.8, 56], [1, 60]]")
                        .flows()
                        .hydrogenKg())
                .isCloseTo(4380 * 1000 / 50.0, within(1e-6));
        assertThat(year("wind.capacity_mw=1", "electrolyser.minimum_load=0.6")
                        .flows()
                        .hydrogenKg())
                .isZero();
        assertThat(year(
                                "hydrogen.offtake_limit_kg_per_hour=10",
                                "electrolyser.part_load=[[0.2, 44], [0.8, 56], [1, 60]]")
                        .flows()
                        .electrolyserMwh())
                .isCloseTo(4380, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"carried_forward, 0, 0, 57360", "lost, 0, 78120, 78120", "refunded, -98880, 78120, 78120"})
    void lossesFollowTheirRule(String rule, double first, double second, double third) {
        Valuation result = value(
                "wind=null",
                "grid.import_limit_mw=1",
                "electrolyser.capex_per_kw=590",
                "electrolyser.fixed_opex_per_kw_year=2.4",
                "finance={discount_rate: 0, tax_rate: 0.3, depreciation_years: 1, tax_losses: " + rule + "}");
        assertThat(result.years().stream()
                        .mapToDouble(year -> year.equity().tax())
                        .toArray())
                .containsExactly(new double[] {first, second, third}, within(1e-6));
    }

    @Test
    void grantConstructionAndDebtSetTheEquity() {
        Valuation result = value(
                "electrolyser.grant_share=0.4",
                "finance.construction_years=2",
                "finance.debt={share: 0.5, rate: 0, years: 2}");
        assertThat(result.investment().sources().equity()).isCloseTo(5e5, within(1e-6));
        assertThat(result.investment().sources().carry()).isCloseTo(1e6 * (1.1 + 1.21) / 2 - 1e6, within(1e-6));
        assertThat(result.yields().minimumDscr().mean()).isCloseTo((438_000 + 700_800) / 250_000.0, within(1e-9));
    }

    @Test
    void amountsThatAreNotIndexedStayInMoneyOfTheDay() {
        Valuation result = value(
                "finance.inflation=0.1",
                "other_costs=[{name: lease, opex_per_year: 1000}]",
                "finance.not_indexed=[hydrogen.price_per_kg, 'other_costs[0].opex_per_year']");
        assertThat(result.years().get(2).earnings().hydrogenRevenue()).isCloseTo(700_800, within(1e-6));
        assertThat(result.years().get(2).fixed().fixedOpex()).isCloseTo(1000, within(1e-9));
        assertThat(result.years().get(2).earnings().powerRevenue()).isCloseTo(438_000 * 1.21, within(1e-6));
        assertThat(result.costs().real().lcoePerMwh()).isCloseTo(400_000 / (3 * 17_520 / 1.1), within(1e-9));
    }

    @Test
    void scenariosAreWeightedAndElasticitiesAreRelative() {
        Valuation result = value(
                "scenarios=[{name: a, probability: 0.25, scale: {hydrogen.price_per_kg: 2}}, {name: b, probability: 0.75, set: {electrolyser.capex_per_kw: 500}}]",
                "sensitivity.keys=[electrolyser.capex_per_kw]");
        assertThat(result.alternatives().expectedNpv())
                .isCloseTo(
                        0.25 * value("hydrogen.price_per_kg=8").npv().mean()
                                + 0.75 * (result.npv().mean() + 5e5),
                        within(1e-6));
        assertThat(result.alternatives().sensitivity().get(0).elasticity().npv())
                .isCloseTo(-1e6 / result.npv().mean(), within(1e-9));
    }

    @Test
    void tooLittlePowerForTheFixedHoursIsWarnedOf() {
        assertThat(value("wind.capacity_mw=1", "dispatch={rule: fixed_hours, hours_per_year: 6000}")
                        .warnings())
                .anyMatch(warning -> warning.contains("lacks 1620 full-load hours"));
    }

    /** Sorts the year's hours by price, which is the obvious way to both rules. */
    @ParameterizedTest
    @ValueSource(strings = {"{rule: lowest_cost}", "{rule: fixed_hours, hours_per_year: 2500}"})
    void yearlyRulesTakeTheCheapestHours(String dispatch) {
        ObjectNode tree = Cases.example(
                "abadie-chamorro-2023",
                "sweep=null",
                "lifetime_years=1",
                "simulation.paths=1",
                "wind.curtailed_share=0",
                "electrolyser.capex_per_kw=20",
                "electrolyser.fixed_opex_per_kw_year=0",
                "finance={discount_rate: 0}",
                "dispatch=" + dispatch);
        List<double[]> hours = new ArrayList<>();
        new Simulation(Cases.model(tree), null)
                .trace(
                        0,
                        0,
                        1,
                        (conditions, trace) -> IntStream.range(0, 8784)
                                .forEach(hour -> hours.add(new double[] {
                                    Math.max(0, conditions.hours().value(Series.PRICE, 0, hour)),
                                    Math.min(0.07, conditions.hours().value(Series.WIND, 0, hour))
                                })));
        hours.sort(Comparator.comparingDouble(hour -> hour[0]));
        double mwh = 0;
        double cost = 1400;
        double lowest = Double.POSITIVE_INFINITY;
        for (double[] hour : hours) {
            double taken = dispatch.contains("fixed") ? Math.min(hour[1], 175 - mwh) : hour[1];
            mwh += taken;
            cost += taken * hour[0];
            lowest = Math.min(lowest, cost / mwh);
        }
        double perMwh = dispatch.contains("fixed") ? cost / mwh : lowest;
        assertThat(Cases.value(tree).years().get(0).indicators().productionCostPerKg())
                .isCloseTo(perMwh * 0.052631579 + 0.1, within(1e-6));
    }
}
