package windfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import windfall.contracts.Json;
import windfall.contracts.events.Progress;

class ProgressLinesTest {
    private static JsonNode ofThreeHours(int second) {
        return Json.MAPPER.valueToTree(new Progress(
                second / 10_800.0, 0, 1000, null, null, second < 2 ? null : Long.valueOf(10_800 - second)));
    }

    @Test
    void logOfALongRunSoonSaysTheTimeLeftAndThenOnceAMinute() {
        ProgressLines lines = new ProgressLines();
        assertThat(IntStream.range(0, 270)
                        .filter(second ->
                                lines.forLog(ofThreeHours(second), second).isPresent()))
                .containsExactly(0, 10, 20, 40, 80, 140, 200, 260);
        assertThat(ProgressLines.line(ofThreeHours(0))).endsWith("  0 %");
        assertThat(ProgressLines.line(ofThreeHours(600))).endsWith("  6 %, about 2 h 50 min left");
        assertThat(ProgressLines.line(ofThreeHours(10_770))).endsWith("about 30 s left");
    }
}
