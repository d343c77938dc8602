package windfall.contracts.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.contracts.Frozen.FIRST;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import windfall.contracts.Binary;
import windfall.contracts.events.Envelope;
import windfall.engine.Engine;
import windfall.engine.markets.Snapshot;

/** The forms against the bytes that release 1.0.0 wrote, which its frozen database holds. */
class StoredFormsTest {

    @Test
    void unchangedHistoryKeepsItsHash() {
        Snapshot snapshot =
                StoredSnapshot.read(StoredSnapshot.bytes(StoredSnapshot.read(FIRST.blob("model_data", "snapshot"))));
        assertThat(StoredHistory.hash(snapshot.history(), "UTC", "EUR"))
                .isEqualTo(FIRST.firstRow("stored_market").get("content_hash").asText());
    }

    @Test
    void snapshotIsWrittenAgainWithEveryKeyItHad() {
        byte[] old = FIRST.blob("model_data", "snapshot");
        ObjectNode again = Binary.read(StoredSnapshot.bytes(StoredSnapshot.read(old)), ObjectNode.class);
        assertThat(again.remove("format").asInt()).isPositive();
        assertThat(again).isEqualTo(Binary.read(old, ObjectNode.class));
    }

    @Test
    void runHoursAndModelOpen() {
        assertThat(StoredProgress.read(FIRST.blob("run", "npv")).paths()).isEqualTo(32);
        assertThat(StoredRequest.read(FIRST.firstRow("run").get("request").asText())
                        .document()
                        .path("name")
                        .asText())
                .isEqualTo("Frozen valuation");
        assertThat(StoredHours.read(FIRST.blob("hour_block", "content")).hours())
                .hasSize(720);
        assertThat(StoredModel.read(FIRST.firstRow("model_version")
                                .get("document")
                                .asText()
                                .getBytes(StandardCharsets.UTF_8))
                        .fidelity()
                        .methods())
                .containsKeys("empirical", "jump_diffusion");
    }

    @Test
    void laterFormatAndMissingKeyAreRefused() {
        ObjectNode progress = Binary.read(FIRST.blob("run", "npv"), ObjectNode.class);
        assertThatThrownBy(() ->
                        StoredProgress.read(Binary.bytes(progress.deepCopy().put("format", 99))))
                .hasMessageContaining("format 99");
        assertThatThrownBy(() -> StoredProgress.read(Binary.bytes(progress.without("sum"))))
                .hasMessageContaining("'sum'");
    }

    @Test
    void engineVersionIsReadWhateverTheRestOfTheMessageIs() {
        assertThat(Envelope.isOfThisEngine(Binary.bytes(Map.of("engine_version", "0.9", "batch", "of another shape"))))
                .isFalse();
        assertThat(Envelope.isOfThisEngine(Binary.bytes(Map.of("engine_version", Engine.VERSION))))
                .isTrue();
        assertThat(Stream.of("0.9", Engine.VERSION, "1.10.0").map(Engine::isNewerThan))
                .containsExactly(true, false, false);
    }
}
