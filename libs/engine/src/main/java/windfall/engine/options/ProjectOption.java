package windfall.engine.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.report.Risks;
import windfall.engine.statistics.Moments;

/** The option to build a project, with the choice of when and how large. */
final class ProjectOption implements Pricer {
    /** Stands for a perpetual wait where the payoff changes with time. */
    static final double LONG_WAIT = 60;

    private static final int CAPEX_KNOTS = 17;
    private static final int PATHS = 10_000;

    private final OptionRequest option;
    private final ProjectPayoff payoff;
    private final Surface surface;
    private final double spot;
    private final double wait;
    private final Stopping rule;
    private final double value;
    private final @Nullable Double standardError;

    ProjectOption(OptionRequest option, ProjectPayoff payoff) {
        this.option = option;
        this.payoff = payoff;
        surface = payoff.surface().before(Construction.of(option));
        spot = option.spot();
        wait = waitOf(option);
        Stopping oneRisk = solve(option.motion());
        if (option.capexVolatility() == 0 || wait == 0) {
            rule = oneRisk;
            value = oneRisk.value(spot);
            standardError = null;
        } else {
            rule = solve(withCapexRisk(oneRisk));
            Moments extra = secondRisk();
            value = oneRisk.value(spot) + (rule.investNow() ? 0 : Math.max(0, extra.mean()));
            standardError = rule.investNow() ? 0 : extra.standardError();
        }
    }

    private static double waitOf(OptionRequest option) {
        return option.waitYears() == null && option.capexDeclinePerYear() + option.capexVolatility() > 0
                ? LONG_WAIT
                : option.waitOrInfinity();
    }

    /** The factors, beside 1, at which the sweep must be valued. They do not depend on the wait, so neither does the surface. */
    static List<Double> capexFactors(OptionRequest option) {
        return option.capexVolatility() > 0
                ? List.of(0.6, 1.5)
                : option.capexDeclinePerYear() > 0 ? List.of(0.6) : List.of();
    }

    /** The price is the one risk, and the capex falls as expected. */
    private Stopping solve(Motion motion) {
        if (option.capexDeclinePerYear() == 0) {
            return Stopping.of(motion, spot, surface.breakEven(), wait, surface::best);
        }
        double[] knots = IntStream.range(0, CAPEX_KNOTS)
                .mapToDouble(knot -> knot / (CAPEX_KNOTS - 1.0))
                .toArray();
        return new Lattice(motion, spot, surface.breakEven(), wait, 1, prices -> {
            double[][] table = Arrays.stream(prices)
                    .mapToObj(price -> surface.best(price, knots))
                    .toArray(double[][]::new);
            double[] gains = new double[prices.length];
            return time -> {
                double position = FastMath.pow(1 - option.capexDeclinePerYear(), time) * (CAPEX_KNOTS - 1);
                for (int node = 0; node < gains.length; node++) {
                    gains[node] = interpolate(table[node], position);
                }
                return gains;
            };
        });
    }

    private static double interpolate(double[] values, double position) {
        int below = (int) Math.max(0, Math.min(values.length - 2, position));
        return values[below] + (values[below + 1] - values[below]) * (position - below);
    }

    /**
     * This motion serves for the trigger. Where the payoff is a P - K c - F, the trigger grows with the capex factor c to the power
     * K / (K + F), so that share of the capex's volatility joins the price's. It is exact where F is 0.
     */
    private Motion withCapexRisk(Stopping oneRisk) {
        double at = Math.max(surface.breakEven(), Objects.requireNonNullElse(oneRisk.trigger(), spot));
        double byPrice = (surface.best(1.05 * at) - surface.best(0.95 * at)) / 0.1;
        double[] byCapex = surface.best(at, 0.95, 1.05);
        double share = Math.min(1, (byCapex[0] - byCapex[1]) / 0.1 / Math.max(1e-9, byPrice - surface.best(at)));
        return option.motion()
                .withVolatility(StrictMath.hypot(option.price().volatility(), share * option.capexVolatility()));
    }

    /** What the capex's risk adds: the Monte Carlo with it less that without, on the same fresh paths, so that most of the noise and bias cancel. */
    private Moments secondRisk() {
        double step = 0.02;
        double lowest = FastMath.log(spot) - 6;
        double[] knots =
                IntStream.rangeClosed(0, 48).mapToDouble(knot -> knot / 16.0).toArray();
        double[] prices = IntStream.rangeClosed(0, 600)
                .mapToDouble(node -> FastMath.exp(lowest + node * step))
                .toArray();
        double[][] table = Arrays.stream(prices)
                .mapToObj(price -> surface.best(price, knots))
                .toArray(double[][]::new);
        LeastSquares.Payoff gain = (price, factor) -> {
            int node = (int) Math.max(0, Math.min(prices.length - 2, (FastMath.log(price) - lowest) / step));
            double low = interpolate(table[node], 16 * factor);
            return low
                    + (interpolate(table[node + 1], 16 * factor) - low)
                            * (price - prices[node])
                            / (prices[node + 1] - prices[node]);
        };
        long seed = option.valued().simulation().seed();
        DoubleFunction<double[]> outcomes = volatility -> new LeastSquares(
                        new LeastSquares.Risks(
                                option.motion(), spot, StrictMath.log1p(-option.capexDeclinePerYear()), volatility),
                        wait,
                        wait > 12 ? 40 : 20,
                        gain,
                        PATHS,
                        seed)
                .outcomes(2 * PATHS, seed + 1);
        double[] both = outcomes.apply(option.capexVolatility());
        double[] one = outcomes.apply(0);
        return Moments.of(
                IntStream.range(0, both.length)
                        .mapToDouble(path -> both[path] - one[path])
                        .toArray(),
                2);
    }

    @Override
    public double projectValue() {
        return surface.best(spot);
    }

    @Override
    public double optionValue() {
        return value;
    }

    @Override
    public OptionResult result(OptionResult.@Nullable Grids sweep, List<String> warnings) {
        double npv = projectValue();
        double waiting = Math.max(0, value - Math.max(0, npv));
        OptionResult.Timing timing = OptionResult.Timing.of(rule);
        Double trigger = timing.triggerPrice();
        Double size = rule.investNow()
                ? Double.valueOf(surface.bestSize(spot))
                : trigger == null ? null : Double.valueOf(surface.bestSize(trigger));
        List<Double> prices = surface.prices();
        Map<String, String> reasons = timing.nullReasons();
        reasons.put(
                "floor_to_invest_now", "For a project each floor needs a simulation of its own. Sweep support.floor.");
        List<String> all = new ArrayList<>(warnings);
        all.addAll(payoff.warnings());
        List<Double> sizes = option.sizes();
        if (sizes.size() > 1 && sizes.get(sizes.size() - 1).equals(size)) {
            all.add("The size to build is the largest of the sweep; a larger one may be better still.");
        }
        if (standardError != null && trigger != null) {
            all.add(
                    "With capex_volatility the trigger is approximate and errs low: by a few per cent, or a tenth where the sweep's sizes lie far apart.");
        }
        if (trigger != null && trigger > prices.get(prices.size() - 1)) {
            all.add("The trigger is beyond the prices that were simulated, where the payoff is extrapolated.");
        }
        String verdict = Pricer.verdict(
                option,
                rule,
                npv,
                waiting,
                size == null ? "" : " in " + Words.number(size) + " MW",
                amount -> Money.of(amount, option.money()));
        return new OptionResult(
                option.money(),
                rule.investNow() ? "invest" : "wait",
                verdict,
                spot,
                value,
                standardError,
                npv,
                npv,
                waiting,
                timing,
                payoff.supportCost() * Construction.of(option).discount(),
                null,
                Pricer.greeks(
                        spot, rule, option.motion(), motion -> solve(motion).value(spot)),
                null,
                new OptionResult.Sizes(
                        size,
                        prices,
                        prices.stream()
                                .map(price -> surface.best(price) > 0 ? surface.bestSize(price) : 0)
                                .toList(),
                        option.valued().paths()),
                OptionResult.Curve.of(spot, trigger, surface::best, rule),
                sweep,
                Risks.ofPayoff(option.valued().compile()),
                reasons,
                all);
    }
}
