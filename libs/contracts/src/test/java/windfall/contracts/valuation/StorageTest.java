package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.engine.checks.InvalidInput;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.PlantCosts;
import windfall.engine.report.PlantUse;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;

class StorageTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grid={}",
                "grid={export_limit_mw: 30, import_limit_mw: 9, import_fee_per_mwh: 3}",
                "power_contract={price_per_mwh: 90, share: 0.5}",
                "hydrogen.offtake_limit_kg_per_hour=150"
            })
    void programmeWithAnEmptyChainEqualsBestMargin(String change) {
        ObjectNode plant = Cases.ideal(
                "german-site",
                "lifetime_years=1",
                "finance={discount_rate: 0}",
                "sweep=null",
                "wind.variable_cost_per_mwh=2",
                change);
        String empty =
                "storage=[{name: none, compressor: {capacity_mw: 0, efficiency: 1, capex_per_kw: 0}, tank: {capacity_mwh: 0, efficiency: 1, capex_per_kwh: 0}}]";
        Valuation optimised = value(Cases.with(plant, empty), Cases.synthetic());
        assertThat(optimised.operation().dispatchMethod()).isEqualTo("linear_programme");
        assertThat(optimised.npv().mean())
                .isCloseTo(value(plant, Cases.synthetic()).npv().mean(), withinPercentage(1e-5));
        assertThat(value(Cases.with(plant, "dispatch.rule=optimised"), Cases.synthetic())
                        .npv()
                        .mean())
                .isCloseTo(optimised.npv().mean(), withinPercentage(1e-5));
    }

    private static Valuation value(ObjectNode project, Snapshot snapshot) {
        return Cases.value(project, snapshot);
    }

    @Test
    void loiselsCaseMeetsItsExpectedFigures() {
        Valuation result =
                value(Cases.ideal("loisel-2015", "scenarios=[]"), Cases.snapshot(Cases.history("DE-2023-2025")));
        Cases.assertExpected("loisel-2015.yaml", Json.MAPPER.valueToTree(result));
        PlantUse.ChainUse power = result.operation().chains().get(0);
        assertThat((power.fuelCell().fuelCellMwhPerYear() + power.fuelCell().reserveMwhPerYear())
                        / (power.tank().storedMwhPerYear() / 0.91 / 0.65))
                .isCloseTo(0.29, within(0.005));
        assertThat(result.operation().chains().get(1).deliveredKgPerYear() / 1000)
                .isCloseTo(117 + 102, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"DE-2023-2025, 3", "ES-2016-2019, 4"})
    void fastDispatcherIsWithinHalfAPerCentOnRealHistory(String name, int years) {
        ProjectModel model = Cases.model(
                Cases.ideal("loisel-2015", "scenarios=[]", "lifetime_years=" + years, "finance.discount_rate=0"));
        Simulation simulation = new Simulation(model, Cases.snapshot(Cases.history(name)));
        DesignSums exact = ((Chunk.OfDesign) simulation.run(Batch.first(1, 0))).design();
        double alone = StatUtils.sum(exact.withoutHydrogen().ledger().margin());
        double added = StatUtils.sum(exact.project().ledger().margin()) - alone;
        double fast = ((Chunk.OfTrial) simulation.run(Batch.first(1, new Task.Trial())))
                        .npv()
                        .mean()
                + new PlantCosts(model.plant()).investment()
                - alone;
        assertThat(fast).isBetween(0.995 * added, 1.000001 * added);
    }

    @Test
    void lessForesightEarnsLessAndIsNamedInTheResult() {
        ObjectNode plant = Cases.ideal("loisel-2015", "scenarios=[]", "lifetime_years=1");
        List<Valuation> results = Stream.of(4, 48, 8784)
                .map(hours -> value(Cases.with(plant, "dispatch.foresight_hours=" + hours), Cases.synthetic()))
                .toList();
        assertThat(results.stream().mapToDouble(result -> result.npv().mean()).toArray())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(results.get(1).operation())
                .extracting(PlantUse::foresight, PlantUse::foresightHours)
                .containsExactly("limited", 48);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "storage[700 bar].tank.capacity_mwh=20; hour 10 of 2030",
                "storage[700 bar].compressor.capacity_mw=0.5; hour 442 of 2030"
            })
    void deliveriesThatCannotBeMetNameTheChainAndHour(String change, String hour) {
        assertThatThrownBy(() -> value(
                        Cases.ideal("loisel-2015", "scenarios=[]", "lifetime_years=1", change), Cases.synthetic()))
                .hasMessageContaining("storage[700 bar]: cannot meet its deliveries: the tank runs dry in " + hour);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch={}", "market.method=empirical"})
    @Thorough
    void noDesignTenPerCentEitherSideOfASizedOneIsBetter(String change) {
        ObjectNode tree = Cases.ideal(
                "storage-sizing",
                "lifetime_years=1",
                "dispatch={}",
                "simulation.paths=4",
                "finance.discount_rate=-0.5",
                "electrolyser.capex_per_kw=200",
                "storage[0].compressor.capex_per_kw=60",
                "storage[0].tank.capex_per_kwh=1",
                "wind.capex_per_kw=0",
                change);
        Valuation sized = value(tree, Cases.synthetic());
        Map<String, Double> best = sized.sizing().capacities();
        ObjectNode design = Cases.with(
                tree,
                Stream.concat(Stream.of("sizing=null"), best.entrySet().stream().map(Object::toString))
                        .toArray(String[]::new));
        assertThat(value(design, Cases.synthetic()).npv().mean())
                .isCloseTo(sized.npv().mean(), within(0.01));
        best.forEach((key, size) -> DoubleStream.of(0.9, 1.1).forEach(factor -> {
            try {
                assertThat(value(Cases.with(design, key + "=" + size * factor), Cases.synthetic())
                                .npv()
                                .mean())
                        .as(key)
                        .isLessThan(sized.npv().mean()
                                + 0.001 * sized.investment().sources().equity());
            } catch (InvalidInput undeliverable) {
                assertThat(factor).isLessThan(1);
            }
        }));
    }
}
