package windfall.engine.options;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.series.Draws;

/**
 * Longstaff and Schwartz (2001) for two independent risks, a price and a cost factor. The rule is learned on one set
 * of paths and valued on a fresh one, so the value is that of a real rule and errs low. Paths come in antithetic pairs.
 */
public final class LeastSquares {
    private static final int TERMS = 10;

    /** What investing pays. */
    public interface Payoff {
        double at(double price, double costFactor);
    }

    /** The cost factor starts at 1. */
    public record Risks(Motion price, double spot, double costDrift, double costVolatility) {}

    private final Risks risks;
    private final Payoff payoff;
    private final int dates;
    private final double dt;
    private final double[][] rules;
    private final double[][] centres;

    /** Learns the rule for investing on {@code dates} evenly spaced dates, the first of which is one step from now. */
    public LeastSquares(Risks risks, double waitYears, int dates, Payoff payoff, int paths, long seed) {
        this.risks = risks;
        this.payoff = payoff;
        this.dates = dates;
        dt = waitYears / dates;
        rules = new double[dates][];
        centres = new double[dates][];
        float[][] prices = new float[dates][paths];
        float[][] costs = new float[dates][paths];
        for (int path = 0; path < paths; path++) {
            int column = path;
            walk(seed, path, (date, price, cost) -> {
                prices[date][column] = (float) price;
                costs[date][column] = (float) cost;
                return false;
            });
        }
        double[] later = new double[paths];
        double discount = FastMath.exp(-risks.price().rate() * dt);
        for (int date = dates - 1; date >= 0; date--) {
            Arrays.setAll(later, path -> discount * later[path]);
            learn(date, prices[date], costs[date], later);
        }
    }

    /** Regresses what waiting brought on the state, over the paths on which investing pays. */
    private void learn(int date, float[] prices, float[] costs, double[] later) {
        double[] gains = IntStream.range(0, later.length)
                .mapToDouble(path -> payoff.at(prices[path], costs[path]))
                .toArray();
        int[] paying =
                IntStream.range(0, later.length).filter(path -> gains[path] > 0).toArray();
        centres[date] = new double[] {
            Arrays.stream(paying).mapToDouble(path -> prices[path]).average().orElse(1),
            Arrays.stream(paying).mapToDouble(path -> costs[path]).average().orElse(1),
            Arrays.stream(paying).mapToDouble(path -> gains[path]).average().orElse(1)
        };
        double[][] gram = new double[TERMS][TERMS];
        double[] moments = new double[TERMS];
        for (int path : paying) {
            double[] terms = terms(date, prices[path], costs[path], gains[path]);
            // Outcomes spread with the price, and the rule needs to be right near the boundary, not far above it.
            double weight = 1 / (1 + terms[TERMS - 1] * terms[TERMS - 1]);
            for (int i = 0; i < TERMS; i++) {
                moments[i] += weight * terms[i] * later[path];
                for (int j = 0; j < TERMS; j++) {
                    gram[i][j] += weight * terms[i] * terms[j];
                }
            }
        }
        for (int i = 0; i < TERMS; i++) {
            gram[i][i] += 1e-8 * (1 + paying.length);
        }
        rules[date] = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(moments))
                .toArray();
        for (int path : paying) {
            later[path] = invests(date, prices[path], costs[path], gains[path]) ? gains[path] : later[path];
        }
    }

    /** Bounded functions of the state, so that a far path cannot swing the fit, and the payoff itself. */
    private double[] terms(int date, double price, double cost, double gain) {
        double p = (price - centres[date][0]) / (price + centres[date][0]);
        double c = (cost - centres[date][1]) / (cost + centres[date][1]);
        return new double[] {
            1, p, p * p, p * p * p, c, c * c, p * c, p * p * c, price / centres[date][0], gain / centres[date][2]
        };
    }

    private boolean invests(int date, double price, double cost, double gain) {
        double[] terms = terms(date, price, cost, gain);
        double waiting = 0;
        for (int i = 0; i < TERMS; i++) {
            waiting += rules[date][i] * terms[i];
        }
        return gain >= waiting;
    }

    /** The present value of following the rule on each of some paths. The seed must not be the one it was learned on. */
    public double[] outcomes(int paths, long seed) {
        double[] outcomes = new double[paths];
        for (int path = 0; path < paths; path++) {
            int index = path;
            walk(seed, path, (date, price, cost) -> {
                double gain = payoff.at(price, cost);
                boolean stop = gain > 0 && invests(date, price, cost, gain);
                outcomes[index] = stop ? gain * FastMath.exp(-risks.price().rate() * dt * (date + 1)) : 0;
                return stop;
            });
        }
        return outcomes;
    }

    private interface Visitor {
        boolean stopsAt(int date, double price, double cost);
    }

    private void walk(long seed, int path, Visitor visitor) {
        Draws draws = new Draws(seed, path / 2, Draws.Purpose.OPTION, path % 2 == 1);
        double priceSd = risks.price().volatility() * Math.sqrt(dt);
        double costSd = risks.costVolatility() * Math.sqrt(dt);
        double price = risks.spot();
        double cost = 1;
        for (int date = 0; date < dates; date++) {
            price *= FastMath.exp(risks.price().logDrift() * dt + priceSd * draws.normal());
            cost *= FastMath.exp(risks.costDrift() * dt - costSd * costSd / 2 + costSd * draws.normal());
            if (visitor.stopsAt(date, price, cost)) {
                return;
            }
        }
    }
}
