package windfall.reading.screening;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import windfall.contracts.events.HistoryChange;

class ChangesTest {

    @Test
    void addedHoursDrawAWarningOnlyIfTheyMoveAStoredMeanByOverATenth() {
        assertThat(Changes.warning(new HistoryChange("price", 720, 0, 80.0, 120.0, null)))
                .hasValueSatisfying(
                        text -> assertThat(text).startsWith(Changes.WARNING).contains("adding 720 hours"));
        assertThat(Changes.warning(new HistoryChange("price", 720, 0, 80.0, 85.0, null)))
                .isEmpty();
        assertThat(Changes.warning(new HistoryChange("price", 720, 0, null, 85.0, null)))
                .isEmpty();
    }
}
