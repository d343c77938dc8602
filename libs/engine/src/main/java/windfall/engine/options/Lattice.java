package windfall.engine.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A right to invest that ends: a trinomial lattice in the logarithm of the price, with the spot on a node. The step
 * is the same for every wait of two years or more, so a longer wait never comes out lower.
 */
public final class Lattice implements Stopping {
    public static final int STEPS_PER_YEAR = 500;

    private static final int MOST_NODES = 3000;
    private static final int BOUNDARY_POINTS = 40;

    /** What investing pays, by time and price. */
    public interface Payoff {
        /** A function of the time that gives the payoff at each of these prices. It may reuse its array. */
        DoubleFunction<double[]> on(double[] prices);

        static Payoff steady(DoubleUnaryOperator payoff) {
            return prices -> {
                double[] gains = Arrays.stream(prices).map(payoff).toArray();
                return time -> gains;
            };
        }
    }

    /** The odds of investing, by node. */
    private record Chances(double[] ever, double[] beforeEnd, double[] timeIfInvested) {}

    private final Motion motion;
    private final Payoff payoff;
    private final double spacing;
    private final int spotNode;
    private final double[] prices;
    private final List<Boundary> boundary = new ArrayList<>();
    private final double waitYears;
    private final int exerciseEvery;
    private final double dt;
    private final DoubleFunction<double[]> gainsAt;
    private final boolean[] invests;
    private final double[] values;
    private final double[] scratch;
    private double[] gains;

    /** @param exerciseEvery 1 to invest at any moment; more, only on every so many steps before the end */
    public Lattice(Motion motion, double spot, double breakEven, double waitYears, int exerciseEvery, Payoff payoff) {
        this.motion = motion;
        this.payoff = payoff;
        this.waitYears = waitYears;
        this.exerciseEvery = exerciseEvery;
        dt = waitYears >= 2 || exerciseEvery > 1 ? 1.0 / STEPS_PER_YEAR : waitYears / (2 * STEPS_PER_YEAR);
        double reach = Math.min(
                9,
                1
                        + 5 * motion.volatility() * Math.sqrt(waitYears)
                        + (Math.abs(motion.drift()) + motion.variance()) * waitYears);
        double below = Math.max(0, FastMath.log(spot / breakEven)) + reach + 1;
        double above = Math.max(0, FastMath.log(breakEven / spot)) + reach + 2;
        spacing = Math.max(
                Math.max(
                        motion.volatility() * Math.sqrt(1.5 * dt),
                        2 * (Math.abs(motion.drift()) + motion.variance()) * dt),
                (below + above) / MOST_NODES);
        spotNode = (int) (below / spacing);
        prices = IntStream.rangeClosed(-spotNode, (int) (above / spacing))
                .mapToDouble(node -> spot * FastMath.exp(node * spacing))
                .toArray();
        gainsAt = payoff.on(prices);
        values = new double[prices.length];
        scratch = new double[prices.length];
        invests = new boolean[prices.length];
        gains = gainsAt.apply(waitYears);
        rollBack(null);
    }

    /** From the end of the wait to today. The odds are carried along only where they are given, since few callers need them. */
    private void rollBack(@Nullable Chances chances) {
        Arrays.fill(values, 0);
        boundary.clear();
        int steps = waitYears == 0 ? 0 : (int) Math.ceil(waitYears / dt - 1e-6);
        double[] full = branchOdds(dt);
        for (int step = 0; step <= steps; step++) {
            double time = step == steps ? 0 : waitYears - step * dt;
            if (step > 0) {
                double length = step == steps ? waitYears - (step - 1) * dt : dt;
                double[] odds = step == steps ? branchOdds(length) : full;
                expect(values, odds, FastMath.exp(-motion.rate() * length));
                // Far out, the value is taken to be linear in the price.
                int last = values.length - 1;
                values[last] =
                        Math.max(0, values[last - 1] + (values[last - 1] - values[last - 2]) * prices[1] / prices[0]);
                if (chances != null) {
                    Stream.of(chances.ever, chances.beforeEnd, chances.timeIfInvested)
                            .forEach(nodes -> expect(nodes, odds, 1));
                }
            }
            if (step % exerciseEvery == 0) {
                exercise(time, chances);
            }
            if (step == 0 || step * (long) BOUNDARY_POINTS % steps < BOUNDARY_POINTS) {
                boundary.add(0, new Boundary(time, Stopping.trigger(regions(time, step == 0), prices[spotNode])));
            }
        }
    }

    /** Up, level and down. They match the price's mean exactly, and the logarithm's variance unless the drift is too strong for that. */
    private double[] branchOdds(double length) {
        double rise = FastMath.expm1(spacing);
        double fall = -FastMath.expm1(-spacing);
        double mean = FastMath.expm1(motion.drift() * length);
        double moving = Math.max(
                (motion.variance() + motion.logDrift() * motion.logDrift() * length) * length / (spacing * spacing),
                mean > 0 ? mean / rise : -mean / fall);
        double up = (mean + moving * fall) / (rise + fall);
        return new double[] {up, 1 - moving, moving - up};
    }

    private void expect(double[] nodes, double[] odds, double discount) {
        double up = discount * odds[0];
        double level = discount * odds[1];
        double down = discount * odds[2];
        double[] later = scratch;
        System.arraycopy(nodes, 0, later, 0, nodes.length);
        for (int node = 1; node < nodes.length - 1; node++) {
            // The tiny term keeps the far tail from sinking into subnormal numbers, which are slow.
            nodes[node] = up * later[node + 1] + level * later[node] + down * later[node - 1] + 1e-200;
        }
        nodes[0] = nodes[1];
        nodes[nodes.length - 1] = nodes[nodes.length - 2];
    }

    private void exercise(double time, @Nullable Chances chances) {
        gains = gainsAt.apply(time);
        for (int node = 0; node < values.length; node++) {
            invests[node] = gains[node] >= values[node] && gains[node] > 0;
            values[node] = invests[node] ? gains[node] : values[node];
        }
        for (int node = 0; chances != null && node < values.length; node++) {
            if (invests[node]) {
                chances.ever[node] = 1;
                chances.beforeEnd[node] = time < waitYears ? 1 : 0;
                chances.timeIfInvested[node] = time;
            }
        }
    }

    /** The outer nodes are left out, since their values are extrapolated. */
    private List<Region> regions(double time, boolean last) {
        List<Region> regions = new ArrayList<>();
        int end = prices.length - 4;
        for (int node = 3; node < end; node++) {
            if (invests[node]) {
                double from = node == 3 ? 0 : edge(node, -1, time, last);
                while (node + 1 < end && invests[node + 1]) {
                    node++;
                }
                regions.add(new Region(from, node + 1 == end ? null : edge(node, 1, time, last)));
            }
        }
        return regions;
    }

    /**
     * Between the nodes. At the end of the wait it is where the payoff is 0. Before, the worth of waiting fades with the
     * square of the distance, so its root is linear. The spot stays on the side that its own node is on.
     */
    private double edge(int node, int outward, double time, boolean last) {
        int next = node + outward;
        if (last || gains[next] <= 0) {
            DoubleUnaryOperator gain = price -> payoff.on(new double[] {price}).apply(time)[0];
            return new BrentSolver(1e-12, 1e-12)
                    .solve(
                            200,
                            gain::applyAsDouble,
                            Math.min(prices[node], prices[next]),
                            Math.max(prices[node], prices[next]));
        }
        double near = Math.sqrt(Math.max(0, values[next] - gains[next]));
        double far = Math.sqrt(Math.max(0, values[next + outward] - gains[next + outward]));
        double nodes = far > near ? Math.max(0.01, Math.min(node == spotNode ? 1 : 2, near / (far - near))) : 1;
        return prices[next] * FastMath.exp(-outward * nodes * spacing);
    }

    @Override
    public double value(double price) {
        double position = spotNode + FastMath.log(price / prices[spotNode]) / spacing;
        int node = (int) Math.max(0, Math.min(prices.length - 2, position + 1e-9));
        double value = values[node]
                + (values[node + 1] - values[node]) * (price - prices[node]) / (prices[node + 1] - prices[node]);
        return value < 1e-100 ? 0 : value;
    }

    @Override
    public List<Region> regions() {
        return regions(0, boundary.size() == 1);
    }

    @Override
    public List<Boundary> boundary() {
        return boundary;
    }

    @Override
    public boolean investNow() {
        return invests[spotNode];
    }

    @Override
    public Odds odds() {
        Chances chances = new Chances(new double[prices.length], new double[prices.length], new double[prices.length]);
        rollBack(chances);
        double chance = chances.ever[spotNode];
        double early = chances.beforeEnd[spotNode];
        return chance < 1e-12
                ? new Odds(0, null)
                : new Odds(
                        Math.min(1, chance),
                        early < 1e-12 ? 0 : Math.min(1, early),
                        chances.timeIfInvested[spotNode] / chance);
    }
}
