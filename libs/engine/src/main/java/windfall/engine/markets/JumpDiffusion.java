package windfall.engine.markets;

import static windfall.engine.checks.Quantity.*;

import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;

/** Price and wind as seasonal curves plus mean-reverting residuals with jumps (Abadie and Chamorro 2023). */
public record JumpDiffusion(
        @Key(value = "t counts years from 1 January of this year. Default: start_year.", is = YEAR) @Nullable
        Integer originYear,

        @Key(value = "The correlation of the two diffusions' shocks.", is = CORRELATION, or = "0")
        double shockCorrelation,

        @Key(value = "This multiple of the wind's residual is added to the price.", or = "0")
        double windEffect,

        @Key("In money per MWh.") Factor price,
        @Key("The capacity factor, in per cent.") Factor wind) {

    public static final double DT = 1.0 / 8760;

    /** One seasonal curve and its residual X' = X + (drift - reversion X) dt + volatility sqrt(dt) Z + B J. */
    public record Factor(
            @Key(value = "The level of the seasonal curve.", or = "0")
            double constant,

            @Key(value = "Added for each year of t.", or = "0")
            double trendPerYear,

            @Key(value = "[sine, cosine] of 2 pi j t, for j from 1; t is at the end of the hour.", or = "[]", items = 5)
            List<List<Double>> yearly,

            @Key(value = "Monday to Saturday, against Sunday.", or = "[]", items = 6)
            List<Double> weekdays,

            @Key(value = "[sine, cosine] of 2 pi j h / 24, for j from 1; h runs from 1 to 24.", or = "[]", items = 5)
            List<List<Double>> daily,

            @Key(value = "The residual's drift per year.", or = "0")
            double drift,

            @Key(value = "Its rate of mean reversion per year.", is = REVERSION, or = "0")
            double reversion,

            @Key(value = "Its volatility per square root of a year.", is = NON_NEGATIVE, or = "0")
            double volatility,

            @Key(value = "The expected number of jumps.", is = JUMPS, or = "0")
            double jumpsPerYear,

            @Key(value = "The mean of a jump.", or = "0") double jumpMean,

            @Key(value = "The standard deviation of a jump.", is = NON_NEGATIVE, or = "0")
            double jumpSd) {

        /** The share of the residual that is left after an hour. */
        public double persistence() {
            return 1 - reversion * DT;
        }

        public double stepMean() {
            return (drift + jumpsPerYear * jumpMean) * DT;
        }

        public double stepVariance() {
            double chance = jumpsPerYear * DT;
            return volatility * volatility * DT + chance * (jumpSd * jumpSd + (1 - chance) * jumpMean * jumpMean);
        }

        /** The same with its trend replaced by the trend's value at time {@code t}. */
        public Factor levelledAt(double t) {
            return new Factor(
                    constant + trendPerYear * t,
                    0,
                    yearly,
                    weekdays,
                    daily,
                    drift,
                    reversion,
                    volatility,
                    jumpsPerYear,
                    jumpMean,
                    jumpSd);
        }
    }

    /** The covariance of the two diffusions' steps over one hour. */
    public double stepCovariance() {
        return shockCorrelation * price.volatility() * wind.volatility() * DT;
    }

    /** The long-run correlation between the price's whole residual and the wind's. */
    public double residualCorrelation() {
        double own = price.stepVariance() / (1 - price.persistence() * price.persistence());
        double windVariance = wind.stepVariance() / (1 - wind.persistence() * wind.persistence());
        double cross = stepCovariance() / (1 - price.persistence() * wind.persistence());
        double priceVariance = own + 2 * windEffect * cross + windEffect * windEffect * windVariance;
        return (cross + windEffect * windVariance) / Math.sqrt(priceVariance * windVariance);
    }
}
