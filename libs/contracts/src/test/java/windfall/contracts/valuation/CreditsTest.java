package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.engine.markets.Snapshot;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Tax credits, and how dispatch answers them. The farm makes 4 MW in every hour, and the electrolyser 20 kg from a MWh. */
class CreditsTest {
    private static final double HOURS = 8760;

    private static final ObjectNode FARM = (ObjectNode) Documents.parse("""
        {start_year: 2029, lifetime_years: 3, market: {constant: {price_per_mwh: 50, capacity_factor: 0.4}},
         wind: {capacity_mw: 10, capex_per_kw: 100}, finance: {discount_rate: 0, tax_rate: 0.2, tax_losses: refunded}}""");

    private static final ObjectNode PLANT = Cases.with(
            FARM,
            "electrolyser={capacity_mw: 5, kwh_per_kg: 50, capex_per_kw: 100}",
            "hydrogen.price_per_kg=1.5",
            "finance.credits=[{name: h, asset: electrolyser, per_kg: 1, years: 2}]");

    private static final String TANK =
            "storage=[{name: s, compressor: {capacity_mw: 1, efficiency: 1, capex_per_kw: 0}, tank: {capacity_mwh: 50, efficiency: 1, capex_per_kwh: 0},"
                    + " deliveries: [{name: d, kg: 240, every_hours: 24, first_hour: 23, price_per_kg: 4}]}]";

    private static final String BATTERY = "battery={power_mw: 1, capacity_mwh: 1, round_trip_efficiency: 0.9}";

    private static OperatingYear first(ObjectNode tree, String... changes) {
        return Cases.value(Cases.with(tree, changes)).years().get(0);
    }

    /** A credit of 20 is as good as a margin of 25 before tax, and sold at 0.9 as one of 22.5. */
    @ParameterizedTest
    @CsvSource({"-24, null, 20", "-26, null, 0", "-22, 0.9, 18", "-23, 0.9, 0"})
    void farmSellsBelowZeroAsFarAsItsCreditPays(double price, String soldAt, double perMwh) {
        OperatingYear year = first(
                FARM,
                "market.constant.price_per_mwh=" + price,
                "finance.credits=[{name: p, asset: wind, per_mwh: 20, sold_at: " + soldAt + "}]");
        double mwh = perMwh > 0 ? 4 * HOURS : 0;
        assertThat(year.flows().exportedMwh()).isCloseTo(mwh, within(0.01));
        assertThat(year.earnings().margin()).isCloseTo(price * mwh, within(0.5));
        assertThat(year.earnings().variableCost()).isZero();
        assertThat(year.taxCredits().credits()).isCloseTo(perMwh * mwh, within(0.5));
    }

    /** Hydrogen earns 30 for each MWh, and with its credit 55. */
    @Test
    void electrolyserRunsOnlyWhileItsCreditLastsWhichIsNoPartOfTheMargin() {
        List<OperatingYear> years = Cases.value(PLANT).years();
        assertThat(years.get(0).earnings().margin()).isCloseTo(80 * HOURS * 1.5, within(0.1));
        assertThat(years.get(0).taxCredits().credits()).isCloseTo(80 * HOURS, within(0.1));
        assertThat(years.get(0).indicators().supportCost()).isZero();
        assertThat(years.get(2).flows().hydrogenKg()).isZero();
    }

    /** Imports pay at 20 without the credit, and at 40 they would pay only with it. Each dispatcher must see that. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name=merit",
                "market.price_level.volatility=0.000001",
                TANK,
                BATTERY,
                "hydrogen.non_renewable_price_per_kg=1.5"
            })
    void hydrogenFromImportsEarnsNoCredit(String change) {
        for (double price : new double[] {20, 40}) {
            OperatingYear year = first(
                    PLANT,
                    change,
                    "grid.import_limit_mw=5",
                    "market.constant.price_per_mwh=" + price,
                    "simulation.paths=2",
                    "dispatch=" + (change.matches("(storage|battery).*") ? "{foresight_hours: 8784}" : "null"));
            double imported = price < 30 ? HOURS : 0;
            assertThat(year.flows().importedMwh()).isCloseTo(imported, within(1.0));
            assertThat(year.earnings().powerCost()).isCloseTo(price * imported, within(40.0));
            assertThat(year.taxCredits().credits()).isCloseTo(80 * HOURS, withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{rule: fixed_hours, hours_per_year: 7000}", "{rule: lowest_cost}"})
    void yearlyRuleTakesOwnPowerBeforeImportsThatAreOnlyALittleCheaper(String rule) {
        OperatingYear year = first(
                PLANT,
                "dispatch=" + rule,
                "electrolyser.capacity_mw=4",
                "grid.import_limit_mw=4",
                "power_contract.price_per_mwh=55");
        assertThat(year.flows().importedMwh()).isZero();
        assertThat(year.taxCredits().credits()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"name=merit", TANK, "hydrogen.contract={kg_per_hour: 30, settled: day, price_per_kg: 2}"})
    void creditOnPowerDoesNotLowerTheProductionCost(String change) {
        ObjectNode plant = Cases.with(
                PLANT,
                change,
                "grid.export_limit_mw=0",
                "finance.credits=[]",
                "dispatch.foresight_hours=" + (change.startsWith("name") ? "null" : "8784"));
        assertThat(first(plant, "finance.credits=[{name: p, asset: wind, per_mwh: 30}]")
                        .indicators()
                        .productionCostPerKg())
                .isCloseTo(first(plant).indicators().productionCostPerKg(), within(1e-4));
    }

    @Test
    void contractsHydrogenEarnsItToo() {
        OperatingYear year = first(
                PLANT,
                "hydrogen.price_per_kg=0",
                "hydrogen.contract={kg_per_hour: 30, settled: day, price_per_kg: 1.5}");
        assertThat(year.taxCredits().credits()).isCloseTo(30 * HOURS, withinPercentage(0.01));
    }

    /** Each year's tax is 0.2 x (1,752,000 - 2,000,000 / 3), and the credit is 600,000. */
    @ParameterizedTest
    @CsvSource({
        "refunded, null, 600000, 0, 0",
        "lost, null, 217066.7, 0, 0",
        "carried_forward, null, 217066.7, 217066.7, 165866.7",
        "lost, 0.9, 540000, 0, 0"
    })
    void claimThatFindsNoTaxFollowsTheRuleForLosses(
            String losses, String soldAt, double first, double second, double third) {
        Valuation result = Cases.value(Cases.with(
                FARM,
                "wind.capex_per_kw=200",
                "finance.tax_losses=" + losses,
                "finance.credits=[{name: i, asset: wind, investment_share: 0.3, sold_at: " + soldAt + "}]"));
        assertThat(result.years().stream()
                        .mapToDouble(year -> year.taxCredits().credits())
                        .toArray())
                .containsExactly(new double[] {first, second, third}, within(0.2));
        assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("find no tax to offset")))
                .isEqualTo(first + second + third < 500_000);
    }

    /** The programme is the reference, on prices that are often below 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "name=merit",
                "grid.export_limit_mw=3 & solar={capacity_mw: 8, capex_per_kw: 100}",
                "grid.export_limit_mw=3 & power_contract={price_per_mwh: 40, share: 0.5} & wind.curtailed_share=0.05",
                "grid.export_limit_mw=4 & solar={capacity_mw: 8, purchase_price_per_mwh: 40}",
                "grid.export_limit_mw=3 & " + BATTERY,
                "grid.export_limit_mw=3 & " + TANK,
                "hydrogen.contract={kg_per_hour: 30, settled: day, price_per_kg: 1} & " + TANK + " & " + BATTERY
            })
    void everyDispatcherMakesTheMostOfMarginAndCredits(String changes) {
        ObjectNode tree = Cases.with(
                PLANT,
                "market={id: m, forward_price_per_mwh: 12}",
                "simulation.paths=2",
                "hydrogen.price_per_kg=0.2",
                "finance.credits=[{name: h, asset: electrolyser, per_kg: 0.3}, {name: p, asset: wind, per_mwh: 25}]");
        History history = Cases.sunny().history();
        double shift = 0.8 * history.mean(Series.PRICE);
        Snapshot cheap = Cases.snapshot(history.with(
                Series.PRICE,
                Arrays.stream(history.price()).map(price -> price - shift).toArray()));
        assertThat(Fortnights.assertDispatchersAgree(Cases.model(Cases.with(tree, changes.split(" & ", -1))), cheap, 1))
                .contains("fast");
    }
}
