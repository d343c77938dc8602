package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Electrolyser;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.working.Simulation;

/** Outages, wear and assets' own years, by arithmetic on a constant market. */
class MachinesTest {
    /** Each hour makes 100 kg, which earn 500, from power that would have earned 200. The other 5 MW earn 200 too. */
    private static final ObjectNode PLANT = (ObjectNode) Documents.parse("""
        {start_year: 2030, lifetime_years: 4, market: {constant: {price_per_mwh: 40, capacity_factor: 0.5}},
         wind: {capacity_mw: 20, capex_per_kw: 100}, electrolyser: {capacity_mw: 5, kwh_per_kg: 50, capex_per_kw: 200},
         hydrogen: {price_per_kg: 5}, finance: {discount_rate: 0.1}}""");

    private static Valuation value(String... changes) {
        return Cases.value(Cases.with(PLANT, changes));
    }

    private static double[] each(Valuation result, ToDoubleFunction<OperatingYear> figure) {
        return result.years().stream().mapToDouble(figure).toArray();
    }

    @Test
    void meanOutputIsTheAvailabilityTimesTheFullOutputOutsideMaintenance() {
        Valuation result = value("electrolyser.availability=0.9", "electrolyser.maintenance={month: 12, days: 73}");
        assertThat(StatUtils.mean(each(result, year -> year.flows().hydrogenKg())))
                .isCloseTo(0.9 * 0.8 * 876_000, within(1500.0));
        assertThat(each(
                        result,
                        year -> year.flows().hydrogenKg()
                                + 100 * year.machines().outageHours()))
                .containsOnly(new double[] {876_000}, within(1.0));
        assertThat(result.npv().standardError()).isPositive();
    }

    @Test
    void outagesHaveTheirMeanLength() {
        ProjectModel model = Cases.model(Cases.with(
                PLANT, "lifetime_years=60", "electrolyser.availability=0.8", "electrolyser.outage_hours=30"));
        double[] hoursAndOutages = new double[2];
        new Simulation(model, null).trace(0, 0, 60, (year, ledger) -> {
            double[] out = ledger.of(Measure.OUTAGE_HOURS);
            hoursAndOutages[0] += StatUtils.sum(out);
            hoursAndOutages[1] += (double) IntStream.range(1, out.length)
                    .filter(hour -> out[hour] > out[hour - 1])
                    .count();
        });
        // There are some 3,500 outages, so the standard error is half an hour.
        assertThat(hoursAndOutages[0] / hoursAndOutages[1]).isCloseTo(30, within(1.5));
    }

    @Test
    void tankLowersTheShortfallOfAnOutage() {
        ObjectNode firm = Cases.with(
                PLANT,
                "electrolyser.availability=0.9",
                "simulation.paths=8",
                "hydrogen.contract={kg_per_hour: 60, settled: hour, price_per_kg: 6, shortfall_cost_per_kg: 4}");
        ObjectNode stored = Cases.with(
                firm,
                "storage=[{name: a, compressor: {capacity_mw: 2, efficiency: 1, capex_per_kw: 10}, tank: {efficiency: 1, capacity_mwh: 200, capex_per_kwh: 1}}]");
        double without = Cases.value(firm).operation().contract().shortfallKgPerYear();
        double foreseen = Cases.value(stored).operation().contract().shortfallKgPerYear();
        double unforeseen = Cases.value(Cases.with(stored, "dispatch.foresight_hours=2"))
                .operation()
                .contract()
                .shortfallKgPerYear();
        System.out.printf(
                "Shortfall: %.0f without a tank, %.0f with foresight, %.0f with two hours of it%n",
                without, foreseen, unforeseen);
        assertThat(without).isCloseTo(0.1 * 60 * 8760, within(8000.0));
        assertThat(foreseen).isLessThan(0.4 * without);
        assertThat(unforeseen).isBetween(foreseen - 1, without);
    }

    @Test
    void lateAssetIsPaidForTheYearBeforeAndAgesFromItsStart() {
        Valuation result = value(
                "electrolyser.first_year=2031",
                "electrolyser.last_year=2032",
                "electrolyser.decommissioning_per_kw=10",
                "electrolyser.fixed_opex_per_kw_year=20",
                "finance.inflation=0.1",
                "hydrogen.support={premium: 1, years: 1}",
                "other_costs=[{name: pipe, capex: 200000}]",
                "finance.debt={share: 0.5, rate: 0.05, years: 2}");
        assertThat(result.debt().amount()).isEqualTo(1e6);
        assertThat(result.investment().uses().electrolyser()).isZero();
        assertThat(each(result, year -> year.fixed().capex()))
                .containsExactly(new double[] {1.32e6, 0, 0, 0}, within(1e-3));
        assertThat(each(result, year -> year.fixed().fixedOpex()))
                .containsExactly(new double[] {0, 110_000, 121_000, 0}, within(1e-3));
        assertThat(each(result, year -> year.fixed().decommissioning()))
                .containsExactly(new double[] {0, 0, 60_500, 0}, within(1e-3));
        assertThat(each(result, year -> year.fixed().depreciation()))
                .containsExactly(new double[] {500_000, 940_000, 1_380_000, 500_000}, within(1e-3));
        assertThat(each(result, year -> year.indicators().supportCost()))
                .containsExactly(new double[] {0, 963_600, 0, 0}, within(1e-3));
        assertThat(result.operation().electrolyserLoadFactor()).isCloseTo(1, within(1e-9));
        Valuation.LcohParts parts = result.costs().lcohPartsPerKg();
        assertThat(parts.investment()).isCloseTo(1.32e6 / 1.1 / (876_000 / 1.21 + 876_000 / 1.331), within(1e-9));
        assertThat(parts.powerSalesForgone()).isCloseTo(2 * (1 / 1.1 + 1 / 1.1) / (1 / 1.21 + 1 / 1.331), within(1e-9));
    }

    @Test
    void lateAssetKeepsTheTermsOfItsWriteOffAndItsPowerContract() {
        Valuation result = value(
                "wind.first_year=2032",
                "electrolyser=null",
                "hydrogen=null",
                "lifetime_years=5",
                "finance.depreciation_years=4",
                "power_contract={price_per_mwh: 50, years: 2}");
        assertThat(each(result, year -> year.fixed().depreciation()))
                .containsExactly(new double[] {0, 0, 500_000, 500_000, 1_000_000}, within(1e-3));
        assertThat(each(result, year -> year.earnings().powerRevenue() / 87_600))
                .containsExactly(new double[] {0, 0, 50, 50, 40}, within(1e-4));
    }

    @Test
    void productionCostHasALateElectrolysersOverrun() {
        String[] late = {"electrolyser.first_year=2031", "finance.inflation=0.1"};
        ObjectNode project = Cases.with(PLANT, late);
        assertThat(Cases.value(Cases.with(
                                project, "uncertain={electrolyser.capex_per_kw: {min: 2, likely: 2, max: 2}}"))
                        .years()
                        .get(2)
                        .indicators()
                        .productionCostPerKg())
                .isCloseTo(
                        Cases.value(Cases.with(project, "electrolyser.capex_per_kw=400"))
                                .years()
                                .get(2)
                                .indicators()
                                .productionCostPerKg(),
                        within(1e-6));
    }

    @Test
    void optionsCapexFactorReachesEveryStage() {
        Electrolyser staged = Cases.model(Cases.with(
                        PLANT, "electrolyser.stages=[{first_year: 2031, capacity_mw: 2, capex_per_kw: 100}]"))
                .plant()
                .electrolyser()
                .orElseThrow();
        assertThat(staged.withFirstCapexTimes(0.5).units())
                .extracting(Electrolyser::capex)
                .containsExactly(500_000.0, 100_000.0);
    }

    @Test
    void eachStageHasItsOwnStack() {
        Valuation result = value(
                "electrolyser.replacement={after_hours: 17520, capex_per_kw: 40}",
                "electrolyser.stages=[{first_year: 2031, capacity_mw: 2, capex_per_kw: 100}]");
        assertThat(each(result, year -> year.flows().electrolyserMwh() / 8760))
                .containsExactly(new double[] {5, 7, 7, 7}, within(1e-9));
        assertThat(each(result, year -> year.fixed().replacement())).containsExactly(0, 200_000, 80_000, 0);
        assertThat(each(result, year -> year.fixed().capex())).containsExactly(200_000, 0, 0, 0);
    }

    @Test
    void closingRepaysTheLoanReleasesTheAccountsAndWritesAllOff() {
        String[] financed = {
            "finance.debt={share: 0.5, rate: 0.1, years: 4, reserve_months: 6}",
            "finance.working_capital_months=6",
            "wind.fixed_opex_per_kw_year=10",
            "finance.reserve_interest=0.1"
        };
        Valuation result = Cases.value(Cases.with(Cases.with(PLANT, financed), "closing_year=2032"));
        assertThat(StatUtils.sum(each(result, year -> year.equity().principal()), 0, 2))
                .isCloseTo(1.5e6, within(1e-3));
        assertThat(each(result, year -> year.fixed().depreciation()))
                .containsExactly(new double[] {750_000, 2_250_000, 0, 0}, within(1e-3));
        assertThat(each(result, year -> year.equity().cashFlow())).endsWith(0, 0);
        assertThat(result.years().get(1).cover().dscr())
                .isCloseTo(result.years().get(0).cover().dscr(), within(1e-9));
        // The loan and the accounts cost the discount rate, so they leave the NPV of two plain years.
        assertThat(result.npv().mean())
                .isCloseTo(
                        value("lifetime_years=2", "wind.fixed_opex_per_kw_year=10")
                                .npv()
                                .mean(),
                        within(1e-3));
    }

    @Test
    void wearThatCostsMoreThanTheHoursEarnStopsThePlantOrIsNamed() {
        String dear = "electrolyser.replacement={after_hours: 10000, capex_per_kw: 700}";
        assertThat(value(dear).warnings()).anyMatch(text -> text.contains("in_dispatch"));
        assertThat(value(dear, "electrolyser.replacement.in_dispatch=true")
                        .years()
                        .get(0)
                        .flows()
                        .hydrogenKg())
                .isZero();
        assertThat(value(
                                dear,
                                "electrolyser.replacement.after_hours=40000",
                                "electrolyser.replacement.capex_per_kw=2800")
                        .warnings())
                .noneMatch(text -> text.contains("in_dispatch"));
        assertThat(value(dear, "electrolyser.replacement.capex_per_kw=500").warnings())
                .noneMatch(text -> text.contains("in_dispatch"));
    }

    @Test
    void networkFeeIsPaidOnWhatThePlantUses() {
        OperatingYear year = value("wind={capacity_mw: 20, purchase_price_per_mwh: 30, fee_per_mwh: 7}")
                .years()
                .get(0);
        assertThat(year.purchases().purchasedPowerCost()).isCloseTo(8760 * (300 + 35), within(1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        wind={capacity_mw: 1, capex_per_kw: 100, first_year: 2032, last_year: 2031} | wind.last_year
        electrolyser.first_year=2040 | electrolyser.first_year
        closing_year=2030 | closing_year
        generators=[{name: wind, kind: wind, capacity_mw: 1, capex_per_kw: 100}] | two items named
        generators=[{name: battery, kind: wind, capacity_mw: 1, capex_per_kw: 100}] | another part
        electrolyser.stages=[{first_year: 2030, capacity_mw: 1, capex_per_kw: 100}] | stages[0].first_year
        electrolyser.outage_hours=10 | applies only with availability
        wind.site={typical: true, id: a} | exactly one of history
        wind.fee_per_mwh=3 | wind.fee_per_mwh
        """)
    void nonsenseIsRefusedByName(String change, String message) {
        assertThatThrownBy(() -> value(change)).hasMessageContaining(message);
    }
}
