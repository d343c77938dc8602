package windfall.markets.models;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FitTurnsTest {

    @Test
    void marketWaitsOnlyForItselfOrForMemory() {
        FitTurns turns = new FitTurns();
        assertThat(turns.tryTake("long", 40)).isTrue();
        assertThat(turns.tryTake("short", 2)).isTrue();
        assertThat(turns.tryTake("short", 2)).isFalse();
        assertThat(turns.tryTake("also long", 40)).isFalse();
        turns.giveBack("long");
        assertThat(turns.tryTake("also long", 40)).isTrue();
    }
}
