package windfall.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static windfall.reading.OneDay.each;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Series;

/** A column has a meaning only by its header, its unit or a flag, and a doubt about it is never silent. */
class EvidenceTest {
    private static final List<String> DECOYS = List.of(
            "CO2 intensity (g/kWh)",
            "Taux de CO2 (g/kWh)",
            "emissions kg/MWh",
            "CO2 price (EUR/t)",
            "Gas price (EUR/MWh)",
            "Carbon cost [EUR/MWh]",
            "Load (MW)",
            "Residual load [MW]",
            "Demand",
            "Temperature (°C)",
            "Wind chill",
            "Wind direction (deg)",
            "Wind share (%)",
            "Rotor speed (rpm)",
            "GROUP",
            "counter",
            "row",
            "Turbine availability (%)",
            "Wind forecast (MW)",
            "Price forecast (EUR/MWh)",
            "Solar forecast [MW]",
            "Solar radiation (W/m2)",
            "Heat rate (MMBtu/MWh)",
            "Wind curtailment (MWh)",
            "Volume (MWh)",
            "Hydro (MW)",
            "Wind capture price (EUR/MWh)",
            "Installed wind capacity (MW)",
            "Exchange rate",
            "Wind speed std dev (m/s)");

    private static final Map<Series, List<String>> REAL = Map.of(
            Series.PRICE, List.of("Price (EUR/MWh)", "spot", "LMP ($/MWh)", "Preis [€/MWh]"),
            Series.WIND, List.of("Wind (MW)", "wind_capacity_factor", "Eolien (MW)", "wind speed (m/s)"),
            Series.SOLAR, List.of("Solar (MW)", "PV [kW]"));

    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("thorough") ? 3000 : 300);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void decoysNeverGiveAWrongSeriesInSilence(int seed) {
        Random random = new Random(seed * 7919L);
        Map<String, String> columns = new HashMap<>(
                Map.of(List.of("time", "Delivery start", "timestamp").get(random.nextInt(3)), "ISO"));
        Map<Series, String> real = new EnumMap<>(Series.class);
        for (Series series : Series.values()) {
            if (random.nextBoolean()) {
                real.put(
                        series,
                        REAL.get(series).get(random.nextInt(REAL.get(series).size())));
                columns.put(real.get(series), real.get(series).contains("factor") ? "0.HOUR" : "PRICE");
            }
        }
        random.ints(1 + random.nextInt(5), 0, DECOYS.size()).forEach(decoy -> columns.put(DECOYS.get(decoy), "7HOUR"));
        if (random.nextBoolean()) {
            columns.put(List.of("last_changed", "Published", "t2", "other time").get(random.nextInt(4)), "LOCALZ");
        }
        List<String> headers = new ArrayList<>(new TreeSet<>(columns.keySet()));
        Collections.shuffle(headers, random);
        String file = List.of("", "Day-ahead prices\n", "Wind farm report\n").get(random.nextInt(3))
                + String.join(",", headers) + "\n"
                + each(headers.stream().map(columns::get).collect(Collectors.joining(",")), "\n");
        Inspection read;
        try {
            read = Read.text(file).inspection();
        } catch (InvalidInput refused) {
            assertThat(real).as(refused.getMessage()).isEmpty();
            return;
        }
        for (Inspection.SeriesSummary series : read.series()) {
            assertThat(series.firstHour()).as(file).isEqualTo(OneDay.FIRST_HOUR);
            if (!real.containsValue(series.column())) {
                assertThat(read.warnings())
                        .as(file)
                        .anyMatch(warning -> warning.contains(series.column() + "' is a forecast"));
            }
        }
        assertThat(real.values())
                .allMatch(column -> read.series().stream()
                                .anyMatch(series -> series.column().equals(column))
                        || read.warnings().stream()
                                .anyMatch(text -> text.contains(column + "' is taken for the weather")));
    }

    @Test
    void errorOffersOnlyWhatCouldBeRight() {
        String file = "time,TYPE,MW,GROUP\n" + each("ISO,LMP,PRICE,1", "\n");
        assertThatThrownBy(() -> Read.text(file, "where=TYPE=LMP"))
                .hasMessageContaining("--kind price --column MW")
                .hasMessageNotContaining("GROUP");
        assertThatThrownBy(() -> Read.text(file, "column=MW"))
                .hasMessageContaining("--kind price")
                .hasMessageNotContaining("wind");
        assertThatThrownBy(() -> Read.text("time,CO2 (g/kWh)\n" + each("ISO,PRICE", "\n"), "column=CO2"))
                .hasMessageContaining("no price of power");
    }

    @Test
    void filesThatDisagreeOnMostOfTheirHoursAreRefusedButRoundingIsNot() {
        Function<String, Upload> beside = price -> new Upload(List.of(
                new Upload.Source(Read.settings("a.csv"), OneDay::csv),
                new Upload.Source(
                        Read.settings("b.csv"),
                        () -> OneDay.utf8("time,price (EUR/MWh)\n" + each("ISO," + price, "\n")))));
        assertThatThrownBy(() -> beside.apply("1PRICE"))
                .hasMessageContainingAll("a.csv", "b.csv", "in 24 of the 24 hours");
        assertThat(beside.apply("PRICE1").hours(Series.PRICE)).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "price EUR/MWh, large, no power market",
        "wind MWh, rising, never falls",
        "wind MW, daylight, stops every night",
        "solar MW, large, has no night",
        "wind speed m/s, large, no site has"
    })
    void valuesThatAreImplausibleForTheirKindDrawAWarning(String header, String shape, String warning) {
        String file = IntStream.range(0, 240)
                .mapToObj(hour -> Instant.parse(OneDay.FIRST_HOUR).plusSeconds(3600L * hour) + ","
                        + (shape.equals("rising")
                                ? hour
                                : shape.equals("daylight")
                                        ? Math.max(0, 6 - Math.abs(hour % 24 - 12))
                                        : header.contains("price") ? 60_000 : 50))
                .collect(Collectors.joining("\n", "time," + header + "\n", ""));
        assertThat(Read.text(file).inspection().warnings()).anyMatch(own -> own.contains(warning));
    }

    @Test
    void secondAuctionByItselfDrawsAWarning() {
        assertThat(Read.text("time,Sequence,price (EUR/MWh)\n" + each("ISO,2,PRICE", "\n"))
                        .warnings())
                .anyMatch(warning -> warning.contains("not the market's main auction"));
    }
}
