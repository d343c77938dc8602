package windfall.reading;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;

/** One day's prices, from 40.5 up by 1 each hour, in the forms that files have. */
final class OneDay {
    static final double[] PRICES =
            IntStream.range(0, 24).mapToDouble(hour -> 40.5 + hour).toArray();
    static final String FIRST_HOUR = "2024-01-15T00:00:00Z";

    private OneDay() {}

    /** Each hour's text, joined. In the form, ISO, LOCAL, UNIX, HOUR and PRICE stand for that hour's own. */
    static String each(String form, String between) {
        return IntStream.range(0, 24)
                .mapToObj(hour -> {
                    Instant time = Instant.parse(FIRST_HOUR).plusSeconds(3600L * hour);
                    return form.replace("ISO", time.toString())
                            .replace("LOCAL", time.plusSeconds(7200).toString().substring(0, 16))
                            .replace("UNIX", Long.toString(time.getEpochSecond()))
                            .replace("HOUR", String.format(Locale.ROOT, "%02d", hour))
                            .replace("PRICE", Double.toString(PRICES[hour]));
                })
                .collect(Collectors.joining(between));
    }

    /** A form within angle brackets is repeated for each hour, with commas between, and single quotes become double ones. */
    static String json(String form) {
        return Pattern.compile("<([^>]*)>")
                .matcher(form)
                .replaceAll(part -> each(part.group(1), ", "))
                .replace('\'', '"');
    }

    static byte[] csv() {
        return utf8("time,price (EUR/MWh)\n" + each("ISO,PRICE", "\n"));
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] xls() throws IOException {
        try (HSSFWorkbook workbook = new HSSFWorkbook()) {
            workbook.createSheet("About").createRow(0).createCell(0).setCellValue("Day-ahead");
            var sheet = workbook.createSheet("Data");
            var date = workbook.createCellStyle();
            date.setDataFormat(workbook.createDataFormat().getFormat("dd.mm.yyyy hh:mm"));
            var header = sheet.createRow(2);
            header.createCell(1).setCellValue("Time (UTC)");
            header.createCell(2).setCellValue("Price (EUR/MWh)");
            for (int hour = 0; hour < 24; hour++) {
                var row = sheet.createRow(3 + hour);
                row.createCell(1).setCellValue(LocalDateTime.of(2024, 1, 15, hour, 0));
                row.getCell(1).setCellStyle(date);
                row.createCell(2).setCellFormula("40.5+" + hour);
            }
            workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }
}
