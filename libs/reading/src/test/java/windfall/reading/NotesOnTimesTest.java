package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static windfall.reading.OneDay.each;

import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.engine.series.Series;

/** Which words around a table speak of its times, and which only seem to. */
class NotesOnTimesTest {

    private static String firstHour(Upload upload) {
        return upload.inspection().series().get(0).firstHour().toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Zone: WEST|America/Chicago|15T05|false",
                "Hourly real-time prices, load zone WEST|America/Chicago|15T05|false",
                "Hourly prices of FAR_WEST|America/Chicago|15T05|false",
                "Timestamps are local time, not Central European Time|America/Chicago|15T05|false",
                "Time of export: 14 June 2024 CET|America/Chicago|15T05|false",
                "All times are Eastern Standard Time|+10:00|14T14|false",
                "Times are in CPT|America/Chicago|15T05|false",
                "Time zone: WEST|America/Chicago|14T23|true",
                "All times are Eastern Standard Time|America/Chicago|15T05|false",
                "All times are Eastern Standard Time|America/New_York|15T05|true",
                "timezone=UTC+1|UTC|14T23|true"
            })
    void wordsThatOverruleTheZoneDrawAWarning(String note, String zone, String hour, boolean warns) {
        Upload upload = Read.text(
                note + "\ntime,price EUR/MWh\n" + each("2024-07-15 HOUR:00,PRICE", "\n"), "time_zone=" + zone);
        assertThat(firstHour(upload)).isEqualTo("2024-07-" + hour + ":00:00Z");
        assertThat(upload.warnings().stream().anyMatch(text -> text.contains("the file's own words")))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Converted at end-of-period exchange rates|false",
                "End of period,June 14 2024|false",
                "soc: state of charge at the end of the hour|false",
                "Prices are provisional until the end of the settlement period|false",
                "On-peak means hours ending seven through twenty-two|false",
                "Report for the period ending 30 June|false",
                "Period ending|true",
                "Day-ahead LMP by hour ending|true",
                "Prices in EUR/MWh (end of interval)|true",
                "Values are averages over the preceding hour|true",
                "Each value is the mean of the period ending at the time stamp|true",
                "Timestamps mark the end of the period. Time zone: UTC|true"
            })
    void onlyANoteAboutTheStampsMakesThemEnds(String note, boolean ends) {
        assertThat(firstHour(Read.text(note + "\ntime,price\n" + each("ISO,PRICE", "\n"))))
                .isEqualTo(ends ? "2024-01-14T23:00:00Z" : OneDay.FIRST_HOUR);
    }

    @Test
    void oneFlatHourPutsNoFileOnSummerTimeUnlessThatIsGiven() {
        String file = IntStream.range(0, 72)
                .mapToObj(hour ->
                        LocalDateTime.of(2024, 3, 30, 0, 0).plusHours(hour) + "," + (hour == 26 ? 625 : hour * hour))
                .collect(Collectors.joining("\n", "time (CET),price EUR/MWh\n", ""));
        Upload upload = Read.text(file);
        assertThat(upload.hours(Series.PRICE).get(0).values()).hasSize(72);
        assertThat(upload.warnings()).anyMatch(text -> text.contains("give --time-zone CET"));
        assertThat(Read.text(file, "time_zone=CET").hours(Series.PRICE).get(0).values())
                .hasSize(71);
    }
}
