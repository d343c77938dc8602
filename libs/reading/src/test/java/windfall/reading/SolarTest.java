package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.events.Inspection;
import windfall.engine.series.Series;

/** Solar in a file is read as solar, and never gets in the way of the rest. */
class SolarTest {
    /** Two days of rows, each of which ends with these cells. */
    private static String table(String header, String cells) {
        return "time," + header + "\n"
                + IntStream.range(0, 48)
                        .mapToObj(hour ->
                                Instant.parse("2024-06-01T00:00:00Z").plusSeconds(3600L * hour) + "," + cells + "\n")
                        .collect(Collectors.joining());
    }

    private static List<String> kinds(Upload upload) {
        return upload.inspection().series().stream()
                .map(Inspection.SeriesSummary::kind)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "solar_capacity_factor; 0.25; unit=fraction",
                "PV load factor [%]; 25; time_zone=UTC",
                "Photovoltaik [MWh]; 50; solar_capacity_mw=200",
                "Solar kW; 50000; solar_capacity_mw=2020=200,2030=200",
                "output [MW]; 50; solar_capacity_mw=200",
                "park 7; 0.25; kind=solar_capacity_factor"
            })
    void solarInAnyFormBecomesACapacityFactor(String header, String cell, String flag) {
        Upload upload = Read.text(table(header, cell), flag);
        assertThat(upload.hours(Series.SOLAR).get(0).values()).hasSize(48).containsOnly(0.25);
        assertThat(upload.has(Series.WIND)).isFalse();
    }

    @Test
    void headerThatNamesNoSourceTakesItFromTheNotes() {
        assertThat(kinds(Read.text("# Solar PV at a made-up site\n" + table("capacity_factor", "0.2"))))
                .containsExactly("solar_capacity_factor");
        assertThat(kinds(Read.text("# Wind near a solar park\n" + table("capacity_factor", "0.2"))))
                .containsExactly("wind_capacity_factor");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "wind.csv; Source: Solargis; capacity_factor; 0.3; wind_capacity_factor; false",
                "prices.csv; From Solar Monitor; value [EUR]; 50; price; false",
                "prices.csv; From Solar Monitor; value [per MWh]; 50; price; false",
                "solar-hybrid-site.csv; Made up; price_eur_mwh,capacity_factor; 50,0.3; wind_capacity_factor; true",
                "solar.csv; Inputs include the wind speed; capacity_factor; 0.3; wind_capacity_factor; true",
                "solar.csv; Made up; capacity_factor; 0.3; solar_capacity_factor; true"
            })
    void mentionOfSolarTakesNoColumnInSilence(
            String name, String note, String header, String cells, String kind, boolean unclear) {
        byte[] file = ("# " + note + "\n" + table(header, cells)).getBytes(StandardCharsets.UTF_8);
        Upload upload = new Upload(List.of(new Upload.Source(Read.settings(name), () -> file)));
        assertThat(kinds(upload)).endsWith(kind);
        assertThat(upload.inspection().warnings())
                .filteredOn(warning -> warning.contains("whether it is wind or solar"))
                .hasSize(unclear ? 1 : 0);
    }

    @Test
    void solarIsListedLast() {
        assertThat(kinds(Read.text(table("solar_capacity_factor,wind_capacity_factor,price_eur_mwh", "0.1,0.3,50"))))
                .containsExactly("price", "wind_capacity_factor", "solar_capacity_factor");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Solar [MW]; 50",
                "solar east cf,solar west cf; 0.1,0.2",
                "solar; 0.5",
                "solar_capacity_factor; -999"
            })
    void doubtfulSolarThatNobodyAskedForIsLeftOutWithAWarningOfItsOwn(String header, String cells) {
        Upload upload = Read.text(table("price_eur_mwh,wind_capacity_factor," + header, "50,0.3," + cells));
        assertThat(upload.hours(Series.SOLAR)).isEmpty();
        assertThat(upload.hours(Series.WIND)).hasSize(1);
        assertThat(upload.warnings()).isEmpty();
        assertThat(upload.solarWarnings()).anyMatch(warning -> warning.contains("Its solar is left out"));
    }

    @Test
    void solarThatIsAskedForOrAloneMustBeReadable() {
        assertThatThrownBy(() -> Read.text(table("Solar [MW]", "50")).hours(Series.SOLAR))
                .hasMessageContaining("--solar-capacity-mw");
        assertThatThrownBy(() -> Read.text(table("price_eur_mwh,PV a [MW],PV b [MW]", "50,1,2"), "solar_capacity_mw=9"))
                .hasMessageContaining("--column 'PV a [MW]'");
    }

    @Test
    void namingOneSourceOfATableNeedsNoCapacityForTheOther() {
        String generation = table("Wind [MW],Solar [MW]", "10,20");
        assertThat(kinds(Read.text(generation, "column=wind"))).containsExactly("wind_power");
        assertThat(kinds(Read.text(generation, "column=solar"))).containsExactly("solar_power");
        assertThat(kinds(Read.text(generation, "column=wind", "solar_capacity_mw=80")))
                .containsExactly("wind_power", "solar_power");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Solar irradiance [W/m2]", "solar zenith angle", "Installed solar capacity [MW]"})
    void sunlightAndCapacityAreNoOutput(String header) {
        assertThat(kinds(Read.text(table("price_eur_mwh," + header, "50,30")))).containsExactly("price");
    }
}
