package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static windfall.reading.OneDay.each;
import static windfall.reading.OneDay.utf8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.input.Text;
import windfall.engine.series.Series;

/** The same day's prices in every kind of file, and what a file states of itself. */
class FormatsTest {
    static List<String> jsonForms() {
        return Stream.of(
                        "{'unit': 'EUR/MWh', 'data': [<{'start': 'ISO', 'price': PRICE}>]}",
                        "{'data': [<{'start_timestamp': UNIX000, 'end_timestamp': UNIX001, 'marketprice': PRICE, 'unit': 'Eur/MWh'}>]}",
                        "{'unix_seconds': [<UNIX>], 'price': [<PRICE>], 'unit': 'EUR / MWh'}",
                        "{'unix_seconds': [<UNIX>], 'types': [{'name': 'Load', 'data': [<7>]}, {'name': 'Price (EUR/MWh)', 'data': [<PRICE>]}]}",
                        "{'utc_offset_seconds': 7200, 'timezone': 'Europe/Berlin', 'hourly_units': {'p': 'EUR/MWh'}, 'hourly': {'time': [<'LOCAL'>], 'p': [<PRICE>]}}",
                        "{'columns': ['time', 'price EUR/MWh'], 'rows': [<['ISO', 'PRICE']>]}",
                        "{'unit': 'EUR/MWh', 'series': [<[UNIX000, PRICE]>]}",
                        "{'data': {<'UNIX000': {'spot': PRICE}>}, 'metadata': {'units': {'spot': 'EUR/MWh'}}}",
                        "[{'area': 'SE4', 'unit': 'EUR/MWh', 'updatedAt': '2024-01-14T12:03:07Z', 'prices': [<{'price': PRICE, 'deliveryStart': 'ISO'}>]}]",
                        "{'included': [{'type': 'Spot price (EUR/MWh)', 'attributes': {'values': [<{'value': PRICE, 'datetime': 'ISO'}>]}}]}")
                .map(OneDay::json)
                .toList();
    }

    private static void assertTheDay(Upload upload) {
        Read.assertPrices(upload, OneDay.FIRST_HOUR, OneDay.PRICES);
    }

    @ParameterizedTest
    @MethodSource("jsonForms")
    void jsonIsReadInEveryOrdinaryVariant(String json) throws IOException {
        assertTheDay(Read.text(json));
        assertTheDay(Read.text("\uFEFF\n " + json.replace(", ", ",\r\n\t")));
        assertTheDay(Read.bytes(json.getBytes(StandardCharsets.UTF_16)));
        assertTheDay(Read.bytes(OneDay.gzip(utf8(json))));
        assertThatThrownBy(() -> Read.text(json.substring(0, json.length() / 2)))
                .hasMessageContaining("damaged or cut short");
    }

    @Test
    void jsonLinesAreRecords() {
        assertTheDay(Read.text(each("{\"time\": \"ISO\", \"EUR_per_MWh\": PRICE}", "\n")));
    }

    @Test
    void oldWorkbookIsReadAndSoIsAWebPageThatPassesForOne() throws IOException {
        assertTheDay(Read.bytes(OneDay.xls()));
        assertThatThrownBy(() -> Read.bytes(OneDay.xls(), "sheet=other")).hasMessageContaining("--sheet Data");
        assertTheDay(Read.text("<html><body><table><tr><td colspan=2>Elspot prices in EUR/MWh<tr><td><td>SE1"
                + each("<tr><td>ISO<td><b>PRICE</b>", "") + "</table>"));
    }

    @Test
    void archivesFilesAreJoinedAndItsNotesPassedOver() throws IOException {
        List<String> lines = Text.decode(OneDay.csv()).lines().toList();
        Upload upload = Read.bytes(OneDay.zip(Map.of(
                "../../morning.csv", utf8(String.join("\n", lines.subList(0, 13))),
                "b/evening.csv", utf8(lines.get(0) + "\n" + String.join("\n", lines.subList(13, 25))),
                "readme.txt", utf8("Prices of one day."),
                "__MACOSX/._morning.csv", new byte[300])));
        assertTheDay(upload);
        assertThat(upload.warnings()).singleElement().asString().contains("'readme.txt'");
        assertTheDay(Read.bytes(OneDay.zip(Map.of("prices.xls", OneDay.xls()))));
    }

    @Test
    void archiveOfTwoMarketsAsksWhichFile() throws IOException {
        byte[] both = OneDay.zip(
                Map.of("a.csv", OneDay.csv(), "b.csv", utf8("time,price (EUR/MWh)\n" + each("ISO,1PRICE", "\n"))));
        assertThatThrownBy(() -> Read.bytes(both)).hasMessageContaining("--sheet a.csv, --sheet b.csv");
        assertTheDay(Read.bytes(both, "sheet=a.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-31j, 日時, 価格(円/MWh), 価格",
        "GBK, 日期时间, 电价(元/MWh), 电价",
        "EUC-KR, 날짜 시간, 가격(원/MWh), 가격",
        "windows-1251, Дата и время, Цена (руб/MWh), цена",
        "windows-1252, Größe der Zeit, Preis Süd [€/MWh], süd"
    })
    void legacyEncodingIsDetected(String charset, String time, String header, String column) {
        Upload upload = Read.bytes(
                (time + ";" + header + "\n" + each("ISO;PRICE", "\n")).getBytes(Charset.forName(charset)),
                "column=" + column);
        assertTheDay(upload);
        assertThat(upload.inspection().series().get(0).column()).isEqualTo(header);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Site Timezone,5,Data Timezone,2;time,price EUR/MWh | LOCAL,PRICE",
                "Source,Time Zone,Local Time Zone;made up,2,5;time,price EUR/MWh | LOCAL,PRICE",
                "# Time zone: UTC+2;time,SE1;,EUR/MWh | LOCAL,PRICE",
                "Year: 2024;Month,Day,Hour (UTC),price EUR/MWh | 1,15,HOUR,PRICE",
                "date (UTC),x,price EUR/MWh | 2024 01 15,HOUR,PRICE",
                "# Start: 2024-01-15 02:00;# Time zone: UTC+2;price EUR/MWh | PRICE",
                "updated,date,hour (UTC),price EUR/MWh | 2024-01-14 13:07,2024-01-15,HOUR,PRICE",
                "# Units: time in UTC, local_time in Asia/Tokyo;time,price EUR/MWh | 2024-01-15 HOUR:00,PRICE",
                "# Time zone: UTC;#;# Date and time,\"Load, total (MW)\",price EUR/MWh,x;# | 2024-01-15 HOUR:00,7,PRICE,9",
                "time,Time Zone,price EUR/MWh | LOCAL,EET,PRICE",
                "date,from,time zone,price EUR/MWh | 2024-01-15,HOUR:00,UTC,PRICE",
                "Results for 15.01.2024;Hour (UTC),price EUR/MWh | HOUR,PRICE",
                "a,2023-03-26;b,2023-03-26;c,2023-03-26;A note;time,price EUR/MWh | ISO,PRICE",
                "H,time,id,price EUR/MWh;H,Date,String,Number | D,ISO,4000,PRICE"
            })
    void whatTheFileStatesIsUsed(String top, String row) {
        assertTheDay(Read.text(top.replace(';', '\n') + "\n" + each(row, "\n")));
    }

    @Test
    void stampAtWhichItsRowsSpanEndsIsAnEnd() {
        Read.assertPrices(
                Read.text(
                        "time_utc,period,price EUR/MWh\n2024-01-15 01:00,00:00 - 01:00,5\n2024-01-15 02:00,01:00 - 02:00,6"),
                OneDay.FIRST_HOUR,
                5,
                6);
    }

    @Test
    void quartersMayBeNumberedWithinTheirHours() {
        String quarters = Stream.of(1, 2, 3, 4)
                .map(quarter -> "2024-01-15,HOUR," + quarter + ",PRICE")
                .collect(Collectors.joining("\n"));
        assertTheDay(Read.text("date,hour,interval,price EUR/MWh\n" + each(quarters, "\n"), "time_zone=UTC"));
    }

    @Test
    void legendMayGiveAPartOfAUnit() {
        assertThat(Read.text("# FH = mean wind speed (in 0.1 m/s)\ntime,FH\n" + each("ISO,30", "\n"))
                        .inspection()
                        .series()
                        .get(0)
                        .mean())
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void seriesWithoutDatesTakesItsStartFromTheFlag() {
        String file = "price EUR/MWh\n" + each("PRICE", "\n");
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("--start");
        assertTheDay(Read.text(file + "\nTotal 1248", "start=2024-01-15", "time_zone=UTC"));
        assertThatThrownBy(() -> Read.text(file.replace("44.5", ""), "start=2024-01-15", "time_zone=UTC"))
                .hasMessageContaining("write NaN");
    }

    @Test
    void twoTimesThatDifferAreAskedAbout() {
        String file = "first,second,price EUR/MWh\n" + each("LOCALZ,ISO,PRICE", "\n");
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("--time-column first, --time-column second");
        assertTheDay(Read.text(file, "time_column=second"));
    }

    @Test
    void zonesAreSuggestedFromTheFilesOwnSigns() {
        assertThatThrownBy(() -> Read.text("time,price (円/kWh)\n" + each("LOCAL,PRICE", "\n")))
                .hasMessageContaining("Asia/Tokyo")
                .hasMessageNotContaining("Europe");
        String spring = IntStream.range(0, 24)
                .filter(hour -> hour != 2)
                .mapToObj(hour -> "2024-03-10 " + hour + ":00,30")
                .collect(Collectors.joining("\n", "time,price per MWh\n", ""));
        assertThatThrownBy(() -> Read.text(spring))
                .hasMessageContaining("America/Chicago")
                .hasMessageNotContainingAny("Europe", "time-zone UTC");
    }

    /** Each file has 24 hours of 0.4 kW from a park of 2 kW, in the layout of one publisher. */
    @ParameterizedTest
    @MethodSource("solarFiles")
    void solarParkNeedsNoFlagWhereItsFileStatesItsCapacity(String file) {
        Upload upload = Read.text(file);
        assertThat(upload.has(Series.WIND)).isFalse();
        Hourly solar = upload.hours(Series.SOLAR).get(0);
        assertThat(Hourly.instant(solar.firstHour())).isEqualTo(OneDay.FIRST_HOUR);
        assertThat(solar.values()).hasSize(24).containsOnly(new double[] {0.2}, within(1e-12));
    }

    static List<String> solarFiles() {
        return List.of(
                "Latitude (decimal degrees):\t45.000\nRadiation database:\tPVGIS-SARAH2\n\nNominal power of the PV system (c-Si) (kWp):\t2.0\nSystem losses (%):\t14.0\n"
                        + "time,P,G(i),H_sun,T2m,WS10m,Int\n"
                        + each("20240115:HOUR10,400.0,300.0,20.0,3.5,2.1,0.0", "\n")
                        + "\n\nP: PV system power (W)\nG(i): Global irradiance on the inclined plane (W/m2)\nWS10m: 10-m total wind speed (m/s)\n",
                OneDay.json(
                        "{'inputs': {'meteo_data': {'radiation_db': 'PVGIS-SARAH2'}, 'pv_module': {'peak_power': 2.0}}, 'outputs': {'hourly': [<{'time': '20240115:HOUR10', 'P': 400.0, 'WS10m': 2.1}>]},"
                                + " 'meta': {'outputs': {'hourly': {'variables': {'P': {'description': 'PV system power', 'units': 'W'}, 'WS10m': {'units': 'm/s'}}}}}}"),
                "# Renewables.ninja Solar PV (Point API)\n# Units: time in UTC, local_time in Europe/Athens, electricity in kW\n"
                        + "# {\"units\": {\"electricity\": \"kW\"}, \"params\": {\"lat\": \"38\", \"capacity\": \"2\", \"tilt\": \"35\"}}\n"
                        + "time,local_time,electricity,irradiance_direct\n"
                        + each("2024-01-15 HOUR:00,LOCAL,0.4,0.3", "\n"));
    }

    @Test
    void heightInThePreambleMovesTheSpeed() {
        String file = "Height (m): 25\ntime,wind speed (m/s)\n" + each("ISO,3", "\n");
        assertThat(Read.text(file, "hub_height_m=100", "shear_exponent=0.5", "power_curve=0=0,12=12")
                        .hours(Series.WIND)
                        .get(0)
                        .values())
                .containsOnly(new double[] {0.5}, within(1e-12));
    }
}
