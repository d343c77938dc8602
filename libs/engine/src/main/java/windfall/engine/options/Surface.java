package windfall.engine.options;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * The NPV that each size adds, by first-year hydrogen price and capex factor. It is an Akima spline in the price, and
 * linear beyond the last one; in the capex it is linear between the factors that were valued.
 */
final class Surface {
    private final List<Double> sizes;
    private final double[] prices;
    private final double[] factors;
    private final PolynomialSplineFunction[][] curves;
    private final double[][] lastSlope;

    /** The added NPVs are by size, factor and price. */
    Surface(List<Double> sizes, double[] factors, double[] prices, double[][][] added) {
        this.sizes = sizes;
        this.prices = prices;
        this.factors = factors;
        int last = prices.length - 1;
        curves = Arrays.stream(added)
                .map(size -> Arrays.stream(size)
                        .map(values -> new AkimaSplineInterpolator().interpolate(prices, values))
                        .toArray(PolynomialSplineFunction[]::new))
                .toArray(PolynomialSplineFunction[][]::new);
        lastSlope = Arrays.stream(added)
                .map(size -> Arrays.stream(size)
                        .mapToDouble(values -> (values[last] - values[last - 1]) / (prices[last] - prices[last - 1]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The same payoffs as they are at the decision to build, and by the price of that day. */
    Surface before(Construction construction) {
        if (construction.years() == 0) {
            return this;
        }
        double[][][] added = new double[sizes.size()][factors.length][prices.length];
        for (int size = 0; size < added.length; size++) {
            for (int factor = 0; factor < factors.length; factor++) {
                int row = size;
                int column = factor;
                Arrays.setAll(
                        added[row][column],
                        price -> construction.valueAtDecision(prices[price], later -> added(row, column, later)));
            }
        }
        return new Surface(sizes, factors, prices, added);
    }

    List<Double> prices() {
        return Arrays.stream(prices).boxed().toList();
    }

    private double added(int size, int factor, double price) {
        double top = prices[prices.length - 1];
        return curves[size][factor].value(Math.min(price, top)) + lastSlope[size][factor] * Math.max(0, price - top);
    }

    /** The added NPVs at a price, by size and then by valued factor. */
    private double[][] at(double price) {
        double[][] values = new double[sizes.size()][factors.length];
        for (int size = 0; size < values.length; size++) {
            for (int factor = 0; factor < factors.length; factor++) {
                values[size][factor] = added(size, factor, price);
            }
        }
        return values;
    }

    private double along(double[] values, double factor) {
        if (factors.length == 1) {
            return values[0];
        }
        int below = factors.length > 2 && factor > factors[1] ? 1 : 0;
        return values[below]
                + (values[below + 1] - values[below])
                        * (factor - factors[below])
                        / (factors[below + 1] - factors[below]);
    }

    /** What the best size adds at a price, for each of some capex factors. */
    double[] best(double price, double... atFactors) {
        double[] best = new double[atFactors.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (double[] size : at(price)) {
            for (int i = 0; i < best.length; i++) {
                best[i] = Math.max(best[i], along(size, atFactors[i]));
            }
        }
        return best;
    }

    /** What the best size adds with today's capex. */
    double best(double price) {
        return best(price, 1.0)[0];
    }

    /** The best size above 0, whether or not it pays. */
    double bestSize(double price) {
        double[][] values = at(price);
        return sizes.get(IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(size -> along(values[size], 1)))
                .orElseThrow());
    }

    /** The lowest valued price at which some size pays, or the highest if none does. */
    double breakEven() {
        return Arrays.stream(prices)
                .filter(price -> price > 0 && best(price) > 0)
                .findFirst()
                .orElse(prices[prices.length - 1]);
    }
}
