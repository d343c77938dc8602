package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.reading.OneDay.each;
import static windfall.reading.OneDay.utf8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.checks.InvalidInput;

/** Files that are too large, too deep or damaged give a clear refusal, and nothing else. */
class HostileFilesTest {
    @Test
    void archiveThatUnpacksPastTheLimitIsRefusedWhateverSizeItStates() throws IOException {
        byte[] large = new byte[ReaderSettings.MAX_UPLOAD_BYTES + 1];
        byte[] zip = OneDay.zip(Map.of("a.csv", large));
        assertThatThrownBy(() -> Read.bytes(OneDay.gzip(large))).hasMessageContaining("unpacks to over the limit");
        assertThatThrownBy(() -> Read.bytes(zip)).hasMessageContaining("unpacks to over the limit");
        ByteBuffer fields = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        // The last record says where the directory starts, whose entry has the unpacked size.
        fields.putInt(fields.getInt(zip.length - 6) + 24, 100);
        assertThatThrownBy(() -> Read.bytes(zip)).hasMessageContaining("unpacks to over the limit");
    }

    @Test
    void nestedArchivesAreRefused() throws IOException {
        byte[] inner = OneDay.zip(Map.of("a.csv", OneDay.csv()));
        for (byte[] outer : List.of(
                OneDay.zip(Map.of("inner.csv", inner)), OneDay.gzip(inner), OneDay.gzip(OneDay.gzip(OneDay.csv())))) {
            assertThatThrownBy(() -> Read.bytes(outer)).hasMessageContaining("holds another archive");
        }
    }

    @Test
    void deepOrHugeJsonIsRefused() {
        assertThatThrownBy(() -> Read.text("[".repeat(1_000_000))).hasMessageContaining("nested over the limit");
        assertThatThrownBy(() -> Read.text("[" + "{},".repeat(1_000_000) + "{}]"))
                .hasMessageContaining("over the limit of 2000000 values");
    }

    @Test
    void deepOrHugeXmlIsRefused() {
        assertThatThrownBy(() -> Read.text("<a>".repeat(100_000))).hasMessageContaining("nested over the limit");
        assertThatThrownBy(() -> Read.text("<a>" + "<b/>".repeat(3_000_000) + "</a>"))
                .hasMessageContaining("2000000 values");
        assertThatThrownBy(() -> Read.text("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"))
                .hasMessageContaining("DOCTYPE");
    }

    /** A decoder that believed such a count would ask for gigabytes. */
    @Test
    void parquetWithAHugeCountAnywhereIsRefusedOrRead() {
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (String name : List.of("old-stamps", "dates-decimals-gaps", "lz4-delta")) {
            byte[] sound = SiteFilesTest.parquet(name);
            for (int at = 4; at < sound.length - 12; at++) {
                byte[] file = sound.clone();
                ByteBuffer.wrap(file).putInt(at, 0xffffff7f);
                long before = thread.getCurrentThreadAllocatedBytes();
                try {
                    Read.bytes(file, "time_zone=UTC");
                } catch (InvalidInput damaged) {
                    refused++;
                }
                assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                        .as("%s at %d", name, at)
                        .isLessThan(150_000_000);
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }

    @Test
    void damagedFileOfAnyFormatGivesARefusalOrAReading() throws IOException {
        List<byte[]> files =
                new ArrayList<>(Stream.concat(FormatsTest.jsonForms().stream(), FormatsTest.solarFiles().stream())
                        .map(OneDay::utf8)
                        .toList());
        SiteFilesTest.forms().forEach(form -> files.add(utf8(form)));
        SiteFilesTest.parquetFiles().forEach(name -> files.add(SiteFilesTest.parquet(name)));
        files.addAll(List.of(
                OneDay.xls(),
                OneDay.gzip(OneDay.csv()),
                OneDay.zip(Map.of("a.csv", OneDay.csv(), "b.txt", utf8("A note."))),
                utf8("<table><tr><td>time<td>price EUR/MWh" + each("<tr><td>ISO<td>PRICE", "")),
                utf8("1,town,2023,50,24\nA note\nSpeed,Direction\nm/s,Degrees\n100,100\n" + each("8,HOUR", "\n")),
                utf8("Time Zone,-6\nYear,Month,Day,Hour,Minute,wind MW\n" + each("2024,3,10,HOUR,30,PRICE", "\n"))));
        String letters = "0123456789,.:;-\"'{}[] \n\tTZe#*<>/";
        Random random = new Random(1);
        int read = 0;
        int rounds = Boolean.getBoolean("thorough") ? 100_000 : 4000;
        for (int round = 0; round < rounds; round++) {
            byte[] file = files.get(round % files.size()).clone();
            for (int change = random.nextInt(4); change >= 0; change--) {
                int at = random.nextInt(random.nextBoolean() ? file.length : Math.min(200, file.length));
                file[at] = random.nextInt(8) == 0
                        ? (byte) random.nextInt()
                        : (byte) letters.charAt(random.nextInt(letters.length()));
            }
            try {
                Upload upload = Read.bytes(
                        Arrays.copyOf(file, random.nextInt(10) == 0 ? random.nextInt(file.length) : file.length),
                        "time_zone=UTC");
                read += upload.inspection().series().isEmpty() ? 0 : 1;
            } catch (InvalidInput refused) {
                assertThat(refused.getMessage()).doesNotContain("Exception", "java.");
            } catch (RuntimeException crash) {
                throw new AssertionError(
                        "Round " + round + ": "
                                + new String(file, 0, Math.min(400, file.length), StandardCharsets.ISO_8859_1),
                        crash);
            }
        }
        assertThat(read).isBetween(rounds / 10, rounds * 9 / 10);
    }
}
