package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.MixedProjects;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Trees;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.project.Project;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Results;
import windfall.engine.report.SweepResult;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.folding.Lending;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Sums;

/** What must hold where features meet. Each project goes through JSON and CBOR, as it does on its way to a worker. */
class MixedProjectsTest {
    private static final String SEEDS = "windfall.contracts.MixedProjects#seeds";

    private static Valuation value(ObjectNode tree, String... changes) {
        return Cases.value(Cases.with(tree, changes), Cases.sunny());
    }

    private static ProjectModel asWorkerReads(ObjectNode tree) {
        return ProjectFile.ofBatch(Json.text(Trees.of(ProjectFile.read(tree).project())))
                .compile();
    }

    /** The design alone, without the searches for its break-evens, which take most of a valuation's time. */
    private static Valuation design(ObjectNode tree, String... changes) {
        ProjectModel model = asWorkerReads(Cases.with(tree, changes));
        Totals totals = new Totals(model);
        new Lending(batch -> model, subject -> false, totals::add)
                .accept(new Simulation(model, Cases.sunny())
                        .run(Batch.first(model.sampling().paths(), 0)));
        return new Results(totals, List.of()).valuation(List.of(), List.of(), Optional.empty(), Optional.empty());
    }

    private static void assertEqual(Valuation.Estimate estimate, Distribution alone) {
        assertThat(estimate.mean()).isCloseTo(alone.mean(), within(0.01));
        assertThat(estimate.standardError()).isCloseTo(alone.standardError(), within(0.01));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void energyAndHydrogenBalanceInEveryHour(long seed) {
        ProjectModel model = asWorkerReads(MixedProjects.of(seed));
        // A plan holds its flows in floats.
        double rounding = model.plant().plansAhead() ? 2e-5 : 1e-6;
        new Simulation(model, Cases.sunny()).trace(0, 0, model.years(), (year, hours) -> {
            for (Generator generator : model.plant().generators()) {
                Account output = model.plant().accountOf(generator);
                double[] available = IntStream.range(0, hours.columns())
                        .mapToDouble(hour -> generator.capacityMwIn(year.year())
                                * year.hours().value(generator.series(), 0, hour)
                                * (1 + generator.output().curtailedShare()))
                        .toArray();
                assertBalance(
                        rounding,
                        available,
                        hours.of(output, Measure.EXPORTED_MWH),
                        hours.of(output, Measure.SUPPLIED_MWH),
                        hours.of(output, Measure.SPILLED_MWH));
            }
            assertBalance(
                    rounding,
                    hours.of(Measure.CONSUMED_MWH),
                    hours.of(Measure.SUPPLIED_MWH),
                    hours.of(Measure.IMPORTED_MWH));
            assertBalance(
                    model.plant().plansAhead() ? 20 * rounding : rounding,
                    hours.of(Measure.MADE_KG),
                    hours.of(Account.HYDROGEN_SALE, Measure.SOLD_KG),
                    Sums.times(hours.of(Measure.INTAKE_MWH), 1 / 0.03333));
            assertThat(StatUtils.max(hours.of(Measure.EXPORTED_MWH)))
                    .isLessThan(model.plant().grid().exportLimitMw() + rounding);
            model.plant()
                    .stores()
                    .forEach(store -> assertTankBalances(
                            store,
                            hours,
                            model.plant().policy().foresightHours().isPresent()));
        });
    }

    /** In each hour the parts add up to the whole, and none is below 0. */
    private static void assertBalance(double rounding, double[] whole, double[]... parts) {
        double[] sum = Stream.of(parts).reduce(Sums::plus).orElseThrow();
        assertThat(IntStream.range(0, whole.length).filter(hour -> Math.abs(sum[hour] - whole[hour]) > rounding))
                .isEmpty();
        Stream.of(parts).forEach(part -> assertThat(StatUtils.min(part)).isGreaterThan(-rounding));
    }

    private static void assertTankBalances(HydrogenStore store, Ledger hours, boolean mayEndFuller) {
        double power = StatUtils.sum(hours.of(Account.Kind.STORE, Measure.EXPORTED_MWH))
                + StatUtils.sum(hours.of(Account.Kind.RESERVE, Measure.EXPORTED_MWH));
        double delivered = 0.03333 * StatUtils.sum(hours.of(Account.Kind.DELIVERIES, Measure.SOLD_KG));
        double rounding = 1e-5 * (power + delivered) + 1e-4;
        assertThat(0.9 * 0.95 * StatUtils.sum(hours.of(Measure.INTAKE_MWH)) - power / 0.55 - delivered)
                .isBetween(-rounding, rounding + (mayEndFuller ? store.tank().capacity() : 0));
        assertThat(StatUtils.min(hours.of(Measure.STATE_OF_CHARGE_MWH_HOURS))).isGreaterThan(-1e-5);
        assertThat(StatUtils.max(hours.of(Measure.STATE_OF_CHARGE_MWH_HOURS)))
                .isLessThan(store.tank().capacity() + 1e-5);
    }

    /** The hours above come from the plain merit order, and these years from the vector kernel where it runs. */
    @ParameterizedTest
    @MethodSource(SEEDS)
    void energyBalancesInEveryYearOfTheResult(long seed) {
        for (OperatingYear year : design(MixedProjects.of(seed)).years()) {
            OperatingYear.Flows flows = year.flows();
            assertThat(flows.exportedMwh() + flows.electrolyserMwh() + flows.spilledMwh())
                    .isCloseTo(
                            year.generated().windMwh()
                                    + year.generated().solarMwh()
                                    + flows.importedMwh()
                                    + flows.fuelCellMwh(),
                            withinPercentage(1e-3));
        }
    }

    static LongStream aThirdOfTheSeeds() {
        return MixedProjects.seeds().limit(MixedProjects.seeds().count() / 3);
    }

    @ParameterizedTest
    @MethodSource("aThirdOfTheSeeds")
    void sizedDesignAndItsCellsAndScenariosEachEqualTheSameDesignAlone(long seed) {
        ObjectNode written = MixedProjects.of(seed);
        boolean hydrogen = written.has("electrolyser");
        String generator = written.has("solar") ? "solar" : "wind";
        String key = written.has("storage")
                ? "storage[s].tank.capacity_mwh"
                : hydrogen && seed % 2 == 0 ? "electrolyser.capacity_mw" : generator + ".capacity_mw";
        Valuation all = value(
                written,
                "sizing={'" + key + "': " + (written.has("storage") ? "{from: 30, to: 40}" : "{from: 1, to: 16}") + "}",
                "sweep=" + (hydrogen ? "{electrolyser_mw: [0, 2.5], hydrogen_price_per_kg: [3.1]}" : "null"),
                "scenarios=[{name: other, set: {grid.export_limit_mw: 4.5, storage: [], dispatch.foresight_hours: null, finance.not_indexed: []}, scale: {market.forward_price_per_mwh: 0.8}}]");

        ObjectNode sized =
                Cases.with(written, key + "=" + all.sizing().capacities().get(key));
        Valuation alone = design(sized);
        assertEqual(new Valuation.Estimate(all.npv().mean(), all.npv().standardError()), alone.npv());

        ObjectNode other = Cases.with(
                sized,
                "grid.export_limit_mw=4.5",
                "storage=[]",
                "dispatch.foresight_hours=null",
                "finance.not_indexed=[]");
        KeyPath.of("market.forward_price_per_mwh").scale(other, Project.class, 0.8);
        assertEqual(
                all.alternatives().scenarios().get(0).headline().npv(),
                design(other).npv());

        if (hydrogen) {
            SweepResult sweep = all.alternatives().sweep();
            Valuation cell = design(sized, "electrolyser.capacity_mw=2.5", "hydrogen.price_per_kg=3.1");
            assertEqual(new Valuation.Estimate(sweep.npvMean()[1][0], sweep.npvStandardError()[1][0]), cell.npv());
            assertEqual(
                    new Valuation.Estimate(sweep.npvMean()[0][0], sweep.npvStandardError()[0][0]),
                    alone.npvWindAlone());
            assertThat(sweep.lcohPerKg().get(1).get(0))
                    .isCloseTo(cell.costs().lcohPerKg().opportunityCost(), within(1e-6));
        }
    }

    /** The cost after tax counts credits, and what a loan or an account gains or loses. So here they do neither. */
    @ParameterizedTest
    @MethodSource(SEEDS)
    void withNoTaxTheCostAfterTaxIsTheHeadline(long seed) {
        ObjectNode tree = MixedProjects.of(seed);
        Valuation.Lcoh lcoh = design(
                        tree,
                        "finance.tax_rate=0",
                        "finance.credits=null",
                        "finance.reserve_interest=0.07",
                        tree.at("/finance/debt").isObject() ? "finance.debt.fee_share=null" : "name=x",
                        tree.at("/finance/debt").isObject() ? "finance.debt.rate=0.07" : "name=x")
                .costs()
                .lcohPerKg();
        if (tree.has("electrolyser")) {
            assertThat(lcoh.afterTax()).isPositive().isCloseTo(lcoh.opportunityCost(), withinPercentage(1e-6));
        } else {
            assertThat(lcoh).hasAllNullFieldsOrProperties();
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void tinyCostPerKgMovesNoVolume(long seed) {
        ObjectNode tree = MixedProjects.of(seed % 12 == 11 ? seed + 1001 : seed);
        Valuation before = design(tree);
        Valuation after = design(
                tree,
                "electrolyser.variable_cost_per_kg="
                        + (tree.at("/electrolyser/variable_cost_per_kg").asDouble() + 0.0001));
        for (int year = 0; year < before.years().size(); year++) {
            assertThat(after.years().get(year).flows())
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (one, other) -> Math.abs(one - other) <= 0.01 * Math.abs(other) + 0.01, Double.class)
                    .isEqualTo(before.years().get(year).flows());
        }
    }

    @Test
    void everyDispatcherThatSupportsAPlantAgreesWithTheProgramme() {
        List<String> compared = new ArrayList<>();
        MixedProjects.seeds()
                .forEach(seed -> IntStream.range(0, 2)
                        .forEach(year -> assertThatCode(() -> compared.addAll(Fortnights.assertDispatchersAgree(
                                        asWorkerReads(MixedProjects.of(seed)), Cases.sunny(), year)))
                                .as("seed %d", seed)
                                .doesNotThrowAnyException()));
        assertThat(Collections.frequency(compared, "vector")).isGreaterThan(20);
        assertThat(Collections.frequency(compared, "fast")).isGreaterThan(40);
    }
}
