package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.wire.Wire;
import windfall.engine.checks.InvalidInput;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Loan;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Plant;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.SweepResult;
import windfall.engine.report.Valuation;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.folding.Lending;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.OperatedGroup;
import windfall.engine.simulation.wire.OperatedLife;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.working.Simulation;

/** One loan for many paths, and a loan for each design. */
class SculptedLoanTest {
    private static final ObjectNode PLANT = (ObjectNode) Documents.parse("""
        {start_year: 2030, lifetime_years: 8, simulation: {paths: 96},
         market: {constant: {price_per_mwh: 50, capacity_factor: 0.4}, price_level: {volatility: 0.25}},
         wind: {capacity_mw: 10, capex_per_kw: 800, fixed_opex_per_kw_year: 30},
         electrolyser: {capacity_mw: 3, kwh_per_kg: 50, capex_per_kw: 600, replacement: {after_hours: 20000, capex_per_kw: 100, saved_up: true}},
         hydrogen: {price_per_kg: 4, volatility: 0.1}, uncertain: {electrolyser.capex_per_kw: {sd: 0.1}},
         finance: {discount_rate: 0.1, tax_rate: 0.3, debt: {rate: 0.05, years: 6, dscr: {p90: 1.2}, reserve_months: 6, fee_share: 0.01}}}""");

    private static final String ON_HOURS = "market={id: m, forward_price_per_mwh: 55, price_level: {volatility: 0.2}}";

    private static Valuation value(String... changes) {
        return Cases.value(Cases.with(PLANT, changes), Cases.synthetic());
    }

    private static double payment(OperatingYear year) {
        return year.equity().interest() + year.equity().principal();
    }

    @Test
    void loanOnP90HasACoverBelowItsRatioInATenthOfFreshPathYears() {
        ObjectNode tree = Cases.with(PLANT, ON_HOURS, "simulation.paths=512");
        ProjectModel fresh = Cases.model(Cases.with(tree, "simulation.seed=77"));
        Loan signed = loanOf(Cases.model(tree));
        Chunk.Unvalued paths = operate(fresh);
        List<Double> covers = new ArrayList<>();
        for (OperatedGroup group : paths.groups()) {
            OperatedLife design = group.lives().stream()
                    .filter(life -> life.role().equals(Role.DESIGN))
                    .findFirst()
                    .orElseThrow();
            PathGroup slots = fresh.sampling().group(group.firstPath(), group.paths(), group.width());
            ByPath<Plant> plants = fresh.uncertainty()
                    .onPlant(fresh, fresh.uncertainty().draw(slots), 1)
                    .map(ProjectModel::plant);
            CashFlows.value(
                    fresh.financing(),
                    plants,
                    design.record(),
                    List.of(signed),
                    (accounts, year) -> IntStream.range(0, year < 6 ? slots.slots() : 0)
                            .forEach(slot ->
                                    covers.add(accounts.line(CashFlowLine.CFADS, slot) / signed.payment(year))));
        }
        assertThat(covers).hasSize(6 * 512);
        assertThat(100.0 * covers.stream().filter(cover -> cover < 1.2).count() / covers.size())
                .isBetween(8.0, 12.0);
    }

    private static Chunk.Unvalued operate(ProjectModel model) {
        return (Chunk.Unvalued) new Simulation(model, Cases.synthetic())
                .run(Batch.first(model.sampling().paths(), 0));
    }

    private static Loan loanOf(ProjectModel model) {
        List<Chunk> valued = new ArrayList<>();
        new Lending(batch -> model, subject -> false, valued::add).accept(operate(model));
        return ((Chunk.OfDesign) valued.get(0)).design().project().loan();
    }

    @Test
    void eachYearPaysTheLeastThatAnyTestAllows() {
        Valuation result = value("finance.debt.dscr={p50: 1.45, p90: 1.2}");
        Set<String> binding = new HashSet<>();
        for (OperatingYear year : result.years().subList(0, 6)) {
            Map<String, Double> cfads = year.ranges().cfadsPercentiles();
            assertThat(payment(year))
                    .isCloseTo(Math.min(cfads.get("50") / 1.45, cfads.get("10") / 1.2), withinPercentage(1e-4));
            binding.add(cfads.get("50") / 1.45 < cfads.get("10") / 1.2 ? "p50" : "p90");
        }
        assertThat(binding).hasSize(2);
        assertThat(value("finance.debt.dscr=1.4").years().subList(0, 6))
                .allSatisfy(year -> assertThat(year.cover().dscr()).isCloseTo(1.4, within(1e-9)));
    }

    @Test
    void chanceOfACoverBelowOneGrowsAsTheLoanDoes() {
        assertThat(value("finance.debt.dscr={p99: 1.05}").debt().probabilityOfCoverBelow1())
                .isLessThan(0.05);
        assertThat(value("finance.debt.dscr=1", "wind.capex_per_kw=2000").debt().probabilityOfCoverBelow1())
                .isGreaterThan(0.7);
    }

    @Test
    void yearThatPaysNothingStillCountsAgainstTheCover() {
        Valuation result = value(
                "market={constant: {capacity_factor: 0.4, price_per_mwh: {2031: 50, 2032: 2, 2033: 50}}}",
                "electrolyser=null",
                "uncertain=null",
                "finance.debt.dscr=1.3");
        assertThat(result.yields().minimumDscr().mean()).isNegative();
        assertThat(result.debt().probabilityOfCoverBelow1()).isEqualTo(1);
    }

    @Test
    void harshestTestIsNamedEvenWhereItLeavesNothingToPay() {
        Valuation result = value(
                "electrolyser=null",
                "uncertain=null",
                "wind.fixed_opex_per_kw_year=110",
                "market.price_level={long_run_volatility: 0.2}",
                "finance.debt.dscr={p50: 1.35, p99: 1}");
        assertThat(result.debt().bindingTest()).isEqualTo("p99");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("shorter than finance.debt.years"));
    }

    @Test
    void futureThatBuildsLessThanTheLoanDrawsAWarning() {
        assertThat(value(
                                "wind.capex_per_kw=400",
                                "scenarios=[{name: none, probability: 0.5, set: {electrolyser.capacity_mw: 0}}]")
                        .warnings())
                .anyMatch(warning -> warning.contains("larger than the investment in the scenario 'none'"));
    }

    @Test
    void pathsPastTheSampleGetTheSameLoan() {
        Valuation many = value("simulation={paths: 2400, even_draws: false}", "sweep.electrolyser_mw=[3]");
        assertThat(many.paths()).isEqualTo(2400);
        assertThat(many.debt().amount())
                .isEqualTo(value("simulation={paths: 2048, even_draws: false}")
                        .debt()
                        .amount());
        assertThat(many.alternatives().sweep().npvMean()[0][0])
                .isCloseTo(many.npv().mean(), within(1e-3));
    }

    @Test
    void runWithATargetHasAllThePathsThatSizeItsLoan() {
        assertThat(value("simulation={paths: 20000, target_standard_error: 1000000}")
                        .paths())
                .isBetween(2048, 3000);
    }

    /** The three are the bins, the general loop, and a planned plant whose cells are valued by the aggregator. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "electrolyser.replacement=null & sweep.electrolyser_mw={from: 0, to: 6, step: 0.5}",
                "grid.import_limit_mw=1",
                "battery={power_mw: 1, capacity_mwh: 2, round_trip_efficiency: 0.9} & simulation.paths=4 & lifetime_years=1 & finance.debt.years=1"
            })
    void sweepCellHasTheLoanOfARunOfThatDesign(String changes) {
        ObjectNode tree = Cases.with(
                Cases.with(
                        PLANT,
                        ON_HOURS,
                        "simulation.paths=40",
                        "sweep={electrolyser_mw: [1, 2], hydrogen_price_per_kg: [3, 5]}"),
                changes.split(" & ", -1));
        SweepResult sweep = Cases.value(tree, Cases.synthetic()).alternatives().sweep();
        Valuation run = Cases.value(
                Cases.with(tree, "sweep=null", "electrolyser.capacity_mw=2", "hydrogen.price_per_kg=5"),
                Cases.synthetic());
        assertThat(sweep.npvMean()[sweep.electrolyserMw().indexOf(2.0)][1])
                .isCloseTo(run.npv().mean(), within(20.0));
    }

    @Test
    void scenarioKeepsTheSignedLoanOnlyIfItHasAProbability() {
        String scenario = "scenarios=[{name: low, set: {hydrogen.price_per_kg: 3}%s}]";
        Valuation own = value("hydrogen.price_per_kg=3");
        Valuation.Headline design =
                value(scenario.formatted("")).alternatives().scenarios().get(0).headline();
        assertThat(design.debtAmount()).isCloseTo(own.debt().amount(), within(1e-3));
        assertThat(design.npv().mean()).isCloseTo(own.npv().mean(), within(1e-3));
        Valuation weighed = value(scenario.formatted(", probability: 0.3"));
        assertThat(weighed.alternatives().scenarios().get(0).headline().debtAmount())
                .isEqualTo(weighed.debt().amount())
                .isGreaterThan(1.1 * own.debt().amount());
        assertThatThrownBy(() -> value("scenarios=[{name: dear, probability: 0.3, set: {finance.debt.rate: 0.08}}]"))
                .hasMessageContainingAll("scenarios[dear]", "cannot change finance.debt");
    }

    @Test
    void runningAgainAtTheBreakEvenMeetsThePlantWithoutHydrogen() {
        Valuation first = value();
        Valuation again = value("hydrogen.price_per_kg=" + first.breakEvens().breakEvenHydrogenPricePerKg());
        assertThat(again.debt().amount()).isNotCloseTo(first.debt().amount(), withinPercentage(3));
        assertThat(again.npv().mean())
                .isCloseTo(
                        Math.max(0, again.npvWindAlone().mean()),
                        within(0.01 * again.years().get(0).flows().hydrogenKg()));
    }

    @Test
    void sizedDesignBeatsItsNeighboursEachWithItsOwnLoan() {
        Valuation sized = value("sizing={wind.capacity_mw: [1, 30]}", "grid.export_limit_mw=3");
        double size = sized.sizing().capacities().get("wind.capacity_mw");
        DoubleFunction<Double> npv = factor -> value("wind.capacity_mw=" + factor * size, "grid.export_limit_mw=3")
                .npv()
                .mean();
        assertThat(sized.npv().mean())
                .isCloseTo(npv.apply(1), within(1e-3))
                .isGreaterThan(Math.max(npv.apply(0.9), npv.apply(1.1)));
    }

    @Test
    void optionWithNoWaitIsWorthWhatTheHydrogenAddsWithItsLoan() {
        ObjectNode option = Cases.example(
                        "whole-project.option", "support=null", "wait_years=0", "price.volatility=0.1")
                .set("project", PLANT);
        assertThat(BareEngine.run(OptionFile.read(option).study(), null).optionValue())
                .isCloseTo(value().npvAdded().mean(), within(1.0))
                .isPositive();
    }

    @Test
    void chunkStaysFarBelowKafkasLimit() {
        ProjectFile file = ProjectFile.read(
                Cases.with(
                        PLANT,
                        "lifetime_years=60",
                        "simulation.paths=100000",
                        "finance.credits=[{name: a, asset: wind, per_mwh: 9}, {name: b, asset: electrolyser, per_kg: 1, sold_at: 0.9}]"));
        Batch batch = file.study(List.of()).next(List.of()).batches().get(0);
        assertThat(Wire.bytes(new Simulation(file.project().compile(), null).run(batch)).length)
                .isLessThan(700_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "finance.debt={rate: 0.05, years: 6} | finance.debt.share | unless dscr is given",
                "finance.debt.dscr={} | finance.debt.dscr | needs a ratio",
                "finance.debt.dscr={p95: 1.2} | finance.debt.dscr.p95 | Did you mean",
                "finance.debt.dscr=135 | finance.debt.dscr | such as 1.35",
                "finance.debt.grace_years=6 | finance.debt.grace_years | Shorten it",
                "finance={discount_rate: wacc, equity_return: 0.1, debt: {rate: 0.05, years: 6, dscr: 1.3}} | finance.discount_rate | equity_return applies",
                "finance.depreciation=[{share: 1, macrs: 10}] | finance.depreciation[0].macrs | as a table",
                "finance.depreciation=[{share: 1}] | finance.depreciation[0] | exactly one of",
                "finance.depreciation=[{share: 0.7, macrs: 5}, {share: 0.7, macrs: 7}] | finance.depreciation | may not pass 1",
                "finance.depreciation=[{share: 1, table: [0.6, 0.6]}] | finance.depreciation[0].table | may not pass 1",
                "finance.credits=[{name: c, asset: battery, per_mwh: 9}] | finance.credits[c].per_mwh | wind or solar",
                "finance.credits=[{name: c, asset: wind, per_kg: 3}] | finance.credits[c].per_kg | electrolyser",
                "finance.credits=[{name: c, asset: wind}] | finance.credits[c] | exactly one of",
                "sweep.hydrogen_price_per_kg={from: 0, to: 5, step: 0.01} | sweep.hydrogen_price_per_kg | Use larger steps"
            })
    void nonsenseIsRefusedByNameWithTheFix(String change, String key, String fix) {
        assertThatThrownBy(() -> value(change, "simulation.paths=2048"))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll(key, fix);
    }
}
