package windfall.engine.markets.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Seasons;

/**
 * Finds the multiple of the wind's residual in the price that gives the model's residuals the correlation of the
 * observed ones. Each trial refits the price's own residual and the shocks' correlation, so that a history made with
 * either kind of link, or both, gives back its parameters. The shocks' correlation may not oppose the observed one: on
 * real histories the two links would then cancel, and neither would be well determined.
 */
final class WindEffect {
    private final double[] price;
    private final double[] wind;
    private final int[] hours;
    private final int[] steps;
    private final JumpLikelihood windLikelihood;
    private final double[] windTheta;
    private final double observed;

    /** The price's spread over the wind's: the effect that would make them move as one. */
    private final double unit;

    /** The fit for one value of the effect. Its model has no seasons. */
    record Trial(JumpLikelihood likelihood, double[] theta, ShockCorrelation shocks, JumpDiffusion model) {
        double[] parameters() {
            return likelihood.inModelUnits(theta);
        }
    }

    /** Standard errors. */
    record Errors(double windEffect, double shockCorrelation, double[] price, double[] wind) {}

    WindEffect(SeasonalFit priceFit, SeasonalFit windFit, int[] hours) {
        price = priceFit.residuals();
        wind = windFit.residuals();
        this.hours = hours;
        steps = Arrays.stream(hours)
                .filter(t -> t + 1 < price.length && !Double.isNaN(price[t + 1]))
                .toArray();
        windLikelihood = new JumpLikelihood(wind, steps);
        windTheta = windLikelihood.maximise(null);
        boolean linked = windLikelihood.varies() && new JumpLikelihood(price, steps).varies();
        unit = linked ? Math.sqrt(product(price, price) / product(wind, wind)) : 0;
        observed = linked ? product(price, wind) / product(wind, wind) / unit : 0;
    }

    private double product(double[] a, double[] b) {
        return Arrays.stream(hours).mapToDouble(t -> a[t] * b[t]).sum();
    }

    Trial at(double effect, @Nullable Trial near) {
        JumpLikelihood own = new JumpLikelihood(
                IntStream.range(0, price.length)
                        .mapToDouble(t -> price[t] - effect * wind[t])
                        .toArray(),
                steps);
        double[] theta = own.maximise(near == null ? null : near.theta());
        ShockCorrelation shocks = ShockCorrelation.of(own, theta, windLikelihood, windTheta, steps.length, observed);
        double[] noSeasons = new double[Seasons.TERMS];
        return new Trial(
                own,
                theta,
                shocks,
                new JumpDiffusion(
                        null,
                        shocks.value(),
                        effect,
                        JumpDiffusionFit.factor(noSeasons, own.inModelUnits(theta)),
                        JumpDiffusionFit.factor(noSeasons, windParameters())));
    }

    /** The secant method, from no effect; it keeps the best trial if it does not settle. */
    Trial solve(Trial start) {
        Trial best = start;
        Trial last = start;
        double slope = 0.7 / unit;
        for (int round = 0; round < 10 && Math.abs(miss(best)) > 5e-4; round++) {
            double from = last.model().windEffect();
            Trial next = at(Math.max(-2 * unit, Math.min(2 * unit, from - miss(last) / slope)), last);
            if (next.model().windEffect() == from) {
                break;
            }
            slope = Math.max(
                    0.1 / unit, (miss(next) - miss(last)) / (next.model().windEffect() - from));
            best = Math.abs(miss(next)) < Math.abs(miss(best)) ? next : best;
            last = next;
        }
        return best;
    }

    double miss(Trial trial) {
        return unit == 0 ? 0 : trial.model().residualCorrelation() - observed;
    }

    /** The effect's error follows from that of the observed correlation, and is passed on to all that depends on it. */
    Errors errors(Trial best) {
        double[] own = best.likelihood().standardErrors(best.theta());
        double[] windErrors = windLikelihood.standardErrors(windTheta);
        if (unit == 0) {
            return new Errors(0, 0, own, windErrors);
        }
        double[][] scores = Arrays.stream(hours)
                .mapToObj(t -> {
                    double p = price[t] / unit;
                    return new double[] {p * wind[t] - observed / 2 * (p * p + wind[t] * wind[t])};
                })
                .toArray(double[][]::new);
        int lags = (int) Math.min(
                2000,
                4
                        * 8760
                        / Math.min(
                                best.model().price().reversion(),
                                best.model().wind().reversion()));
        double correlationError = Math.sqrt(NeweyWest.of(hours, scores, lags).getEntry(0, 0)) / product(wind, wind);
        Trial moved = at(best.model().windEffect() + 0.05 * unit, best);
        double share = correlationError / Math.max(1e-3, Math.abs(miss(moved) - miss(best)));
        double[] before = best.parameters();
        double[] after = moved.parameters();
        return new Errors(
                share * 0.05 * unit,
                StrictMath.hypot(
                        best.shocks().standardError(),
                        share * (moved.shocks().value() - best.shocks().value())),
                IntStream.range(0, own.length)
                        .mapToDouble(j -> StrictMath.hypot(own[j], share * (after[j] - before[j])))
                        .toArray(),
                windErrors);
    }

    double observedCorrelation() {
        return observed;
    }

    double[] windParameters() {
        return windLikelihood.inModelUnits(windTheta);
    }

    boolean windAtFloor() {
        return windLikelihood.atFloor(windTheta);
    }
}
