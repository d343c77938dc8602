package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.engine.report.Valuation;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Many publishers leave out 29 February. */
class LeapDayTest {
    private static final int LEAP_DAY = 24 * (31 + 28);

    /** The price is 100 before the missing day, and 10 after it. */
    private static Valuation replay(int firstMissing) {
        double[] price = IntStream.range(0, 8784)
                .mapToDouble(hour -> hour < firstMissing ? 100 : 10)
                .toArray();
        double[] wind = IntStream.range(0, 8784)
                .mapToDouble(hour -> hour >= firstMissing && hour < firstMissing + 24 ? Double.NaN : 0.5)
                .toArray();
        History history = new History(
                24 * LocalDate.of(2024, 1, 1).toEpochDay(), 0, Map.of(Series.PRICE, price, Series.WIND, wind));
        return Cases.value(
                (ObjectNode)
                        Documents.parse(
                                "{start_year: 2029, lifetime_years: 1, market: {id: m, method: replay}, wind: {capacity_mw: 2, capex_per_kw: 100}, finance: {discount_rate: 0}}"),
                Cases.snapshot(history));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6, -9})
    void yearWithoutItIsUsedOnAnyClock(int hoursBehind) {
        int before = LEAP_DAY + hoursBehind;
        assertThat(replay(before).years().get(0).earnings().margin())
                .isCloseTo(100 * before + 10 * (8760 - before), within(0.01));
    }

    @Test
    void anyOtherMissingDayIsStillAGap() {
        assertThatThrownBy(() -> replay(LEAP_DAY + 48)).hasMessageContaining("no gap of over 3 hours");
    }
}
