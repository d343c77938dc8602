package windfall.contracts.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.input.OptionFile;
import windfall.engine.options.OptionResult;
import windfall.engine.plant.Hydrogen;
import windfall.engine.report.OperatingYear;
import windfall.engine.report.Valuation;

/** Tables of the papers, recomputed by the one model. */
class PrintedTablesTest {

    /** Silvano's Table 1, whose last row is for 330,000 MWh though it is headed 350,000. Its 38.24 is the unrounded LCOE, and is left out. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "220000; -3644469 -124144 2002034 3834851 5357858",
                "250000; -3166668 833701 3249812 5332559 7063249",
                "270000; -2848134 1472265 4081665 6331032 8200176",
                "300000; -2370333 2430111 5329444 7828740 9905567",
                "325000; -1972165 3228315 6369260 9076830 11326727",
                "330000; -1892532 3387956 6577223 9326449 11610959"
            })
    void silvanosTable1(double lifetimeMwh, String printed) {
        double[] prices = {25.56, 51.24, 66.75, 80.12, 91.23};
        DoubleFunction<Valuation> at = price -> Cases.value(Cases.example(
                "silvano-2024",
                "market.constant={price_per_mwh: " + price + ", capacity_factor: " + lifetimeMwh / 20 / 4.2 / 8760
                        + "}"));
        assertThat(Arrays.stream(prices)
                        .map(price -> at.apply(price).npvWindAlone().mean())
                        .toArray())
                .containsExactly(numbers(printed), within(5.0));
        assertThat(at.apply(at.apply(50).costs().lcoePerMwh()).npvWindAlone().mean())
                .isCloseTo(0, within(1e-3));
    }

    /** Table 2, by the yearly revenue from power. Its 4.76 is 4.764912. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "195024; -7523545 -4524823 -2311862 -523994 1248118 1456585",
                "260033; -6713389 -3714667 -1501706 286162 2058274 2266741",
                "340425; -5711527 -2712805 -499844 1288024 3060136 3268603",
                "453900; -4297378 -1298656 914305 2702173 4474285 4682752",
                "567375; -2883228 115494 2328454 4116323 5888434 6096902",
                "681020; -1466960 1531762 3744722 5532591 7304702 7513170"
            })
    void silvanosTable2(double revenue, String printed) {
        Valuation result = Cases.value(Cases.example(
                "silvano-2024",
                "market.constant.price_per_mwh=" + revenue / 6800,
                "sweep.hydrogen_price_per_kg=[0.4, 2.27, 3.65, 4.764912, 5.87, 6]"));
        assertThat(result.alternatives().sweep().npvMean()[0]).containsExactly(numbers(printed), within(1000.0));
    }

    @Test
    void silvanosTables3And4() {
        OptionResult.Grids grids = BareEngine.run(
                        OptionFile.read(Cases.example("silvano-2024-collar.option"))
                                .study(),
                        null)
                .sweep();
        assertThat(Arrays.stream(grids.projectValue())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(numbers("""
                87.97 87.97 87.97 87.98 88.09 88.41 90.13 90.13 90.13 90.14 90.25 90.57 91.39 91.39 91.39 91.40 91.51 91.84
                92.30 92.30 92.30 92.31 92.42 92.74 93.25 93.25 93.25 93.26 93.38 93.70 93.62 93.62 93.62 93.63 93.74 94.06"""), within(0.01));
        assertThat(Arrays.stream(grids.optionValue())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(numbers("""
                81.36 81.36 81.36 81.37 81.48 81.80 83.52 83.52 83.52 83.53 83.64 83.96 84.79 84.79 84.79 84.80 84.91 85.23
                85.69 85.69 85.69 85.70 85.81 86.13 86.65 86.65 86.65 86.66 86.77 87.09 87.01 87.01 87.01 87.02 87.13 87.45"""), within(0.01));
    }

    /**
     * Dumancic et al., Tables 2, 4 and 6: a year with the printed volume and mean price of power gives the printed income,
     * premium and production cost, per MWh of hydrogen.
     */
    @ParameterizedTest
    @CsvSource({
        "83.81, 102.71, 18427, 1876266, 1425644, 33.05, 191.02",
        "44.40, 127.56, 23111, 1884391, 1199823, 40.03, 152.89",
        "41.62, 147.97, 28244, 1561556, 1494487, 3.21, 109.75",
        "38.85, 168.37, 30268, 2239727, 1631750, 27.14, 132.73",
        "36.07, 188.78, 30283, 1495198, 1662745, 0, 99.44",
        "33.85, 205.11, 31957, 2190288, 1780129, 17.34, 123.65"
    })
    void dumancicsIdentities(
            double gas, double co2, double mwh, double powerCost, double income, double premium, double cost) {
        OperatingYear year = Cases.value(Cases.example(
                        "dumancic-2024",
                        "scenarios=[]",
                        "sweep=null",
                        "market={constant: {capacity_factor: 0.5, price_per_mwh: " + powerCost / mwh + "}}",
                        "hydrogen.gas_parity={gas_per_mwh: " + gas + ", co2_per_t: " + co2 + "}",
                        "dispatch={rule: fixed_hours, hours_per_year: " + mwh / 10 + "}"))
                .years()
                .get(0);
        assertThat(year.earnings().hydrogenRevenue()).isCloseTo(income, withinPercentage(0.02));
        assertThat(year.indicators().premiumToMatchPowerPerKg() / Hydrogen.MWH_PER_KG)
                .isCloseTo(premium, within(0.02));
        assertThat(year.indicators().productionCostPerKg() / Hydrogen.MWH_PER_KG)
                .isCloseTo(cost, within(0.1));
    }

    @Test
    void lowestCostThresholdIsEfficiencyTimesTheCostLessWater() {
        for (OperatingYear year : Cases.value(
                        Cases.example(
                                "dumancic-2024",
                                "scenarios=[]",
                                "sweep=null",
                                "market.method=replay",
                                "market.independent_years=null",
                                "lifetime_years=6"),
                        Cases.synthetic())
                .years()) {
            assertThat(year.indicators().thresholdPricePerMwh())
                    .isCloseTo(
                            0.74 * (year.indicators().productionCostPerKg() - 0.02) / Hydrogen.MWH_PER_KG,
                            withinPercentage(0.01));
        }
    }

    @Test
    void kuckshinrichssSitesAndRealWacc() {
        Valuation result = Cases.value(Cases.example("kuckshinrichs-2017"));
        double germany = result.costs().lcohPerKg().afterTax();
        // A dearer MWh costs 53.9 kWh a kg after tax, growing with the price and inflation over the discounted years.
        DoubleUnaryOperator present = growth -> IntStream.range(0, 20)
                .mapToDouble(year -> Math.pow(growth / 1.05125, year))
                .sum();
        double perMwh = 0.7 * 0.0539 * present.applyAsDouble(1.0134 * 1.01) / present.applyAsDouble(1);
        assertThat(result.alternatives()
                        .scenarios()
                        .get(1)
                        .headline()
                        .lcohPerKg()
                        .afterTax())
                .isCloseTo(germany + perMwh * (77.424 - 63.439), within(1e-6));
        assertThat(result.alternatives()
                        .scenarios()
                        .get(2)
                        .headline()
                        .lcohPerKg()
                        .afterTax())
                .isCloseTo(germany + perMwh * (84.112 - 63.439), within(1e-6));
        assertThat(result.costs().real().wacc()).isCloseTo(0.0408, within(0.00005));
        assertThat(result.alternatives().sensitivity().get(0).elasticity().lcohAfterTax())
                .isBetween(0.6, 0.8);
    }

    private static double[] numbers(String text) {
        return Pattern.compile("\\s+")
                .splitAsStream(text.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
