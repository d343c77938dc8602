package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;

/** Random series, written in random forms and read back; and the same files, damaged. */
class RandomFormsTest {
    private static final List<String> DATES = List.of(
            "yyyy-MM-dd HH:mm",
            "dd.MM.yyyy HH:mm:ss",
            "M/d/yyyy h:mm a",
            "d/M/yy H:mm",
            "yyyy/MM/dd HH:mm",
            "d MMM yyyy HH:mm",
            "MMMM d, yyyy HH:mm",
            "yyyy-MM-dd'T'HH:mmXXX",
            "yyyyMMdd HHmm",
            "dd-MM-yyyy'|'HH:mm",
            "EEE dd.MM.yyyy HH:mm");

    private record Form(byte[] file, String zone, ZonedDateTime start, double[] prices) {}

    private static Form form(int seed) throws IOException {
        Random random = new Random(seed * 31L);
        ZoneId zone = ZoneId.of(List.of("UTC", "Europe/Berlin", "Europe/Lisbon", "America/Chicago")
                .get(random.nextInt(4)));
        ZonedDateTime start = LocalDate.parse(
                        List.of("2024-03-08", "2024-03-29", "2024-10-25", "2024-11-01", "2023-12-30")
                                .get(random.nextInt(5)))
                .atStartOfDay(zone);
        double[] prices = random.doubles(120, -50, 2500)
                .map(price -> Math.round(100 * price) / 100.0)
                .toArray();
        int minutes = random.nextInt(3) == 0 ? 15 : 60;
        boolean ending = random.nextInt(4) == 0;
        boolean xlsx = seed % 6 == 0;
        String date = DATES.get(random.nextInt(DATES.size()));
        boolean comma = random.nextBoolean();
        String number = random.nextBoolean() ? "%,.2f" : "%.2f";
        List<List<Object>> rows = new ArrayList<>();
        for (int minute = 0; minute < 60 * prices.length; minute += minutes) {
            ZonedDateTime time = start.plusMinutes(minute + (ending ? minutes : 0));
            List<Object> row = new ArrayList<>(
                    xlsx
                            ? List.of(time.toLocalDateTime())
                            : List.of(DateTimeFormatter.ofPattern(date, Locale.US)
                                    .format(time)
                                    .split("\\|", -1)));
            row.add(
                    xlsx
                            ? (Object) prices[minute / 60]
                            : String.format(comma ? Locale.GERMANY : Locale.US, number, prices[minute / 60]));
            row.add("ok");
            rows.add(row);
        }
        if (random.nextInt(3) == 0) {
            Collections.reverse(rows);
        }
        if (random.nextBoolean()) {
            rows.add(random.nextInt(rows.size()), List.of("", ""));
        }
        if (random.nextBoolean()) {
            rows.add(List.of("Total", "12345"));
        }
        List<Object> header = new ArrayList<>(List.of(
                ending ? "Interval end" : "Time",
                random.nextBoolean() ? "PRICE [€/MWH]" : "Spot price (EUR/MWh)",
                "Remark"));
        if (date.contains("|") && !xlsx) {
            header.add(0, "Date");
        }
        rows.add(0, header);
        if (random.nextBoolean()) {
            rows.addAll(0, List.of(List.of("Report for Tromsø"), List.of("Exported", "2025-01-15"), List.of("")));
        }
        String separator = List.of(",", ";", "\t").get(random.nextInt(3));
        String text = rows.stream()
                .map(row -> row.stream()
                        .map(Object::toString)
                        .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining(random.nextBoolean() ? "\n" : "\r\n"));
        String charset =
                List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252").get(random.nextInt(4));
        return new Form(
                xlsx ? Read.workbook(Map.of("Data", rows)) : text.getBytes(Charset.forName(charset)),
                zone.getId(),
                start,
                prices);
    }

    static IntStream seeds() {
        return IntStream.range(0, 200);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void seriesReadsBackAsItWasWritten(int seed) throws IOException {
        Form form = form(seed);
        Upload upload = Read.bytes(form.file(), "time_zone=" + form.zone());
        Read.assertPrices(upload, form.start().toInstant().toString(), form.prices());
        assertThat(upload.inspection().warnings()).isEmpty();
    }

    @Test
    @org.junit.jupiter.api.Timeout(120)
    void damagedFileGivesAnErrorOrAReading() throws IOException {
        Random random = new Random(1);
        byte[] marks = "0123456789,;.:-/ \"\n<>+TZ".getBytes(StandardCharsets.UTF_8);
        List<byte[]> files = new ArrayList<>(List.of(
                ("MARGINALPDBC;\n"
                                + IntStream.rangeClosed(1, 24)
                                        .mapToObj(hour -> "2024;07;04;" + hour + ";1.5;2;\n")
                                        .collect(Collectors.joining()))
                        .getBytes(StandardCharsets.UTF_8),
                "<a><TimeSeries><currency_Unit.name>EUR</currency_Unit.name><Period><start>2025-01-01T00:00Z</start><end>2025-01-01T04:00Z</end><resolution>PT60M</resolution><Point><position>1</position><price.amount>5</price.amount></Point></Period></TimeSeries></a>"
                        .getBytes(StandardCharsets.UTF_8)));
        for (int seed = 0; seed < 18; seed++) {
            files.add(form(seed).file());
        }
        int refused = 0;
        for (int trial = 0; trial < 1600; trial++) {
            byte[] good = files.get(trial % files.size());
            byte[] damaged = Arrays.copyOf(good, trial % 7 == 0 ? random.nextInt(1, good.length) : good.length);
            random.ints(1 + trial % 5, 0, trial % 3 == 0 ? Math.min(200, damaged.length) : damaged.length)
                    .forEach(at -> damaged[at] =
                            random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt());
            try {
                assertThat(Json.text(
                                Read.bytes(damaged, "time_zone=Europe/Berlin").inspection()))
                        .doesNotContain("NaN", "Infinity");
            } catch (InvalidInput clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1500);
    }
}
