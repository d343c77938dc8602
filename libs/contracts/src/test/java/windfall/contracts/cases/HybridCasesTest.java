package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.Thorough;
import windfall.contracts.input.Documents;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.simulation.wire.DispatchGap;

/** Batteries, contracts and matching on real history, against an independent program and PTX BOA. */
class HybridCasesTest {
    private static ObjectNode project(String name, String... changes) {
        return Cases.with(Documents.read(Cases.bytes(Cases.shared("cases/" + name + ".yaml"))), changes);
    }

    private static Snapshot germany() {
        return Cases.snapshot(
                Cases.withSolar(Cases.history("DE-2023-2025"), Cases.shared("data/history/DE-2023-2025-solar.csv")));
    }

    private static Valuation assertExpected(String name, Snapshot market, String... changes) {
        Valuation result = Cases.value(project(name, changes), market);
        Cases.assertExpected(name + ".yaml", Json.MAPPER.valueToTree(result));
        return result;
    }

    @Test
    void historyWithOnePriceCanBeFittedAndReplayed() {
        History windy = Cases.synthetic().history();
        double[] flat = new double[windy.of(Series.PRICE).length];
        Arrays.fill(flat, 50);
        Valuation result = Cases.value(
                Cases.fault("three-equities", "market={id: m, method: replay}"),
                MarketFit.of(windy.with(Series.PRICE, flat)).snapshot());
        assertThat(result.operation().generators().get(0).capturePricePerMwh()).isCloseTo(50, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"solar-and-battery, 0.0001", "renewable-matching, 0.01"})
    void programmeMeetsTheExpectedFiguresAndTheFastDispatcherItsGap(String name, double most) {
        DispatchGap gap = assertExpected(name, germany(), "dispatch.check_year=2029")
                .operation()
                .dispatchGap();

        assertThat(gap.gap()).isBetween(0.0, most);
    }

    @Test
    @Thorough
    void soDoTheyWithATankAndAContract() {
        programmeMeetsTheExpectedFiguresAndTheFastDispatcherItsGap("firm-offtake", 0.03);
    }

    @Test
    void sizingMeetsPtxBoa() {
        assertExpected(
                "ptx-boa", Cases.snapshot(Cases.plainHistory(Cases.shared("data/history/AR-typical-weeks.csv"), 0)));
    }

    @Test
    @Thorough
    void sizingOfSevenCapacitiesMeetsTheExactOptimum() {
        assertExpected("hybrid-sizing", Cases.snapshot(Cases.history("DE-2025")));
    }
}
