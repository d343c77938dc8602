package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import windfall.contracts.Cases;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.statistics.Sums;

class RefitTest {

    @Test
    void fitThatKeepsAnEarlierFidelityHasTheSnapshotOfAFirstFit() {
        History history = Cases.synthetic().history().slice(0, 8800).only(List.of(Series.WIND));
        MarketFit first = MarketFit.of(history);
        double[] prices = history.price().clone();
        prices[100] += 50;
        History corrected = history.with(Series.PRICE, prices);
        assertThat(first.isNear(corrected)).isTrue();
        assertThat(first.isNear(history.slice(24, 8800))).isTrue();
        assertThat(first.isNear(history.slice(240, 8800))).isFalse();
        assertThat(first.isNear(history.with(Series.PRICE, Sums.times(prices, 1.01))))
                .isFalse();
        MarketFit quick = MarketFit.of(corrected, Optional.of(first));
        assertThat(quick.main().fidelity()).isSameAs(first.main().fidelity());
        assertThat(StoredSnapshot.bytes(quick.snapshot()))
                .isEqualTo(StoredSnapshot.bytes(MarketFit.of(corrected).snapshot()))
                .isNotEqualTo(StoredSnapshot.bytes(first.snapshot()));
    }
}
