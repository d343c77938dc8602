package windfall.contracts.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.engine.project.Project;

class QuickEstimateTest {
    private static QuickEstimate of(String example, String... changes) {
        return QuickEstimate.of(ProjectFile.read(Cases.example(example, changes)));
    }

    @Test
    void valuesTheWrittenDesignAloneAndSaysWhatItLeavesOut() {
        QuickEstimate estimate = of("starter");
        Project cut = ProjectFile.read(estimate.document()).project();
        assertThat(cut.paths()).isEqualTo(96);
        assertThat(cut.scenarios()).isEmpty();
        assertThat(cut.uncertain()).hasSize(3);
        assertThat(cut.correlations()).hasSize(1);
        assertThat(estimate.warning()).contains("96 paths, without scenarios, sensitivity, sweep");
        assertThat(estimate.uncertainKeys()).contains("solar.capex_per_kw").doesNotContain("solar.capacity_mw");
    }

    @Test
    void takesNoMorePathsThanTheProjectHas() {
        assertThat(of("starter", "simulation.paths=8").paths()).isEqualTo(8);
    }

    @Test
    void dropsARiskThatOnlyAScenarioHas() {
        QuickEstimate estimate = of(
                "starter",
                "scenarios=[{name: Contract, set: {power_contract: {price_per_mwh: 70}}}]",
                "uncertain={power_contract.price_per_mwh: {sd: 0.1}, wind.capex_per_kw: {sd: 0.1}}",
                "correlations=[{keys: [power_contract.price_per_mwh, wind.capex_per_kw], value: 0.5}]");
        assertThat(ProjectFile.read(estimate.document()).project().uncertain()).containsOnlyKeys("wind.capex_per_kw");
    }

    @Test
    void plantWithStoresGetsFewerPathsAndOneWithAThousandCellsIsStillQuick() {
        assertThat(of("refinery-contract", "simulation.paths=1000").paths()).isBetween(16, 80);
        assertThat(of("abadie-chamorro-2023").isQuick()).isTrue();
    }
}
