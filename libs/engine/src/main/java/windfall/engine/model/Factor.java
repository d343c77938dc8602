package windfall.engine.model;

import org.apache.commons.math3.special.Erf;

/** The distribution of the factor by which a path multiplies an uncertain input. */
public sealed interface Factor {
    /** The factor whose rank is that of a standard normal score. */
    double at(double score);

    double mean();

    boolean varies();

    /** The factor is exp(mu + sigma Z). */
    record Lognormal(double mu, double sigma) implements Factor {
        /** The standard normal's 90th percentile. */
        private static final double Z90 = 1.2815515655446004;

        public static Lognormal aroundOne(double sd) {
            double variance = StrictMath.log1p(sd * sd);
            return new Lognormal(-variance / 2, Math.sqrt(variance));
        }

        /** The bounds are the 10th and the 90th percentile. */
        public static Lognormal between(double low, double high) {
            return new Lognormal(StrictMath.log(low * high) / 2, StrictMath.log(high / low) / (2 * Z90));
        }

        @Override
        public double at(double score) {
            return StrictMath.exp(mu + sigma * score);
        }

        @Override
        public double mean() {
            return StrictMath.exp(mu + sigma * sigma / 2);
        }

        @Override
        public boolean varies() {
            return sigma > 0;
        }
    }

    /** The density rises in a line from the least to the likeliest value, and falls in one to the most. */
    record Triangular(double least, double likely, double most) implements Factor {
        @Override
        public double at(double score) {
            double below = Erf.erfc(-score / Math.sqrt(2)) / 2;
            double width = most - least;
            return below * width < likely - least
                    ? least + Math.sqrt(below * width * (likely - least))
                    : most - Math.sqrt((1 - below) * width * (most - likely));
        }

        @Override
        public double mean() {
            return (least + likely + most) / 3;
        }

        @Override
        public boolean varies() {
            return most > least;
        }
    }
}
