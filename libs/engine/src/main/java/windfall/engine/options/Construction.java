package windfall.engine.options;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.project.FinanceBlock;

/**
 * The years between the decision to build and the first year of operation, to which a valuation's NPV is dated. The
 * payoff is discounted over them at the project's own rate, which is the one at which the valuation carries the
 * investment forward, and the price goes on moving while the size is already fixed.
 */
record Construction(int years, double discountRate, Motion price) {
    private static final double STEP = 0.1;
    private static final int STEPS_EACH_WAY = 60;

    static Construction of(OptionRequest option) {
        FinanceBlock finance = option.valued().finance();
        return new Construction(finance.constructionYears(), finance.rate(), option.motion());
    }

    double discount() {
        return StrictMath.pow(1 + discountRate, -years);
    }

    /** This is (1 + r)^-n E[payoff(P exp(m n + s sqrt(n) Z))] for a standard normal Z, by the trapezoid rule, which a payoff's kink does not upset. */
    double valueAtDecision(double spot, DoubleUnaryOperator payoff) {
        double spread = price.volatility() * Math.sqrt(years);
        double sum = 0;
        double weights = 0;
        for (int step = -STEPS_EACH_WAY; step <= STEPS_EACH_WAY; step++) {
            // The points are centred between the mean of Z and that of the price-weighted Z, since payoffs grow with
            // the price.
            double z = step * STEP + spread / 2;
            double weight = FastMath.exp(-z * z / 2);
            sum += weight * payoff.applyAsDouble(spot * FastMath.exp(price.logDrift() * years + spread * z));
            weights += weight;
        }
        return discount() * sum / weights;
    }
}
