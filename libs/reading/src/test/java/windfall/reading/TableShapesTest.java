package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.reading.OneDay.each;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.series.Series;

/** Later tables, legends, comments, nested lists and stamps with no year. */
class TableShapesTest {

    @Test
    void laterTableHasTheZoneAndUnitOfTheFile() {
        Upload upload =
                Read.text("Time zone: UTC\nPrices in ct/kWh\ntime,Price\n" + each("2024-01-15 HOUR:00,5.5", "\n")
                        + "\nDelivery time,Price\n" + each("2024-01-16 HOUR:00,5.5", "\n"));
        assertThat(upload.hours(Series.PRICE).get(0).values()).hasSize(48).containsOnly(55);
    }

    @Test
    void laterTableThatGivesNothingIsNamed() {
        Upload upload = Read.text("time,Price (EUR/MWh)\n" + each("ISO,PRICE", "\n") + "\nZeit,Wert\n"
                + each("2024-01-16THOUR:00Z,PRICE", "\n"));
        assertThat(upload.warnings()).anyMatch(text -> text.contains("'Wert' in [table 2]"));
    }

    @Test
    void legendWithADashSaysWhatAColumnIs() {
        Upload upload = Read.text(
                "#PVOUT - PV output [kW]\n#WS - Wind speed at 10 m [m/s]\ntime,PVOUT,WS\n" + each("ISO,PRICE,4", "\n"));
        assertThat(upload.inspection().series())
                .map(series -> series.kind() + " " + series.column())
                .containsExactly("solar_power PVOUT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,Price,Comment\n<ISO,PRICE,0>", "Date,Hour,Price,Comment\n<2024-01-15,HOUR,PRICE,0>"})
    void commentThatBeginsLikeATotalKeepsItsRow(String form) {
        String file = form.substring(0, form.indexOf('<')) + each(form.replaceAll("(?s).*<|>", ""), "\n");
        Read.assertPrices(
                Read.text(file.replace("45.5,0", "45.5,Max price reached"), "time_zone=UTC"),
                OneDay.FIRST_HOUR,
                OneDay.PRICES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'name': 'price_eur_mwh', 'index': [<UNIX000>], 'data': [<PRICE>]}",
                "{'index': {<'HOUR': UNIX000>}, 'price': {<'HOUR': PRICE>}}",
                "{'Items': [{'Date': '2024-01-15', 'Entities': [{<'Price_HourHOUR': PRICE>}]}]}",
                "{'Days': [{'Day': '2024-01-15', 'Hours': [<{'Hour': 'HOUR', 'Items': [{'Item': 'price', 'Value': PRICE}, {'Item': 'load', 'Value': 9}]}>]}]}"
            })
    void framesAndNestedListsGiveTheDay(String form) {
        Read.assertPrices(Read.text(OneDay.json(form), "time_zone=UTC"), OneDay.FIRST_HOUR, OneDay.PRICES);
    }

    @Test
    void stampsWithNoYearTakeThatOfTheStart() {
        String file =
                "Time stamp,Price\n\"Jan 15, 12:00 am\",1.5\n\"Jan 15, 01:00 am\",2.5\n\"Jan 15, 02:00 am\",3.5\n";
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("--start '2023-01-15T00:00'");
        Read.assertPrices(Read.text(file, "start=2024-01-15T00:00", "time_zone=UTC"), OneDay.FIRST_HOUR, 1.5, 2.5, 3.5);
    }
}
