package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.RandomProjects;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;
import windfall.engine.checks.Quantity;
import windfall.engine.ledger.Measure;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.project.Project;
import windfall.engine.report.Valuation;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;

class PropertiesTest {
    private static final String SEEDS = "windfall.contracts.RandomProjects#seeds";

    /** The design's ledger on one batch, summed over its paths. */
    private static DesignSums design(Simulation simulation, Batch batch, PathGroup.Width width) {
        return ((Chunk.OfDesign) simulation.run(batch, width)).design();
    }

    /** Floats sum a year to about 1e-6 of its revenue; an hour at a threshold may fall either way. */
    private static double tolerance(Valuation result) {
        return 2e-5
                * result.years().stream()
                        .mapToDouble(year ->
                                year.earnings().powerRevenue() + year.earnings().hydrogenRevenue())
                        .sum();
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void everyHourBalancesWithinItsLimitsAndAddsUpToTheYear(long seed) {
        ObjectNode tree = RandomProjects.of(seed);
        Project project = ProjectFile.read(tree).project();
        Simulation simulation = new Simulation(project.compile(), null);
        double[] years = design(simulation, Batch.first(1, 0), PathGroup.Width.NARROW)
                .project()
                .ledger()
                .margin();
        double most = project.electrolyser().capacityMw() * (project.dispatch().separateCurtailmentCapacity() ? 2 : 1);
        simulation.trace(0, 0, project.lifetimeYears(), (conditions, hours) -> {
            double windMw =
                    project.wind().capacityMw() * Math.pow(1 - project.wind().degradationPerYear(), conditions.year());
            double[] used = hours.of(Measure.CONSUMED_MWH);
            double[] imported = hours.of(Measure.IMPORTED_MWH);
            double[] exported = hours.of(Measure.EXPORTED_MWH);
            double[] spilled = hours.of(Measure.SPILLED_MWH);
            double[] kg = hours.of(Measure.MADE_KG);
            assertThat(IntStream.range(0, hours.columns()).filter(hour -> {
                        double wind = windMw
                                * conditions.hours().value(Series.WIND, 0, hour)
                                * (1 + project.wind().curtailedShare());
                        return Math.abs(wind + imported[hour] - exported[hour] - used[hour] - spilled[hour]) > 1e-9
                                || used[hour] > most + 1e-9
                                || imported[hour]
                                        > Math.min(used[hour], project.grid().importLimitMw()) + 1e-9
                                || exported[hour]
                                        > Objects.requireNonNullElse(
                                                        project.grid().exportLimitMw(), 1e9)
                                                + 1e-9
                                || kg[hour]
                                        > Objects.requireNonNullElse(
                                                        project.hydrogen().offtakeLimitKgPerHour(), 1e9)
                                                + 1e-6;
                    }))
                    .isEmpty();
            assertThat(Arrays.stream(hours.margin()).sum()).isCloseTo(years[conditions.year()], within(1e-3));
        });
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void fastKernelEqualsThePlainOne(long seed) {
        Simulation simulation = new Simulation(Cases.model(RandomProjects.of(seed)), null);
        DesignSums fast = design(simulation, Batch.first(3, 0), PathGroup.Width.WIDE);
        DesignSums plain = design(simulation, Batch.first(3, 0), PathGroup.Width.NARROW);
        for (int year = 0; year < 4; year++) {
            // An hour at the threshold may fall either way, and under the yearly rules its margin is not 0.
            double flipped = Math.abs(fast.project().ledger().of(Measure.CONSUMED_MWH)[year]
                    - plain.project().ledger().of(Measure.CONSUMED_MWH)[year]);
            double margin = plain.project().ledger().margin()[year];
            assertThat(fast.project().ledger().margin()[year]).isCloseTo(margin, within(2e-6 * margin + 60 * flipped));
            assertThat(fast.withoutHydrogen().ledger().margin()[year])
                    .isCloseTo(plain.withoutHydrogen().ledger().margin()[year], withinPercentage(0.0005));
            assertThat(flipped).isLessThan(12);
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void sweepCellEqualsARunOfThatDesign(long seed) {
        ObjectNode tree = RandomProjects.of(seed);
        Valuation swept =
                Cases.value(Cases.with(tree, "sweep={electrolyser_mw: [0, 2.5], hydrogen_price_per_kg: [2, 3.7]}"));
        Valuation own =
                Cases.value(Cases.with(tree, "electrolyser.capacity_mw=2.5", "hydrogen.price_per_kg.value=3.7"));
        assertThat(swept.alternatives().sweep().npvMean()[1][1])
                .isCloseTo(own.npv().mean(), within(tolerance(own) / 100));
        assertThat(swept.alternatives().sweep().npvStandardError()[1][1])
                .isCloseTo(own.npv().standardError(), within(tolerance(own) / 100));
        assertThat(swept.alternatives().sweep().lcohPerKg().get(1).get(1))
                .isCloseTo(own.costs().lcohPerKg().opportunityCost(), withinPercentage(1e-4));
        assertThat(swept.alternatives().sweep().npvMean()[0][0])
                .isCloseTo(own.npvWindAlone().mean(), within(1e-3));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void binnedSweepEqualsTheGeneralLoop(long seed) {
        ObjectNode tree = Cases.with(
                RandomProjects.of(seed),
                "grid.import_limit_mw=0",
                "electrolyser.degradation_per_1000_hours=0",
                "electrolyser.minimum_load=0",
                "electrolyser.part_load=[]",
                "electrolyser.replacement={after_hours: 9000, capex_per_kw: 80}",
                "hydrogen.offtake_limit_kg_per_hour=null",
                "dispatch.surplus_sold_share=1",
                "dispatch.rule=best_margin",
                "dispatch.hours_per_year=null",
                "sweep={electrolyser_mw: {from: " + seed % 3 * 0.2
                        + ", to: 13, step: 0.5}, hydrogen_price_per_kg: {from: 0, to: 5, step: "
                        + (seed % 5 == 0 ? 9 : 1) + "}}");
        ProjectModel model = Cases.model(tree);
        SweepGrid grid = model.sweep();
        assertThat(Routing.binned(model, grid)).isTrue();
        List<Cell> cells = IntStream.range(0, grid.sizes().size())
                .mapToObj(grid::row)
                .flatMap(List::stream)
                .toList();
        SweptCells both = ((Chunk.OfCells) new Simulation(model, null)
                        .run(Batch.first(
                                6, new Task.Cells(new Task.Slice(0, grid.sizes().size()), List.of(), cells))))
                .cells();
        for (int cell = 0; cell < cells.size(); cell++) {
            SweptCells.Probe general = both.probes().get(cell);
            assertThat(both.sweep().get(cell).npv().mean())
                    .as("%s", cells.get(cell))
                    .isCloseTo(general.npv().mean(), within(30.0));
        }
    }

    /** A replacement that moves by a year makes the NPV jump, so the test is that the price divides viable from not. */
    @ParameterizedTest
    @MethodSource(SEEDS)
    void designTurnsViableAtTheBreakEvenPriceAndWithTheRequiredPremium(long seed) {
        ObjectNode tree = Cases.with(
                RandomProjects.of(seed),
                "simulation.paths=" + (seed % 2 == 0 ? 70 : 2),
                "hydrogen.support=null",
                "finance.tax_rate=0.2");
        Valuation result = Cases.value(tree);
        double price = result.breakEvens().breakEvenHydrogenPricePerKg();
        DoubleFunction<Valuation> at = value -> Cases.value(Cases.with(tree, "hydrogen.price_per_kg.value=" + value));
        assertThat(at.apply(price + 0.01).viable()).isTrue();
        assertThat(price < 0.01 || !at.apply(price - 0.01).viable()).isTrue();
        DoublePredicate viableWith = premium -> Cases.value(Cases.with(tree, "hydrogen.support.premium=" + premium))
                .viable();
        assertThat(result.breakEvens().requiredPremiumPerKg() == 0).isEqualTo(result.viable());
        assertThat(viableWith.test(result.breakEvens().requiredPremiumPerKg() + 0.01))
                .isTrue();
        assertThat(result.breakEvens().requiredPremiumPerKg() < 0.01
                        || !viableWith.test(result.breakEvens().requiredPremiumPerKg() - 0.01))
                .isTrue();
    }

    @Test
    void npvAtTheBreakEvenPriceIsTheLargerOfZeroAndTheWindFarms() {
        for (int capex : new int[] {1200, 4000}) {
            ObjectNode tree = Cases.example(
                    "abadie-chamorro-2023", "sweep=null", "simulation.paths=100", "wind.capex_per_kw=" + capex);
            Valuation at = Cases.value(Cases.with(
                    tree,
                    "hydrogen.price_per_kg=" + Cases.value(tree).breakEvens().breakEvenHydrogenPricePerKg()));
            assertThat(at.npv().mean())
                    .isCloseTo(
                            Math.max(0, at.npvWindAlone().mean()),
                            within(0.005
                                    * at.years().stream()
                                            .mapToDouble(year -> year.flows().hydrogenKg())
                                            .sum()));
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void npvAtEachIrrIsZero(long seed) {
        ObjectNode tree =
                Cases.with(RandomProjects.of(seed), "wind.capex_per_kw=250", "electrolyser.decommissioning_per_kw=0");
        Valuation result = Cases.value(tree);
        Map<String, Double> rates = new HashMap<>(Map.of(
                "equity",
                result.yields().equityIrr(),
                "project",
                result.yields().projectIrr()));
        rates.put("added", result.yields().addedIrr());
        rates.forEach((which, rate) -> {
            if (rate != null && Quantity.RATE.allows(rate)) {
                Valuation at = Cases.value(Cases.with(
                        which.equals("project") ? Cases.with(tree, "finance.debt=null") : tree,
                        "finance.discount_rate=" + rate));
                assertThat((which.equals("added") ? at.npvAdded() : at.npv()).mean())
                        .as(which)
                        .isCloseTo(0, within(0.01));
            }
        });
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void noResultHoldsNaNAndEveryNullHasAReason(long seed) {
        String edge = List.of(
                        "wind=null",
                        "electrolyser.capacity_mw=0",
                        "hydrogen={price_per_kg: 0}",
                        "grid.export_limit_mw=0",
                        "simulation.paths=1",
                        "market={constant: {price_per_mwh: -5, capacity_factor: 0}}",
                        "hydrogen.offtake_limit_kg_per_hour=0")
                .get((int) (seed % 7));
        JsonNode result = Json.MAPPER.valueToTree(Cases.value(Cases.with(
                RandomProjects.of(seed),
                "dispatch.separate_curtailment_capacity=false",
                edge,
                "sweep.electrolyser_mw=[0, 1]",
                "sensitivity.keys=[finance.tax_rate]")));
        assertThat(result.toString()).doesNotContain("NaN", "Infinity");
        assertThat(result.properties().stream()
                        .filter(entry -> entry.getValue().isNull()
                                && !Set.of("sizing", "lcoh_parts_per_kg", "variable_cost_per_kg")
                                        .contains(entry.getKey())))
                .allMatch(entry -> result.path("null_reasons").has(entry.getKey()));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void filledInProjectReadsBackAsItself(long seed) {
        ObjectNode filled = ProjectFile.read(RandomProjects.of(seed)).filledIn();
        ObjectNode again = ProjectFile.read(Documents.read(Json.bytes(filled))).filledIn();
        assertThat(Documents.read(Json.bytes(again))).isEqualTo(Documents.read(Json.bytes(filled)));
    }
}
