package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.project.HistoryFile;
import windfall.engine.series.Series;

/** Reads a file of the test's own making, with flags as name=value. */
final class Read {
    private Read() {}

    static HistoryFile settings(String name, String... flags) {
        return ReaderSettings.read(
                name,
                ReaderSettings.ofText(Stream.of(flags)
                        .collect(Collectors.groupingBy(
                                flag -> flag.substring(0, flag.indexOf('=')),
                                Collectors.mapping(
                                        flag -> flag.substring(flag.indexOf('=') + 1), Collectors.toList())))));
    }

    static Upload bytes(byte[] file, String... flags) {
        return new Upload(List.of(new Upload.Source(settings("file", flags), () -> file)));
    }

    static Upload text(String file, String... flags) {
        return bytes(file.getBytes(StandardCharsets.UTF_8), flags);
    }

    static void assertPrices(Upload upload, String firstHour, double... prices) {
        Hourly series = upload.hours(Series.PRICE).get(0);
        assertThat(Hourly.instant(series.firstHour())).isEqualTo(Instant.parse(firstHour));
        assertThat(series.values()).containsExactly(prices, within(1e-9));
    }

    /** Sheets of rows, whose cells are text, numbers or dates. */
    static byte[] workbook(Map<String, List<List<Object>>> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "Test", "1.0")) {
            sheets.forEach((name, rows) -> {
                var sheet = workbook.newWorksheet(name);
                for (int row = 0; row < rows.size(); row++) {
                    for (int column = 0; column < rows.get(row).size(); column++) {
                        Object cell = rows.get(row).get(column);
                        if (cell instanceof LocalDateTime time) {
                            sheet.value(row, column, time);
                            sheet.style(row, column).format("dd.mm.yyyy hh:mm").set();
                        } else if (cell instanceof Number number) {
                            sheet.value(row, column, number);
                        } else {
                            sheet.value(row, column, cell.toString());
                        }
                    }
                }
            });
        }
        return bytes.toByteArray();
    }
}
