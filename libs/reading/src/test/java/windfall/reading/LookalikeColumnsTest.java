package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.reading.OneDay.each;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that look like a generator's output, and are something else. */
class LookalikeColumnsTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PV power (kW),Inverter temperature (°C),Grid power (kW),Consumption (kW)|solar_power PV power (kW)",
                "Inverter output (kWh),Grid purchase (kWh),Grid export (kWh),Status|solar_power Inverter output (kWh)",
                "EArray kW,E_Grid kW,EReGrid kVAR,EFrGrid kW|solar_power E_Grid kW",
                "IRRADIATION,AC_POWER,DAILY_YIELD,TOTAL_YIELD|solar_power AC_POWER",
                "Price (EUR/MWh),GHI (W/m2),Net position (MW),Total generation (MW)|price Price (EUR/MWh)",
                "Active Power (kW),Wind Speed (m/s),Rotor RPM,Grid Inverter Temp (°C)|wind_speed Wind Speed (m/s)",
                "Wind speed (m/s),Power density (W/m2),Net power (kW),Status|wind_speed Wind speed (m/s)",
                "Array cable loss (kW),Export Power (kW),Wind Speed (m/s),Status|wind_speed Wind Speed (m/s)",
                "Wind speed 100m (m/s),GHI (W/m2),Active power (kW),Status|wind_speed Wind speed 100m (m/s)",
                "Wind Speed (m/s),Z-wind (m/s),Dopp Spect Broad (m/s),Status|wind_speed Wind Speed (m/s)",
                "LMP_PRC,LMP_CONG_PRC,LMP_ENE_PRC,LMP_LOSS_PRC|price LMP_PRC"
            })
    void onlyTheTrueSeriesIsRead(String headers, String expected) {
        assertThat(Read.text("time," + headers + "\n" + each("ISO,3.5,4.5,5.5,6.5", "\n"))
                        .inspection()
                        .series())
                .map(series -> series.kind() + " " + series.column())
                .containsExactly(expected);
    }

    @Test
    void emissionsAndMarketValueOfWindAreNoOutput() {
        for (String metric : new String[] {"emissions", "market_value"}) {
            String file = OneDay.json("{'data': [{'metric': '" + metric
                    + "', 'results': [{'name': 'wind', 'data': [<['ISO', PRICE]>]}]}]}");
            assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("no price of power, wind or solar");
        }
    }
}
