package windfall.engine.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.project.Support;

class ClosedFormTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** Black's formula, discounted and summed over time. Time is u squared, which smooths the start. */
    private static double byQuadrature(Motion motion, double spot, Support support, double life) {
        DoubleBinaryOperator call = (strike, t) -> {
            double forward = spot * Math.exp(motion.drift() * t);
            double sd = motion.volatility() * Math.sqrt(t);
            double d = Math.log(forward / strike) / sd + sd / 2;
            return strike == 0
                    ? forward
                    : Double.isInfinite(strike)
                            ? 0
                            : forward * NORMAL.cumulativeProbability(d) - strike * NORMAL.cumulativeProbability(d - sd);
        };
        double end = Math.min(life, support.yearsOrInfinity());
        DoubleUnaryOperator supported = t -> support.floor()
                + support.premium()
                + call.applyAsDouble(support.floor(), t)
                - call.applyAsDouble(support.capOrInfinity(), t);
        return integral(motion, supported, 0, end) + integral(motion, t -> call.applyAsDouble(0, t), end, life);
    }

    private static double integral(Motion motion, DoubleUnaryOperator flow, double from, double to) {
        double horizon =
                Math.sqrt(Double.isInfinite(to) ? 40 / Math.min(motion.rate(), motion.rate() - motion.drift()) : to);
        double start = Math.sqrt(from);
        return start >= horizon
                ? 0
                : IntStream.range(0, 12)
                        .mapToDouble(k -> new IterativeLegendreGaussIntegrator(16, 1e-12, 1e-13)
                                .integrate(
                                        1_000_000,
                                        u -> 2 * u * Math.exp(-motion.rate() * u * u) * flow.applyAsDouble(u * u),
                                        start + (k == 11 ? 0 : (horizon - start) / (2 << k)),
                                        start + (horizon - start) / (1 << k)))
                        .sum();
    }

    @Test
    void closedFormsAgreeWithQuadratureOverRandomInputs() {
        Random random = new Random(11);
        for (int trial = 0; trial < 150; trial++) {
            double life = trial % 3 == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(1, 40);
            double rate = Double.isInfinite(life)
                    ? random.nextDouble(0.02, 0.12)
                    : trial % 10 == 1 ? 0 : random.nextDouble(-0.02, 0.12);
            double drift = Double.isInfinite(life)
                    ? rate - random.nextDouble(0.015, 0.1)
                    : trial % 10 == 2 ? rate : random.nextDouble(-0.05, 0.14);
            Motion motion = new Motion(drift, random.nextDouble(0.03, 0.7), rate);
            double floor = trial % 7 == 0 ? 0 : random.nextDouble(0.2, 8);
            Double cap = trial % 4 == 0 ? null : trial % 11 == 0 ? floor : floor + random.nextDouble(5);
            Support support = new Support(
                    floor, cap, random.nextDouble(1), trial % 5 == 0 ? null : random.nextDouble(0.5, 25), true);
            double spot = random.nextDouble(0.5, 10);
            assertThat(new UnitValue(motion, support, life).at(spot))
                    .as("%s %s %s %s", motion, support, life, spot)
                    .isCloseTo(byQuadrature(motion, spot, support, life), within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-12, 0.03", "1e-6, -0.04", "1e-5, 0.05"})
    void volatilityNearZeroGivesTheCertainValue(double volatility, double drift) {
        double certain = IntStream.range(0, 200_000)
                .mapToDouble(i -> (i + 0.5) / 10_000)
                .map(t -> Math.exp(-0.05 * t) * Math.min(5, Math.max(3, 4 * Math.exp(drift * t))) / 10_000)
                .sum();
        assertThat(new UnitValue(new Motion(drift, volatility, 0.05), new Support(3, 5.0, 0, null, true), 20).at(4))
                .isCloseTo(certain, within(1e-6));
    }

    @Test
    void perpetualWaitWithoutSupportIsMcDonaldAndSiegel() {
        Motion motion = new Motion(0.01, 0.25, 0.06);
        double trigger = motion.beta1() / (motion.beta1() - 1) * 80 * 0.05;
        Stopping rule = Stopping.of(motion, 4, 4, Double.POSITIVE_INFINITY, price -> price / 0.05 - 80);
        assertThat(rule.trigger()).isCloseTo(trigger, withinPercentage(1e-4));
        assertThat(rule.value(4))
                .isCloseTo((trigger / 0.05 - 80) * Math.pow(4 / trigger, motion.beta1()), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void longFiniteWaitTendsToThePerpetualOne(int seed) {
        Random random = new Random(seed);
        Motion motion =
                new Motion(random.nextDouble(-0.02, 0.02), random.nextDouble(0.1, 0.35), random.nextDouble(0.07, 0.1));
        UnitValue unit =
                new UnitValue(motion, new Support(random.nextDouble(4), 8.0, 0, random.nextDouble(5, 20), true), 25);
        double cost = unit.at(random.nextDouble(3, 5));
        Stopping perpetual = Stopping.of(motion, 4, 4, Double.POSITIVE_INFINITY, price -> unit.at(price) - cost);
        Stopping finite = Stopping.of(motion, 4, 4, 120, price -> unit.at(price) - cost);
        assertThat(finite.value(4)).isCloseTo(perpetual.value(4), withinPercentage(0.05));
        assertThat(finite.trigger()).isCloseTo(perpetual.trigger(), withinPercentage(0.5));
    }

    @Test
    void investingCanPayBothBelowAndAboveAGapOfWaiting() {
        Motion motion = new Motion(0, 0.3, 0.05);
        UnitValue unit = new UnitValue(motion, new Support(4, null, 0, null, true), 10);
        DoubleUnaryOperator payoff = price -> unit.at(price) - 28;
        Stopping perpetual = Stopping.of(motion, 3.5, 3.5, Double.POSITIVE_INFINITY, payoff);
        Stopping finite = Stopping.of(motion, 3.5, 3.5, 150, payoff);
        assertThat(perpetual.regions()).hasSize(2);
        assertThat(perpetual.regions().get(0).from()).isZero();
        assertThat(perpetual.investNow()).isFalse();
        assertThat(finite.regions().get(0).to())
                .isCloseTo(perpetual.regions().get(0).to(), withinPercentage(2));
        assertThat(finite.value(3.5)).isCloseTo(perpetual.value(3.5), withinPercentage(0.05));
        assertThat(finite.odds().expectedWaitYears())
                .isCloseTo(perpetual.odds().expectedWaitYears(), withinPercentage(3));
    }
}
