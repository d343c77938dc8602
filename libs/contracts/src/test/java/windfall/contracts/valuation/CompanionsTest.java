package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.wire.Wire;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.simulation.working.Workspace;
import windfall.engine.study.Study;

/** Variants that share their paths, or their dispatch too, get what each would get alone. */
class CompanionsTest {
    private static final String PROJECT = """
            start_year: 2029
            lifetime_years: 2
            market: {id: m, forward_price_per_mwh: 60, mean_capacity_factor: 0.3}
            wind: {capacity_mw: 10, capex_per_kw: 100, variable_cost_per_mwh: 2}
            grid: {export_limit_mw: 8}
            electrolyser: {capacity_mw: 4, kwh_per_kg: 50, capex_per_kw: 100, replacement: {after_hours: 3000, capex_per_kw: 20}}
            hydrogen: {price_per_kg: 3, volatility: 0.1}
            finance: {discount_rate: 0.05}
            simulation: {paths: 4}
            scenarios:
              - {name: Same, probability: 0.5}
              - {name: Dear, probability: 0.5, set: {electrolyser.capex_per_kw: 400}}
            sensitivity:
              keys: [hydrogen.price_per_kg, finance.discount_rate, electrolyser.capacity_mw, electrolyser.kwh_per_kg,
                wind.variable_cost_per_mwh, grid.export_limit_mw, market.forward_price_per_mwh]
            """;

    private static Study<?> study(String... changes) {
        return ProjectFile.read(Cases.with((ObjectNode) Documents.parse(PROJECT), changes))
                .study(List.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sweep={electrolyser_mw: {from: 0, to: 8, step: 1}, hydrogen_price_per_kg: [2, 3, 4]}",
                "uncertain={wind.variable_cost_per_mwh: {sd: 0.2}, electrolyser.capex_per_kw: {sd: 0.2}}",
                "dispatch={rule: lowest_cost}",
                "grid.import_limit_mw=2",
                "finance.debt={share: 0.7, rate: 0.04, years: 2, dscr: 1.3}",
                "battery={power_mw: 2, capacity_mwh: 6, round_trip_efficiency: 0.85}",
                "storage=[{name: t, compressor: {capacity_mw: 2, efficiency: 0.9, capex_per_kw: 1}, tank: {capacity_mwh: 50, efficiency: 1, capex_per_kwh: 1}, fuel_cell: {capacity_mw: 1, efficiency: 0.5, capex_per_kw: 1}}]"
            })
    void eachPartHasTheBitsOfItsOwnRun(String change) {
        assertBitsOfOwnRuns(study(change));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market.method=empirical",
                "market.method=outlook",
                "market={id: m, forward_price_per_mwh: 60, mean_capacity_factor: 0.3, method: empirical, wind_level: {volatility: 0.2}, price_level: {volatility: 0.2}}",
                "uncertain={market.forward_price_per_mwh: {sd: 0.2}, market.mean_capacity_factor: {sd: 0.1}}"
            })
    void otherForwardCurvesAndMeansShareTheDays(String change) {
        Study<?> study = study(
                change,
                "sensitivity.keys=[market.mean_capacity_factor, market.forward_price_per_mwh]",
                "scenarios=[{name: Both, scale: {market.forward_price_per_mwh: 0.7, market.mean_capacity_factor: 1.3}}, {name: Dear, set: {electrolyser.capex_per_kw: 400}}]");
        assertThat(study.next(List.of()).batches()).extracting(Batch::subject).containsExactly(Subject.BASE);
        assertBitsOfOwnRuns(study);
    }

    private static void assertBitsOfOwnRuns(Study<?> study) {
        List<Batch> shared = study.next(List.of()).batches().stream()
                .filter(batch -> batch.firstPath() == 0 && !batch.companions().isEmpty())
                .toList();
        assertThat(shared).isNotEmpty();
        for (Batch batch : shared) {
            List<Simulation> all = batch.parts().stream()
                    .map(part -> new Simulation(study.project(part).compile(), Cases.synthetic()))
                    .toList();
            List<Chunk> parts = all.get(0)
                    .run(batch, all.subList(1, all.size()), new Workspace())
                    .parts();
            IntStream.range(0, all.size())
                    .forEach(i -> assertThat(Wire.bytes(parts.get(i)))
                            .as("%s", batch.parts().get(i).subject())
                            .isEqualTo(Wire.bytes(all.get(i).run(batch.parts().get(i)))));
        }
    }

    @Test
    void otherPricesOfAMethodThatDrawsNoDaysAndOtherMarketsNeedPathsOfTheirOwn() {
        assertThat(study("market.method=resample_years").next(List.of()).batches())
                .extracting(Batch::subject)
                .containsExactly(Subject.BASE, new Subject.Lowered(6), new Subject.Raised(6));
        assertThat(study("sensitivity=null", "scenarios=[{name: Abroad, set: {market.id: other}}]")
                        .next(List.of())
                        .batches())
                .extracting(Batch::subject)
                .containsExactly(Subject.BASE, new Subject.Scenario(0));
    }
}
