package windfall.engine.markets;

import java.util.Objects;
import java.util.function.IntFunction;
import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;
import windfall.engine.statistics.Sums;

/** Lognormal factors with a mean of 1, by year and slot. */
public final class YearlyFactors {
    private YearlyFactors() {}

    /** The power price's long-run walk, which is 1 in the first year. */
    public static double[][] longRun(PathGroup group, double volatility, int years) {
        return walk(group, volatility, years, slot -> steps(group, slot, Draws.Purpose.LONG_RUN_PRICE, years));
    }

    /** The hydrogen price's walk, whose steps have a correlation with those of the power price's. */
    public static double[][] hydrogen(PathGroup group, double volatility, double correlation, int years) {
        return walk(group, volatility, years, slot -> {
            double[] own = steps(group, slot, Draws.Purpose.HYDROGEN, years);
            return correlation == 0
                    ? own
                    : Sums.plus(
                            Sums.times(own, Math.sqrt(1 - correlation * correlation)),
                            Sums.times(steps(group, slot, Draws.Purpose.LONG_RUN_PRICE, years), correlation));
        });
    }

    /** A stream's first normal belongs to the first year, which takes no step. */
    private static double[] steps(PathGroup group, int slot, Draws.Purpose purpose, int years) {
        return LifeDraws.steps(group, slot, purpose, 1, years - 1);
    }

    private static double[][] walk(PathGroup group, double volatility, int years, IntFunction<double[]> stepsOfSlot) {
        double[][] factors = new double[years][group.slots()];
        for (int slot = 0; slot < group.slots(); slot++) {
            double[] steps = volatility == 0 ? new double[years] : stepsOfSlot.apply(slot);
            double log = 0;
            double variance = 0;
            for (int year = 0; year < years; year++) {
                factors[year][slot] = StrictMath.exp(log - variance / 2);
                log += year < steps.length ? volatility * steps[year] : 0;
                variance += volatility * volatility;
            }
        }
        return factors;
    }

    /** Has the level's volatility in every year, the first included. */
    public static double[][] reverting(PathGroup group, Series series, Level level, int years) {
        double volatility = Objects.requireNonNull(level.volatility());
        double persistence = StrictMath.pow(0.5, 1 / Objects.requireNonNull(level.halfLifeYears()));
        double stepSd = volatility * Math.sqrt(1 - persistence * persistence);
        double[][] factors = new double[years][group.slots()];
        for (int slot = 0; slot < group.slots(); slot++) {
            Draws draws = Draws.of(group, slot, Draws.Purpose.levelOf(series));
            double log = 0;
            double variance = 0;
            for (int year = 0; year < years; year++) {
                double sd = year == 0 ? volatility : stepSd;
                log = persistence * log + (stepSd == 0 ? 0 : sd * draws.normal());
                variance = persistence * persistence * variance + sd * sd;
                factors[year][slot] = StrictMath.exp(log - variance / 2);
            }
        }
        return factors;
    }
}
