package windfall.engine.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import windfall.contracts.Cases;
import windfall.contracts.Thorough;
import windfall.contracts.input.OptionFile;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** The shortcuts of a project's option, each against the same payoff solved without it. The bounds are those of docs/options.md. */
class ApproximationsTest {

    private static OptionRequest option(String... changes) {
        return OptionFile.read(Cases.with(
                        Cases.example("whole-project.option", "support=null")
                                .set(
                                        "project",
                                        Cases.example(
                                                "abadie-chamorro-2023",
                                                "lifetime_years=12",
                                                "finance.depreciation_years=10",
                                                "finance.discount_rate=0.04",
                                                "simulation.paths=64",
                                                "electrolyser.capex_per_kw=1200",
                                                "sweep={electrolyser_mw: {from: 0.3, to: 0.8, step: 0.02}}")),
                        changes))
                .option();
    }

    private static ProjectPayoff payoff(OptionRequest option) {
        ProjectPayoff payoff = new ProjectPayoff(option.valued(), ProjectOption.capexFactors(option), 0);
        for (List<Batch> batches = payoff.missing(); !batches.isEmpty(); batches = payoff.missing()) {
            for (Batch batch : batches) {
                payoff.add(new Simulation(payoff.project(batch.subject()).compile(), null).run(batch));
            }
        }
        return payoff;
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0, 5", "0.3, 0, 5", "0.1, 0.03, 10", "0.3, 0.03, 10"})
    @Thorough
    void twoRisksAgreeWithALatticeInBoth(double volatility, double decline, int years) {
        OptionRequest option =
                option("capex_volatility=" + volatility, "capex_decline_per_year=" + decline, "wait_years=" + years);
        ProjectPayoff payoff = payoff(option);
        OptionResult result = new ProjectOption(option, payoff).result(null, List.of());
        Reference reference = reference(option, payoff.surface());

        assertThat(result.optionValue()).isCloseTo(reference.value(), withinPercentage(1));
        assertThat(result.timing().triggerPrice()).isCloseTo(reference.trigger(), withinPercentage(4));
    }

    /** The second risk can make it best to wait for the next size, which one risk does not show. */
    @Test
    void triggerWithTwoRisksAndCoarseSizesErrsLowAndWarns() {
        OptionRequest option = option("capex_volatility=0.3", "project.sweep.electrolyser_mw=[0.4, 0.5, 0.6]");
        ProjectPayoff payoff = payoff(option);
        OptionResult result = new ProjectOption(option, payoff).result(null, List.of());
        assertThat(result.timing().triggerPrice()
                        / reference(option, payoff.surface()).trigger())
                .isBetween(0.89, 1.0);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("errs low"));
    }

    @Test
    @Thorough
    void perpetualWaitLosesLittleByItsCut() {
        OptionRequest perpetual = option("wait_years=null", "capex_decline_per_year=0.03");
        ProjectPayoff payoff = payoff(perpetual);
        double cut = new ProjectOption(perpetual, payoff).optionValue();
        double longest =
                new ProjectOption(option("wait_years=200", "capex_decline_per_year=0.03"), payoff).optionValue();

        assertThat(cut).isCloseTo(longest, withinPercentage(1));
    }

    private record Reference(double value, double trigger) {}

    /** Explicit differences in the logarithms of price and capex, one after the other, since the two are independent. */
    private static Reference reference(OptionRequest option, Surface surface) {
        int centre = 250;
        int middle = 60;
        double dt = 0.004;
        double dx = 0.014;
        double dy = 0.05;
        double[] factors = IntStream.rangeClosed(-middle, middle)
                .mapToDouble(j -> Math.exp(j * dy))
                .toArray();
        double[][] gains = IntStream.rangeClosed(-centre, centre)
                .mapToObj(i -> surface.best(option.spot() * Math.exp(i * dx), factors))
                .toArray(double[][]::new);
        double[] price = odds(option.price().drift(), option.price().volatility(), dx, dt);
        double[] capex = odds(Math.log1p(-option.capexDeclinePerYear()), option.capexVolatility(), dy, dt);
        double[][] value = Arrays.stream(gains)
                .map(row -> Arrays.stream(row).map(gain -> Math.max(0, gain)).toArray())
                .toArray(double[][]::new);
        double[][] half = Arrays.stream(value).map(double[]::clone).toArray(double[][]::new);
        double discount = Math.exp(-option.riskFreeRate() * dt);
        for (long step = Math.round(option.waitYears() / dt); step > 0; step--) {
            for (int i = 1; i < 2 * centre; i++) {
                for (int j = 0; j <= 2 * middle; j++) {
                    half[i][j] = price[0] * value[i - 1][j] + price[1] * value[i][j] + price[2] * value[i + 1][j];
                }
            }
            for (int i = 1; i < 2 * centre; i++) {
                for (int j = 1; j < 2 * middle; j++) {
                    value[i][j] = Math.max(
                            gains[i][j],
                            discount * (capex[0] * half[i][j - 1] + capex[1] * half[i][j] + capex[2] * half[i][j + 1]));
                }
            }
        }
        int first = IntStream.range(1, 2 * centre)
                .filter(i -> gains[i][middle] > 0 && value[i][middle] == gains[i][middle])
                .findFirst()
                .orElseThrow();
        return new Reference(value[centre][middle], option.spot() * Math.exp((first - centre) * dx));
    }

    /** Down, level and up. */
    private static double[] odds(double drift, double volatility, double spacing, double dt) {
        double moving = volatility * volatility * dt / (spacing * spacing);
        double lean = (drift - volatility * volatility / 2) * dt / spacing;
        return new double[] {(moving - lean) / 2, 1 - moving, (moving + lean) / 2};
    }
}
