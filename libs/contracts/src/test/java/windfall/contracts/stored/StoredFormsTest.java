package windfall.contracts.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import windfall.contracts.Binary;
import windfall.contracts.Cases;
import windfall.contracts.Json;
import windfall.contracts.events.Envelope;
import windfall.engine.Engine;
import windfall.engine.market.Snapshot;

/** The forms against the bytes that release 1.0.0 wrote, which its frozen database holds. */
class StoredFormsTest {
    private static final String DUMP = dump();

    private static String dump() {
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(Cases.FROZEN.resolve("database.sql.gz")))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode firstRow(String table) {
        int start = DUMP.indexOf("$rows$", DUMP.indexOf("insert into " + table + " ")) + "$rows$".length();
        return Json.read(DUMP.substring(start, DUMP.indexOf("$rows$", start)), JsonNode.class)
                .get(0);
    }

    private static byte[] blob(String table, String column) {
        return HexFormat.of().parseHex(firstRow(table).get(column).asText().substring(2));
    }

    @Test
    void unchangedHistoryKeepsItsHash() {
        Snapshot snapshot =
                StoredSnapshot.read(StoredSnapshot.bytes(StoredSnapshot.read(blob("model_data", "snapshot"))));
        assertThat(StoredHistory.hash(snapshot.history(), "UTC", "EUR"))
                .isEqualTo(firstRow("stored_market").get("content_hash").asText());
    }

    @Test
    void snapshotIsWrittenAgainWithEveryKeyItHad() {
        byte[] old = blob("model_data", "snapshot");
        ObjectNode again = Binary.read(StoredSnapshot.bytes(StoredSnapshot.read(old)), ObjectNode.class);
        assertThat(again.remove("format").asInt()).isPositive();
        assertThat(again).isEqualTo(Binary.read(old, ObjectNode.class));
    }

    @Test
    void runHoursAndModelOpen() {
        assertThat(StoredProgress.read(blob("run", "npv")).paths()).isEqualTo(32);
        assertThat(StoredRequest.read(firstRow("run").get("request").asText())
                        .document()
                        .path("name")
                        .asText())
                .isEqualTo("Frozen valuation");
        assertThat(StoredHours.read(blob("hour_block", "content")).hours()).hasSize(720);
        assertThat(StoredModel.read(firstRow("model_version")
                                .get("document")
                                .asText()
                                .getBytes(StandardCharsets.UTF_8))
                        .fidelity()
                        .methods())
                .containsKeys("empirical", "jump_diffusion");
    }

    @Test
    void laterFormatAndMissingKeyAreRefused() {
        ObjectNode progress = Binary.read(blob("run", "npv"), ObjectNode.class);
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
