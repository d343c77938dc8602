package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static windfall.reading.Read.*;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Series;

/** Faults that have been reported against other tools, and the ways in which a file can be ambiguous or hostile. */
class KnownFaultsTest {
    private static final String BERLIN = "time_zone=Europe/Berlin";

    private static String series(int sequence, String curve, String resolution, String... points) {
        return "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><classificationSequence_AttributeInstanceComponent.position>"
                + sequence
                + "</classificationSequence_AttributeInstanceComponent.position><curveType>" + curve
                + "</curveType><Period><timeInterval><start>2025-01-01T00:00Z</start><end>2025-01-01T04:00Z</end></timeInterval><resolution>"
                + resolution + "</resolution>"
                + Stream.of(points)
                        .map(point -> point.replaceAll(
                                "(.*)=(.*)", "<Point><position>$1</position><price.amount>$2</price.amount></Point>"))
                        .collect(Collectors.joining())
                + "</Period></TimeSeries>";
    }

    private static String document(String... series) {
        return "<Publication_MarketDocument xmlns='urn:x'>" + String.join("", series) + "</Publication_MarketDocument>";
    }

    @Test
    void pointsOmittedFromAnA03CurveRepeatTheOneBefore() {
        assertPrices(text(document(series(1, "A03", "PT60M", "1=10", "3=30"))), "2025-01-01T00:00:00Z", 10, 10, 30, 30);
        assertThat(text(document(series(1, "A01", "PT60M", "1=10", "3=30")))
                        .inspection()
                        .series()
                        .get(0)
                        .missingHours())
                .isEqualTo(1);
    }

    @Test
    void ofTwoAuctionsTheFirstSequenceIsRead() {
        String both = document(series(2, "A03", "PT15M", "1=99"), series(1, "A03", "PT60M", "1=10"));
        assertPrices(text(both), "2025-01-01T00:00:00Z", 10, 10, 10, 10);
        assertPrices(text(both, "where=Sequence=2"), "2025-01-01T00:00:00Z", 99, 99, 99, 99);
        assertPrices(
                text("MTU (UTC),Sequence,Price (EUR/MWh)\n"
                        + IntStream.range(0, 12)
                                .mapToObj(i -> "2025-01-01 0%d:00,Sequence %d,%d\n".formatted(i / 2, 2 - i % 2, i))
                                .collect(Collectors.joining())),
                "2025-01-01T00:00:00Z",
                1,
                3,
                5,
                7,
                9,
                11);
    }

    @Test
    void quarterHoursAreAveragedAndEnergyIsSummed() {
        Upload upload = text(
                "time,price_eur_mwh,Wind [kWh]\n2025-01-01T00:00Z,8,4000\n2025-01-01T01:00Z,9,4000\n"
                        + IntStream.range(0, 4)
                                .mapToObj(i -> "2025-01-01T02:%02dZ,%d,500\n".formatted(15 * i, 10 * i))
                                .collect(Collectors.joining()),
                "wind_capacity_mw=10");
        assertPrices(upload, "2025-01-01T00:00:00Z", 8, 9, 15);
        assertThat(upload.hours(Series.WIND).get(0).values())
                .containsExactly(new double[] {0.4, 0.4, 0.2}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01:00;1|02:00;2|02:00;3|03:00;4",
                "01:00;1|02:00;2|03:00;4|02:00;3",
                "03:00;4|02:00;3|02:00;2|01:00;1"
            })
    void repeatedAutumnHourIsTwoHoursInTheirOrder(String rows) {
        assertPrices(
                text("Zeit;Preis [EUR/MWh]\n27.10.2024 " + rows.replace("|", "\n27.10.2024 "), BERLIN),
                "2024-10-26T23:00:00Z",
                1,
                2,
                3,
                4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Hour ending;Price EUR/MWh|2024-01-15 01:00;5|2024-01-15 02:00;6",
                "Date;Hour ending;Price EUR/MWh|2024-01-15;1;5|2024-01-15;2;6",
                "Date;Hour;Price EUR/MWh|2024-01-15;0;5|2024-01-15;1;6",
                "Bis;Von;Price EUR/MWh|2024-01-15 01:00;2024-01-15 00:00;5|2024-01-15 02:00;2024-01-15 01:00;6",
                "Time;Price EUR/MWh|2024-01-15 00:00-01:00;5|2024-01-15 01:00-02:00;6",
                "Year;Month;Day;Hour;Price EUR/MWh|2024;1;15;0;5|2024;1;15;1;6",
                "Time (UTC);Price EUR/MWh|2024-01-14 23:00;5|2024-01-15;6",
                "timestamp;Price EUR/MWh|1705273200;5|1705276800;6",
                "Date;From;To;Price ct/kWh|15-Jan-24;12:00 AM;1:00 AM;0,5|15-Jan-24;1:00 AM;2:00 AM;0,6"
            })
    void pricesAreNeverAnHourOff(String table) {
        assertPrices(text(table.replace('|', '\n'), BERLIN), "2024-01-14T23:00:00Z", 5, 6);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-31, 23, 2024-03-30T23:00:00Z",
        "2024-10-27, 25, 2024-10-26T22:00:00Z",
        "2024-06-13, 24, 2024-06-12T22:00:00Z"
    })
    void numberedHoursRunThroughTheDayInEveryLayout(String day, int hours, String first) {
        double[] prices =
                IntStream.rangeClosed(1, hours).mapToDouble(hour -> 10 + hour).toArray();
        Function<IntFunction<String>, String> each =
                cell -> IntStream.rangeClosed(1, hours).mapToObj(cell).collect(Collectors.joining());
        assertPrices(
                text(
                        "Date,Hour,Price (EUR/MWh)\n" + each.apply(hour -> day + "," + hour + "," + (10 + hour) + "\n"),
                        BERLIN),
                first,
                prices);
        assertPrices(
                text(
                        "Prices in EUR/MWh\nDate" + each.apply(hour -> ",H" + hour) + "\n" + day
                                + each.apply(hour -> "," + (10 + hour)),
                        BERLIN),
                first,
                prices);
        assertPrices(
                text(
                        "MARGINALPDBC;\n"
                                + each.apply(hour -> day.replace('-', ';') + ";" + hour + ";0;" + (10 + hour) + ";\n")
                                + "*",
                        "column=spain"),
                first,
                prices);
    }

    @Test
    void thousandsMarkIsNeverTakenForADecimalMark() {
        String table = "time;Preis [EUR/MWh]\n2024-01-01T00:00Z;1.234\n2024-01-01T01:00Z;";
        assertPrices(text(table + "12,5"), "2024-01-01T00:00:00Z", 1234, 12.5);
        assertPrices(text(table + "12.5"), "2024-01-01T00:00:00Z", 1.234, 12.5);
        assertThatThrownBy(() -> text(table + "2.500")).hasMessageContaining("--decimal-mark comma");
        assertPrices(text(table + "2.500", "decimal_mark=comma"), "2024-01-01T00:00:00Z", 1234, 2500);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "time,price_eur_mwh|2024-01-01 00:00,5 ~ --time-zone UTC",
                "time,price_eur_mwh|01/02/2024 00:00Z,5 ~ --date-order mdy",
                "time,DK1 EUR/MWh,DK2 EUR/MWh|2024-01-01T00:00Z,5,6 ~ --column 'DK2 EUR/MWh'",
                "time,x|2024-01-01T00:00Z,5 ~ --kind price",
                "time,price|2024-01-01T00:00Z,0.08 ~ --unit 'per kWh'",
                "time,price_eur_mwh|2024-01-01T00:00Z,5,5 ~ line 2: has more cells",
                "time,price_eur_mwh|2024-01-01T00:00Z,5|2024-01-01T01:00Z,6|2024-01-01T02:00Z,7x ~ line 4: '7x'",
                "time,price_eur_mwh|2024-02-30T00:00Z,5 ~ line 2: '2024-02-30T00:00Z' is not a date",
                "day (UTC),price_eur_mwh|2024-01-01,5|2024-01-02,5|2024-01-03,5 ~ more than an hour apart",
                "time (CET/CEST),price_eur_mwh|2024-03-31 01:00,5|2024-03-31 02:00,5 ~ does not have",
                "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a> ~ DOCTYPE"
            })
    void whatTheFileLeavesOpenIsAnErrorThatNamesTheFix(String table, String message) {
        assertThatThrownBy(() -> text(table.replace('|', '\n')))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void longTableIsSplitByItsLabels() {
        String table = "time,area,series,unit,value\n"
                + IntStream.range(0, 6)
                        .mapToObj(hour ->
                                "2024-01-01T0%1$d:00Z,DK1,Spot price,EUR/MWh,%1$d1\n2024-01-01T0%1$d:00Z,DK2,Spot price,EUR/MWh,7\n2024-01-01T0%1$d:00Z,DK1,Wind,MW,50\n"
                                        .formatted(hour))
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> text(table)).hasMessageContaining("--where area=DK2");
        Upload upload = text(table, "where=AREA=dk1", "wind_capacity_mw=2024-01-01=100,2024-01-02=340");
        assertPrices(upload, "2024-01-01T00:00:00Z", 1, 11, 21, 31, 41, 51);
        assertThat(upload.hours(Series.WIND).get(0).values()[5]).isCloseTo(50 / 150.0, within(1e-12));
    }

    @Test
    void doubtfulRowsAreNamed() {
        assertThat(
                        text("time,wind_capacity_factor\n2024-01-01T00:00Z,0.5\n2024-01-01T00:00Z,0.6\n2024-01-01T01:00Z,1.2\n2024-01-01T04:00Z,0.1")
                                .inspection()
                                .warnings())
                .hasSize(3)
                .anyMatch(warning -> warning.contains("disagree") && warning.contains("T00:00"))
                .anyMatch(warning -> warning.contains("above 1") && warning.contains("T01:00"))
                .anyMatch(warning -> warning.contains("2 hours from 2024-01-01T02:00"));
    }

    /** The turbine of Loisel et al. (2015). */
    @Test
    void windSpeedGoesToTheHubAndThroughThePowerCurve() {
        String table = "time,Wind speed 50m [m/s]\n"
                + IntStream.range(0, 5)
                        .mapToObj(i -> "2024-01-01T0%d:00Z,%s\n"
                                .formatted(i, List.of(2.7, 7, 11.22, 25, 25.1).get(i)))
                        .collect(Collectors.joining());
        DoubleUnaryOperator cubic =
                speed -> (Math.pow(speed, 3) - Math.pow(2.77, 3)) / (Math.pow(11.22, 3) - Math.pow(2.77, 3));
        assertThat(text(table, "turbine_speeds=2.77,11.22,25")
                        .hours(Series.WIND)
                        .get(0)
                        .values())
                .containsExactly(new double[] {0, cubic.applyAsDouble(7), 1, 1, 0}, within(1e-12));
        assertThat(text(table, "turbine_speeds=2.77,11.22,25", "hub_height_m=100")
                        .hours(Series.WIND)
                        .get(0)
                        .values()[1])
                .isCloseTo(cubic.applyAsDouble(7 * Math.pow(2, 0.143)), within(1e-12));
        assertThat(text(table, "power_curve=3=0,11=4000,25=4000")
                        .hours(Series.WIND)
                        .get(0)
                        .values())
                .containsExactly(new double[] {0, 0.5, 1, 1, 0}, within(1e-12));
        assertThat(text(table, "power_curve=3=0,11=4000,25=4000,25=0")
                        .hours(Series.WIND)
                        .get(0)
                        .values())
                .as("a doubled speed is a step")
                .containsExactly(new double[] {0, 0.5, 1, 1, 0}, within(1e-12));
        assertThatThrownBy(() -> text(table, "power_curve=3=0,12=2300,25=2350", "wind_capacity_mw=2.3")
                        .hours(Series.WIND))
                .hasMessageContainingAll("wind_capacity_mw", "2.35");
        assertThatThrownBy(() -> text(table).hours(Series.WIND)).hasMessageContaining("--turbine-speeds");
    }

    @Test
    void sheetsAreJoinedUnlessTheyDisagree() throws IOException {
        BiFunction<Integer, Double, List<List<Object>>> sheet = (hour, price) -> List.of(
                List.of("Time (UTC)", "Price (EUR/MWh)"),
                List.of(LocalDateTime.of(2024, 1, 1, hour, 0), price),
                List.of(LocalDateTime.of(2024, 1, 1, hour + 1, 0), 1.234));
        assertPrices(
                bytes(workbook(Map.of(
                        "Cover", List.of(List.of("Notes")), "a", sheet.apply(0, 5.0), "b", sheet.apply(2, 6.0)))),
                "2024-01-01T00:00:00Z",
                5,
                1.234,
                6,
                1.234);
        byte[] rivals = workbook(Map.of("DK1", sheet.apply(0, 5.0), "DK2", sheet.apply(0, 6.0)));
        assertThatThrownBy(() -> bytes(rivals)).hasMessageContaining("--sheet DK2");
        assertPrices(bytes(rivals, "sheet=dk2"), "2024-01-01T00:00:00Z", 6, 1.234);
    }

    @Test
    void workbookThatUnpacksBeyondTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            for (int megabyte = 0; megabyte < 410; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> bytes(bomb.toByteArray())).hasMessageContaining("unpacks to over the limit");
    }
}
