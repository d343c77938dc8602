package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Documents;

/** Solar on its way through the platform: from files and the feed to the report, the workbook and the hours. */
@ExtendWith(SharedPlatform.class)
class SolarTest {
    private final Local local;
    private final Web web;

    SolarTest(Local local) {
        this.local = local;
        web = local.web;
    }

    @Test
    @Thorough
    void exampleIsReportedWithItsSizedDesignInTheWorkbookAndItsSolarInTheHours() throws IOException {
        Path folder = Programs.folder("solar");
        String report = local.windfall(
                        "run",
                        Local.example("wind-and-solar"),
                        "--set",
                        "lifetime_years=2",
                        "--set",
                        "simulation.paths=32",
                        "--set",
                        "finance={discount_rate: 0}",
                        "--set",
                        "sizing={solar.capacity_mw: {from: 10, to: 20}}",
                        "--xlsx",
                        folder.resolve("a.xlsx"),
                        "--csv",
                        folder.resolve("a.csv"))
                .ok()
                .out();
        assertThat(report)
                .containsSubsequence(
                        "Best design", "Without hydrogen", "Capture price", "solar", "Solar bought as produced");
        assertThat(Files.readAllLines(folder.resolve("a.csv")).get(0))
                .endsWith(",margin,solar_capacity_factor,solar_mwh");
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(folder.resolve("a.xlsx").toFile())) {
            assertThat(Workbooks.figure(workbook, "Inputs", "solar.capacity_mw"))
                    .isEqualTo(10);
            assertThat(Workbooks.figure(workbook, "Cash flows", "Solar park")).isEqualTo(10_000 * 595);
        }
    }

    @Test
    @Thorough
    void solarFromTheFeedMakesAVersionThatLeavesAWindProjectAsItWas() {
        web.uploadSynthetic("sunny");
        ObjectNode windy = Web.small("market={id: sunny}");
        JsonNode before = web.done("valuations", windy);
        String message = "{\"observations\": [{\"time\": \"2031-06-01T12:00:00Z\", \"solar_capacity_factor\": 0.8}]}";
        local.bus.send(Topic.MARKET_OBSERVATIONS, "sunny", List.of(message.getBytes(StandardCharsets.UTF_8)));
        JsonNode market = Web.until(
                () -> web.get("markets/sunny").json(),
                now -> now.path("version").asInt() == 2);
        assertThat(market.path("solar_hours").asInt()).isEqualTo(1);

        JsonNode after = web.done("valuations", windy);
        assertThat(after.at("/market_model/version").asInt()).isEqualTo(2);
        Stream.of("npv", "years", "warnings")
                .forEach(key -> assertThat(after.get(key)).isEqualTo(before.get(key)));
        Web.Reply refused = web.call(
                "POST", "valuations", Cases.with(windy, "dispatch={}", "solar={capacity_mw: 1, capex_per_kw: 600}"));
        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.body()).contains("too short for a solar park", "1 with solar");
    }

    @Test
    @Thorough
    void marketOfPricesAndSolarValuesASolarParkWithoutHydrogen() throws IOException {
        Path prices = Programs.folder("solar").resolve("prices.csv");
        Files.write(
                prices,
                Files.readAllLines(Cases.ROOT.resolve("examples/history/synthetic.csv")).stream()
                        .skip(1)
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
        assertThat(local.windfall(
                                "fit",
                                prices,
                                Cases.ROOT.resolve("examples/history/synthetic-solar.csv"),
                                "--market",
                                "sun")
                        .ok()
                        .out())
                .contains("hours of price and solar", "Fidelity for a solar park");

        JsonNode written = Documents.parse(
                "{start_year: 2030, lifetime_years: 20, market: {id: sun}, solar: {capacity_mw: 5, capex_per_kw: 600}, finance: {equity_return: 0.06}, simulation: {paths: 32}}");
        JsonNode result = web.done("valuations", written);
        assertThat(result.path("viable").asBoolean()).isTrue();
        assertThat(result.at("/project/market/solar_level/volatility").isNumber())
                .isTrue();
        assertThat(result.at("/project/finance/discount_rate").asDouble()).isEqualTo(0.06);
        assertThat(result.path("project_as_written").toString()).isEqualTo(written.toString());
        assertThat(web.get("valuations/" + result.path("id").asText() + "/workbook.xlsx")
                        .status())
                .isEqualTo(200);
        assertThat(web.get("markets/sun/models/latest/backtest").body()).contains("A backtest needs wind");
    }
}
