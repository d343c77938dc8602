package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.RandomProjects;
import windfall.contracts.Thorough;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.wire.Wire;
import windfall.engine.markets.PathSource;
import windfall.engine.model.ProjectModel;
import windfall.engine.report.Valuation;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.study.ValuationStudy;

class SamplingTest {
    private static final ObjectNode SHORT =
            Cases.example("abadie-chamorro-2023", "lifetime_years=2", "finance.depreciation_years=2", "sweep=null");

    @ParameterizedTest
    @CsvSource({"true, jump_diffusion", "false, jump_diffusion", "true, empirical", "true, resample_years"})
    void vectorAndScalarPathsHaveTheSameBits(boolean antithetic, String method) {
        ProjectModel model = Cases.model(Cases.with(
                SHORT,
                "market={id: m, method: " + method + ", mean_capacity_factor: 0.4, wind_level: {volatility: 0.1}}"));
        PathSource source = PathSource.of(model.market(), Cases.synthetic());
        PathGroup group = new PathGroup(9, antithetic, 64, PathGroup.WIDE_SLOTS, PathGroup.Width.WIDE);
        PathYear wide = new PathYear(group);
        PathSource.Years years = source.open(group);
        years.fill(0, wide);
        years.fill(1, wide);
        for (int n = 0; n < PathGroup.WIDE_SLOTS; n++) {
            PathGroup pair = new PathGroup(9, antithetic, 64 + n - n % 2, 2, PathGroup.Width.NARROW);
            PathYear narrow = new PathYear(pair);
            PathSource.Years own = source.open(pair);
            own.fill(0, narrow);
            own.fill(1, narrow);
            assertThat(narrow.stored(n % 2, source.outputs())).isEqualTo(wide.stored(group.slot(n), source.outputs()));
        }
    }

    @Test
    void runStopsAtTheFirstBatchThatMeetsItsTarget() {
        ObjectNode tree = Cases.with(SHORT, "simulation={paths: 1024, antithetic: false}", "scenarios=[{name: same}]");
        Valuation stopped = Cases.value(Cases.with(tree, "simulation.target_standard_error=700"));
        assertThat(stopped.paths()).isBetween(128, 960);
        assertThat(stopped.npv().standardError()).isLessThanOrEqualTo(700);
        assertThat(Cases.value(Cases.with(tree, "simulation.paths=" + (stopped.paths() - 64)))
                        .npv()
                        .standardError())
                .isGreaterThan(700);
        assertThat(stopped.alternatives().scenarios().get(0).headline().npv().mean())
                .isCloseTo(stopped.npv().mean(), within(1e-6));
        assertThat(Cases.value(Cases.with(tree, "simulation.target_standard_error=1"))
                        .warnings())
                .anyMatch(warning -> warning.contains("was not met"));
    }

    @Test
    void mirroredPathsNeedUnderHalfAsManyForTheSameError() {
        double plain = Cases.value(Cases.with(SHORT, "simulation={paths: 512, antithetic: false}"))
                .npv()
                .standardError();
        assertThat(Cases.value(Cases.with(SHORT, "simulation.paths=256")).npv().standardError())
                .isLessThan(plain);
    }

    @Test
    void varianceIsSplitByItsSources() {
        ObjectNode tree =
                Cases.with(SHORT, "simulation={paths: 2000, antithetic: false}", "electrolyser.capacity_mw=0.2");
        ToDoubleFunction<Valuation> variance = result -> Math.pow(result.npv().sd(), 2);
        double weather = variance.applyAsDouble(Cases.value(tree));
        double level = variance.applyAsDouble(Cases.value(Cases.with(tree, "market.price_level.volatility=0.1")));
        Valuation all = Cases.value(Cases.with(tree, "market.price_level.volatility=0.1", "hydrogen.volatility=0.2"));
        assertThat(all.npvVarianceShares().get("weather"))
                .isCloseTo(weather / variance.applyAsDouble(all), within(0.04));
        assertThat(all.npvVarianceShares().get("hydrogen_price"))
                .isCloseTo(1 - level / variance.applyAsDouble(all), within(0.05));
    }

    @Test
    void hydrogenPriceKeepsItsMeanAndACollarOfOnePriceRemovesItsRisk() {
        ObjectNode tree = Cases.with(
                SHORT,
                "lifetime_years=10",
                "market={constant: {price_per_mwh: 20, capacity_factor: 0.4}}",
                "dispatch={rule: fixed_hours, hours_per_year: 5000}",
                "simulation.paths=20000",
                "finance.tax_rate=0");
        Valuation certain = Cases.value(tree);
        Valuation risky = Cases.value(Cases.with(tree, "hydrogen.volatility=0.2"));
        assertThat(risky.npv().mean())
                .isCloseTo(certain.npv().mean(), within(4 * risky.npv().standardError()));
        assertThat(Cases.value(Cases.with(tree, "hydrogen.volatility=0.2", "hydrogen.support={floor: 3.2, cap: 3.2}"))
                        .npv()
                        .sd())
                .isLessThan(1e-6);
    }

    @Test
    @Thorough
    void everyChunkFitsAKafkaMessage() {
        for (ObjectNode tree : List.of(
                Cases.example(
                        "abadie-chamorro-2023",
                        "simulation.paths=100000",
                        "sweep.hydrogen_price_per_kg.to=4.3",
                        "grid.export_limit_mw=0.8",
                        "wind.variable_cost_per_mwh=2",
                        "hydrogen.support.premium=1"),
                Cases.with(RandomProjects.of(3), "lifetime_years=60", "simulation.paths=100000"))) {
            ProjectFile file = ProjectFile.read(tree);
            Batch batch = new ValuationStudy(file.variants(), List.of())
                    .next(List.of())
                    .batches()
                    .get(0);
            assertThat(Wire.bytes(new Simulation(file.project().compile(), null).run(batch)).length)
                    .isBetween(10_000, 200_000);
        }
    }
}
