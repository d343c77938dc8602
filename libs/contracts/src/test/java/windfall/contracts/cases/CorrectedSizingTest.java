package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.engine.report.Valuation;

/** The kinds of wrong design that release 1.0.0's sizing picked. */
class CorrectedSizingTest {
    @ParameterizedTest
    @ValueSource(doubles = {10, 0, 35})
    void sizeThatPaysOnAllPathsIsFoundWhateverIsWritten(double written) {
        Valuation result = Cases.value(Cases.fault("sizing-gives-up", "electrolyser.capacity_mw=" + written));
        Cases.assertExpected("faults/sizing-gives-up.yaml", Json.MAPPER.valueToTree(result));
    }

    /** The first paths of these seeds err in both directions, about a design that only just pays or fails to. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void sizedDesignIsNeverWorseThanTheWrittenOneOrNone(int seed) {
        ObjectNode tree = Cases.fault("sizing-gives-up", "simulation.seed=" + seed, "electrolyser.capex_per_kw=1460");
        double written = Cases.value(Cases.with(tree, "sizing=null")).npvAdded().mean();
        assertThat(Cases.value(tree).npvAdded().mean()).isGreaterThanOrEqualTo(Math.max(0, written) - 1e-3);
    }

    /** A full tank of 10 MWh runs a fuel cell of 50 % at 5 MW for an hour. */
    @Test
    void reserveIsNoLargerThanTheTankCanBack() {
        Valuation result = Cases.value(Cases.fault("empty-reserve"));
        assertThat(result.sizing().capacities())
                .containsEntry("storage[s].fuel_cell.capacity_mw", 5.0)
                .containsEntry("storage[s].tank.capacity_mwh", 10.0);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("cannot supply"));
    }

    @Test
    void reserveIsNoLargerThanTheLineCanCarry() {
        Valuation result = Cases.value(
                Cases.fault("empty-reserve", "grid.export_limit_mw=3", "storage[s].fuel_cell.capacity_mw=50"));
        assertThat(result.sizing().capacities().get("storage[s].fuel_cell.capacity_mw"))
                .isCloseTo(3, withinPercentage(3));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("reserve"));
    }

    @Test
    void trialThatCannotBeRunIsSkipped() {
        Valuation result = Cases.value(Cases.fault("infeasible-trial"));
        assertThat(result.npv().mean())
                .isGreaterThan(Cases.value(Cases.fault("infeasible-trial", "sizing=null"))
                        .npv()
                        .mean());
    }

    @Test
    void scenarioThatCannotRunTheSizedDesignIsNamed() {
        assertThatThrownBy(() -> Cases.value(Cases.fault(
                        "infeasible-trial",
                        "storage[s].fuel_cell.reserve.capacity_price_per_mw_hour=100",
                        "scenarios=[{name: thin, set: {grid.export_limit_mw: 0.02}}]")))
                .hasMessageContaining("in the scenario 'thin'")
                .hasMessageContaining("grid.export_limit_mw");
    }
}
