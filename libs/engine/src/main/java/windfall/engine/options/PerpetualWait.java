package windfall.engine.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * A right to invest that never ends. Waiting between two prices has a closed form, and the best rule is the upper
 * hull of the payoff under it (Dayanik and Karatzas 2003). The hull of a grid over the whole range finds every interval
 * of waiting; each end is then moved to its optimum. Prices are logarithms here.
 */
final class PerpetualWait implements Stopping {
    private static final int POINTS = 1200;
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    /** Wait until the price reaches either end. A low end of {@link #NEVER} is never reached. */
    private record Wait(double low, double high) {}

    private final Motion motion;
    private final double spot;
    private final DoubleUnaryOperator payoff;
    private final double up;
    private final double down;
    private final List<Wait> waits = new ArrayList<>();
    private final boolean hopeless;

    PerpetualWait(Motion motion, double spot, double breakEven, DoubleUnaryOperator payoff) {
        this.motion = motion;
        this.spot = spot;
        this.payoff = payoff;
        up = motion.beta1();
        down = motion.beta2();
        double first = FastMath.log(Math.min(spot, breakEven)) - 7;
        double step = (FastMath.log(Math.max(spot, breakEven) * up / (up - 1)) + 7 - first) / (POINTS - 1);
        double[] x = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> i == 0 ? NEVER : first + (i - 1) * step)
                .toArray();
        double[] gain = Arrays.stream(x).map(this::gain).toArray();
        int[] hull = new int[x.length];
        int top = 0;
        for (int i = 1; i < x.length; i++) {
            if (gain[i] > 0) {
                while (top > 0
                        && between(x[hull[top]], x[hull[top - 1]], gain[hull[top - 1]], x[i], gain[i])
                                > gain[hull[top]]) {
                    top--;
                }
                hull[++top] = i;
            }
        }
        hopeless = top == 0;
        for (int k = 1; k <= top; k++) {
            if (hull[k] > hull[k - 1] + 1) {
                waits.add(refine(x[hull[k - 1]], x[hull[k]], step));
            }
        }
    }

    private double gain(double x) {
        return x == NEVER ? 0 : payoff.applyAsDouble(FastMath.exp(x));
    }

    /** The value at x of waiting for either end; no exponent in it is above 0. */
    private double between(double x, double low, double lowGain, double high, double highGain) {
        double gap = up - down;
        double whole = FastMath.expm1(-gap * (high - low));
        return (highGain * FastMath.exp(up * (x - high)) * FastMath.expm1(-gap * (x - low))
                        + lowGain * FastMath.exp(down * (x - low)) * FastMath.expm1(-gap * (high - x)))
                / whole;
    }

    /** Each end is judged from just inside its own bracket, where it matters most. */
    private Wait refine(double roughLow, double roughHigh, double step) {
        double low = roughLow;
        double high = roughHigh;
        for (int round = 0; round < (roughLow == NEVER ? 1 : 4); round++) {
            double from = low;
            double lowGain = gain(low);
            double inside = roughHigh - step;
            high = from == NEVER
                    ? best(end -> logOrLess(gain(end)) - up * (end - inside), inside, roughHigh + step)
                    : best(end -> between(inside, from, lowGain, end, gain(end)), inside, roughHigh + step);
            double to = high;
            double highGain = gain(high);
            low = from == NEVER
                    ? from
                    : best(
                            end -> between(Math.min(roughLow + step, to), end, gain(end), to, highGain),
                            roughLow - step,
                            Math.min(roughLow + step, to) - 1e-9);
        }
        return new Wait(low, high);
    }

    /** With a tiny volatility beta is huge, and only the logarithm of the value is in range. A loss ranks below any gain. */
    private double logOrLess(double gain) {
        return gain > 0 ? FastMath.log(gain) : (gain - 1e3) * (1 + up);
    }

    private static double best(DoubleUnaryOperator value, double from, double to) {
        return from
                + new BrentOptimizer(1e-10, 1e-12)
                        .optimize(
                                new MaxEval(500),
                                new UnivariateObjectiveFunction(offset -> value.applyAsDouble(from + offset)),
                                GoalType.MAXIMIZE,
                                new SearchInterval(0, to - from))
                        .getPoint();
    }

    private Optional<Wait> around(double price) {
        double x = FastMath.log(price);
        return waits.stream().filter(wait -> x > wait.low() && x < wait.high()).findFirst();
    }

    @Override
    public double value(double price) {
        double now = Math.max(0, payoff.applyAsDouble(price));
        return around(price)
                .map(wait -> Math.max(
                        now,
                        between(FastMath.log(price), wait.low(), gain(wait.low()), wait.high(), gain(wait.high()))))
                .orElse(now);
    }

    @Override
    public boolean investNow() {
        return !hopeless && around(spot).isEmpty();
    }

    @Override
    public List<Region> regions() {
        List<Region> regions = new ArrayList<>();
        double from = 0;
        for (Wait wait : waits) {
            if (wait.low() != NEVER) {
                regions.add(new Region(from, FastMath.exp(wait.low())));
            }
            from = FastMath.exp(wait.high());
        }
        if (!hopeless) {
            regions.add(new Region(from, null));
        }
        return regions;
    }

    @Override
    public List<Boundary> boundary() {
        return List.of(new Boundary(0, Stopping.trigger(regions(), spot)));
    }

    /** The first passage of a Brownian motion with drift. */
    @Override
    public Odds odds() {
        Wait wait = around(spot).orElse(null);
        if (wait == null) {
            return hopeless ? new Odds(0, null) : new Odds(1, 0.0);
        }
        double drift = motion.logDrift();
        double above = wait.high() - FastMath.log(spot);
        double below = FastMath.log(spot) - wait.low();
        double pull = 2 * Math.abs(drift) / motion.variance();
        boolean still = motion.variance() < 1e-12 && Math.abs(drift) < 1e-9;
        if (still || wait.low() == NEVER) {
            return new Odds(
                    still ? 0 : drift >= 0 ? 1 : FastMath.exp(-pull * above),
                    Math.abs(drift) < 1e-9 ? null : above / Math.abs(drift));
        }
        if (pull * (above + below) < 1e-6) {
            return new Odds(1, above * below / motion.variance());
        }
        double behind = drift > 0 ? below : above;
        double withDrift = FastMath.expm1(-pull * behind) / FastMath.expm1(-pull * (above + below));
        return new Odds(1, (withDrift * (above + below) - behind) / Math.abs(drift));
    }
}
