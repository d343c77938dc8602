package windfall.engine.markets;

import java.util.Objects;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** Lognormal factors with a mean of 1, by year and slot. */
public final class YearlyFactors {
    private YearlyFactors() {}

    /** Starts at 1, and takes a step of the given volatility each year. */
    public static double[][] randomWalk(PathGroup group, Draws.Purpose purpose, double volatility, int years) {
        return factors(group, purpose, years, 0, volatility, 1);
    }

    /** Has the level's volatility in every year, the first included. */
    public static double[][] reverting(PathGroup group, Series series, Level level, int years) {
        double volatility = Objects.requireNonNull(level.volatility());
        double persistence = StrictMath.pow(0.5, 1 / Objects.requireNonNull(level.halfLifeYears()));
        return factors(
                group,
                Draws.Purpose.levelOf(series),
                years,
                volatility,
                volatility * Math.sqrt(1 - persistence * persistence),
                persistence);
    }

    private static double[][] factors(
            PathGroup group, Draws.Purpose purpose, int years, double firstSd, double stepSd, double persistence) {
        double[][] factors = new double[years][group.slots()];
        for (int slot = 0; slot < group.slots(); slot++) {
            Draws draws = Draws.of(group, slot, purpose);
            double log = 0;
            double variance = 0;
            for (int year = 0; year < years; year++) {
                double sd = year == 0 ? firstSd : stepSd;
                log = persistence * log + (stepSd == 0 ? 0 : sd * draws.normal());
                variance = persistence * persistence * variance + sd * sd;
                factors[year][slot] = StrictMath.exp(log - variance / 2);
            }
        }
        return factors;
    }
}
