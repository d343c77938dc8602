package windfall.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.contracts.Json;
import windfall.contracts.input.ReaderSettings;
import windfall.reading.Upload;

/** How the time to read a file grows with its rows. */
final class ReadingCosts {
    private static final int ROWS = 35_000;

    private ReadingCosts() {}

    static void measure() throws IOException {
        for (String format : List.of("CSV", "gzip", "JSON")) {
            byte[] small = file(format, ROWS);
            byte[] large = file(format, 10 * ROWS);
            double[] ratios = DoubleStream.generate(() -> seconds(large, 1) / seconds(small, 10))
                    .limit(4)
                    .toArray();
            Benchmarks.print(
                    "reading ten times the rows: " + format, StatUtils.percentile(ratios, 1, 3, 50), "times as long");
        }
    }

    private static byte[] file(String format, int rows) throws IOException {
        boolean json = format.equals("JSON");
        Instant first = Instant.parse("2015-01-01T00:00:00Z");
        byte[] text = IntStream.range(0, rows)
                .mapToObj(row -> String.format(
                        Locale.ROOT,
                        json ? "{\"time\": \"%s\", \"price EUR/MWh\": %d.5}" : "%s,%d.5",
                        first.plusSeconds(900L * row),
                        row % 97))
                .collect(Collectors.joining(json ? "," : "\n", json ? "[" : "time,price EUR/MWh\n", json ? "]" : ""))
                .getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = format.equals("gzip") ? new GZIPOutputStream(bytes) : bytes) {
            out.write(text);
        }
        return bytes.toByteArray();
    }

    private static double seconds(byte[] file, int times) {
        long start = System.nanoTime();
        for (int i = 0; i < times; i++) {
            var unused = new Upload(List.of(
                    new Upload.Source(ReaderSettings.read("file", Json.MAPPER.createObjectNode()), () -> file)));
        }
        return (System.nanoTime() - start) / 1e9 / times;
    }
}
