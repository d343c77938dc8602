package windfall.engine.options;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** When to build a project whose payoffs are one {@link Surface}, with the price as the one risk. */
final class BuildingRule {
    /** Stands for a perpetual wait where the payoff changes with time. */
    static final double LONG_WAIT = 60;

    private static final int CAPEX_KNOTS = 17;

    final Surface surface;
    final double wait;

    /** The rule in which the capex falls as expected. */
    final Stopping oneRisk;

    /** The rule to follow, whose trigger allows for a risk in the capex. */
    final Stopping stopping;

    private final OptionRequest option;
    private final double spot;

    BuildingRule(OptionRequest option, Surface built) {
        this.option = option;
        surface = built.before(Construction.of(option));
        spot = option.spot();
        wait = option.waitYears() == null && option.capexDeclinePerYear() + option.capexVolatility() > 0
                ? LONG_WAIT
                : option.waitOrInfinity();
        oneRisk = solve(option.motion());
        stopping = hasCapexRisk() ? solve(withCapexRisk()) : oneRisk;
    }

    boolean hasCapexRisk() {
        return option.capexVolatility() > 0 && wait > 0;
    }

    double npvNow() {
        return surface.best(spot);
    }

    double value() {
        return oneRisk.value(spot);
    }

    OptionResult.Greeks greeks() {
        return Pricer.greeks(
                spot, stopping, option.motion(), motion -> solve(motion).value(spot));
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

    static double interpolate(double[] values, double position) {
        int below = (int) Math.max(0, Math.min(values.length - 2, position));
        return values[below] + (values[below + 1] - values[below]) * (position - below);
    }

    /**
     * This motion serves for the trigger. Where the payoff is a P - K c - F, the trigger grows with the capex factor c to the power
     * K / (K + F), so that share of the capex's volatility joins the price's. It is exact where F is 0.
     */
    private Motion withCapexRisk() {
        double at = Math.max(surface.breakEven(), Objects.requireNonNullElse(oneRisk.trigger(), spot));
        double byPrice = (surface.best(1.05 * at) - surface.best(0.95 * at)) / 0.1;
        double[] byCapex = surface.best(at, 0.95, 1.05);
        double share = Math.min(1, (byCapex[0] - byCapex[1]) / 0.1 / Math.max(1e-9, byPrice - surface.best(at)));
        return option.motion()
                .withVolatility(StrictMath.hypot(option.price().volatility(), share * option.capexVolatility()));
    }
}
