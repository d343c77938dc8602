package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.reading.OneDay.each;
import static windfall.reading.OneDay.json;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.series.Series;

/** What yield tools, masts and reports write. */
class SiteFilesTest {

    private static List<String> columns(Upload upload) {
        return upload.inspection().series().stream()
                .map(series -> series.kind() + " " + series.column())
                .toList();
    }

    private static void assertOneDay(Upload upload) {
        Read.assertPrices(upload, OneDay.FIRST_HOUR, OneDay.PRICES);
    }

    private static Instant firstHour(String file, String... flags) {
        return Read.text(file, flags).inspection().series().get(0).firstHour();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "WindVel (m/s),EArray (kW),E_Grid (kW),IL Pmax (kW)|E_Grid (kW)",
                "Wind Speed (m/s),DC Array Output (W),AC System Output (W),Cell Temperature (C)|AC System Output (W)",
                "windspeed,global_horizontal_irradiance,actual_dc_power,grid_power|grid_power",
                "Wind speed (m/s),POA (W/m2),Active power (kW),Reactive power (kvar)|Active power (kW)"
            })
    void solarParkGivesItsOutputAtTheGridAndNotItsWeather(String headers, String output) {
        Upload upload = Read.text("time," + headers + "\n" + each("ISO,3,PRICE,PRICE,PRICE", "\n"));
        assertThat(columns(upload)).containsExactly("solar_power " + output);
    }

    @Test
    void turbinesPowerIsNoSolarForAPyranometerBesideIt() {
        String file = "time,Wind speed (m/s),GHI (W/m2),Power (kW)\n" + each("ISO,3,100,PRICE", "\n");
        assertThat(columns(Read.text(file, "column=Power", "wind_capacity_mw=1")))
                .containsExactly("wind_power Power (kW)");
        assertThat(columns(Read.text(file, "turbine_speeds=3,12,25"))).containsExactly("wind_speed Wind speed (m/s)");
    }

    @Test
    void kindAndColumnGiveWhatTheyNameAndSayWhatTheyLeave() {
        String file = "time,price (EUR/MWh),wind (MW),solar (MW)\n" + each("ISO,PRICE,5,7", "\n");
        Upload upload = Read.text(file, "kind=solar_power");
        assertThat(columns(upload)).containsExactly("solar_power solar (MW)");
        assertThat(upload.inspection().warnings())
                .anyMatch(text -> text.contains("'price (EUR/MWh)' with a further --column"));
        assertThat(upload.warnings()).isEmpty();
        assertThat(columns(Read.text(file, "column=wind"))).containsExactly("wind_power wind (MW)");
        assertThatThrownBy(() -> Read.text(file, "kind=wind_speed"))
                .hasMessageContaining("No column can be wind_speed");
    }

    @Test
    void choiceOfOneColumnNamesTheOthersToo() {
        assertThatThrownBy(
                        () -> Read.text("time,price,wind north (MW),wind south (MW)\n" + each("ISO,PRICE,5,7", "\n")))
                .hasMessageContaining("--column 'wind north (MW)' --column price,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TOA5,mast,CR1000,7\nTIMESTAMP,RECORD,WS80,WS80,Dir78,AirT\nTS,RN,meters/second,meters/second,Deg,Deg C\n,,Avg,Std,WVc,Smp",
                "Date/Time,RECORD,Spd80mS,Spd80mSStd,Dir78mS,T2m",
                "Timestamp,No,Ch1_Anem_80.00m_S_Avg_m/s,Ch1_Anem_80.00m_S_Max_m/s,Ch13_Vane_78.00m_S_Avg_Deg,Ch14_Analog_2.00m_S_Avg_C"
            })
    void mastGivesItsMeanSpeedAtTheHeightThatItStates(String header) {
        Upload upload = Read.text(
                header + "\n" + each("ISO,HOUR,6,1,200,4", "\n"),
                "power_curve=0=0,24=1",
                "hub_height_m=160",
                "shear_exponent=1");
        assertThat(upload.hours(Series.WIND).get(0).values()).hasSize(24).containsOnly(0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "All hours are Eastern Standard Time (EST)|05:00",
                "Times are in EPT|04:00",
                "Time zone: Pacific Prevailing Time|07:00",
                "Intervals in CST|06:00",
                "Offset from UTC (min): -180|03:00",
                "Lat=40.1 Lon=-30.2 Timezone=-02.0   (made by a model)|02:00",
                "Report created 9:15 PST, by the hour|04:00"
            })
    void zoneAboveTheTableComesBeforeTheSetting(String note, String hour) {
        assertThat(firstHour(
                        note + "\ntime,price\n" + each("2024-07-15 HOUR:00,PRICE", "\n"), "time_zone=America/New_York"))
                .isEqualTo("2024-07-15T" + hour + ":00Z");
    }

    @Test
    void americasInitialsDoNotCountAgainstAZoneOfAsia() {
        assertThat(firstHour("time (CST),price\n" + each("2024-07-15 HOUR:00,PRICE", "\n"), "time_zone=Asia/Shanghai"))
                .isEqualTo("2024-07-14T16:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Stamps mark the end of the averaging period|2024-01-14T23:00:00Z",
                "Hour-ending values|2024-01-14T23:00:00Z",
                "Time stamps indicate the beginning of the time step.|2024-01-15T00:00:00Z",
                "End of period: 15.01.2024|2024-01-15T00:00:00Z"
            })
    void noteSaysWhichEndOfItsIntervalATimeMarks(String note, String first) {
        assertThat(firstHour(note + "\ntime,price\n" + each("ISO,PRICE", "\n"))).isEqualTo(first);
    }

    /** Three days of 24 hours around the change of 2024 in Berlin, whose skipped hour has the given value. */
    private static String spring(double skipped) {
        return IntStream.range(0, 72)
                .mapToObj(hour -> LocalDateTime.of(2024, 3, 30, 0, 0).plusHours(hour) + ","
                        + (hour == 26 ? skipped : hour * hour))
                .collect(Collectors.joining("\n", "time,price EUR/MWh\n", ""));
    }

    @ParameterizedTest
    @ValueSource(doubles = {677, 625, 0})
    void springHourThatIsMadeUpIsLeftOut(double skipped) {
        Upload upload = Read.text(spring(skipped), "time_zone=Europe/Berlin");
        assertThat(upload.hours(Series.PRICE).get(0).values()).hasSize(71).containsSequence(625, 729);
        assertThat(upload.warnings()).anyMatch(text -> text.contains("line 28"));
    }

    @Test
    void springHourThatIsRealShowsAnotherClock() {
        assertThatThrownBy(() -> Read.text(spring(650), "time_zone=Europe/Berlin"))
                .hasMessageContaining("--time-zone '+01:00'");
    }

    @Test
    void zonesFarFromTheStatedLongitudeAreNotOffered() {
        assertThatThrownBy(() -> Read.text(
                        "Long (deg W):,105.2\nCost ($/kWh),0.1\ntime,pv kW\n" + each("2024-01-15 HOUR:00,PRICE", "\n")))
                .hasMessageContaining("Pick one: --time-zone=-07:00")
                .hasMessageNotContaining("Australia");
    }

    @Test
    void flagSplitsNoSeriesAndAFaultIsNamed() {
        Upload upload =
                Read.text("time,Quality,price\n" + each("ISO,good,PRICE", "\n").replace("good,45.5", "invalid,45.5"));
        assertOneDay(upload);
        assertThat(upload.warnings()).anyMatch(text -> text.contains("faulty") && text.contains("line 7"));
    }

    static List<String> forms() {
        String table = "Date,Time,Price (EUR/MWh)\n" + each("2024-01-15,HOUR:00,PRICE", "\n");
        String days = IntStream.range(10, 22)
                .mapToObj(day -> "2024-01-" + day + ",52,61\n")
                .collect(Collectors.joining());
        return List.of(
                table + "\n2024-01-15,Average,52",
                table + "\n\nDate,Base price,Peak price\n" + days,
                "Date,Base price,Peak price\n" + days + "\n" + table,
                table + "\nBy month\n" + "January,52\n".repeat(12),
                table + "\nDate,Time,Volume (MWh)\n" + each("2024-01-15,HOUR:00,900", "\n"),
                table.replace("2024-01-15,12", "Date,Time,Price (EUR/MWh)\n2024-01-15,12"),
                table.replace("2024-01-15,12", "Date,Time,Preis (EUR/MWh)\n2024-01-15,12"),
                table.replace("2024-01-15,12", "Error,no answer\n2024-01-15,12"),
                "01/15/24\t\tReport (EUR/MWh)\n\tHour\t\tVOLUME\tLOAD TOTAL\tPRICE\n"
                        + each("\tHOUR\t\t9\t\t8\t\tPRICE", "\n") + "\n\n\t\tMore\n\tHour\t\tA\tB\t\tC\n"
                        + each("\tHOUR\t\t9\t\t8\t\t7", "\n"),
                "A model's series\n\nYYYYMMDD HHMM  Price(EUR/MWh)\n" + each("20240115 HOUR00   PRICE", "\n"),
                json(
                        "{'data': [{'metric': 'price', 'unit': 'EUR/MWh', 'results': [{'name': 'a', 'data': [<['ISO', PRICE]>]}]}]}"),
                json("{'time': {<'HOUR': 'ISO'>}, 'price': {<'HOUR': PRICE>}}"),
                json("{<'HOUR': {'time': 'ISO', 'price': PRICE}>}"),
                json("{'columns': ['price'], 'index': [<UNIX000>], 'data': [<[PRICE]>]}"),
                json("[{'Date': '2024-01-15', <'Price_HourHOUR': PRICE>, <'Volume_HourHOUR': 900>}]"),
                "<?xml version='1.0'?><Result>" + each("<Item><Time>ISO</Time><Price>PRICE</Price></Item>", "\n")
                        + "</Result>",
                "<r><Created>2024-01-14T13:02:11</Created><Day date='2024-01-15'>"
                        + each("<Price hour='HOUR'>PRICE</Price>", "") + "</Day></r>",
                "<s:Envelope xmlns:s='urn:s'><s:Body><list>"
                        + each("<row time='ISO'><price><eur>PRICE</eur></price></row>", "")
                        + "</list></s:Body></s:Envelope>");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameDay(String file) {
        assertOneDay(Read.text(file, "time_zone=UTC"));
    }

    @Test
    void tablesThatDisagreeCanBeToldApart() {
        String file = "time,price A\n" + each("ISO,1PRICE", "\n") + "\ntime,price B\n" + each("ISO,PRICE", "\n");
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("--sheet '[table 2]'");
        assertOneDay(Read.text(file, "sheet=[table 2]"));
    }

    @Test
    void joinedDailyReportsKeepTheirOwnDates() {
        String day = "Prices of DATE\nHour,Price (EUR/MWh)\n" + each("HOUR,PRICE", "\n") + "\n";
        Upload upload =
                Read.text(day.replace("DATE", "2024-01-15") + day.replace("DATE", "2024-01-16"), "time_zone=UTC");
        Read.assertPrices(upload, OneDay.FIRST_HOUR, MathArrays.concatenate(OneDay.PRICES, OneDay.PRICES));
    }

    static List<String> parquetFiles() {
        return List.of("frame", "zstd-second-form", "gzip-floats", "lz4-delta", "old-stamps", "dates-decimals-gaps");
    }

    static byte[] parquet(String name) {
        try (InputStream in = SiteFilesTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @MethodSource("parquetFiles")
    void parquetIsReadAsArrowWritesIt(String name) {
        assertOneDay(Read.bytes(parquet(name), "time_zone=UTC"));
    }

    @Test
    void nestedParquetIsRefusedByName() {
        assertThatThrownBy(() -> Read.bytes(parquet("nested"))).hasMessageContaining("nested columns");
    }
}
