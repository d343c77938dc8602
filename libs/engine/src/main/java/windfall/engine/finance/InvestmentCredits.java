package windfall.engine.finance;

import java.util.function.Predicate;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Plant;

/**
 * A plant's credits on the capex of some assets, at first-year prices.
 *
 * @param inCash what is paid at once
 * @param claimed what is set against tax
 * @param basisReduction what can no longer be written off
 */
public record InvestmentCredits(double inCash, double claimed, double basisReduction) {
    /** Those of the assets that have some lifespans. */
    public static InvestmentCredits of(Plant plant, Predicate<Lifespan> chosen) {
        double inCash = 0;
        double claimed = 0;
        double reduction = 0;
        for (Credit.OnCapex credit : plant.contracts(Credit.OnCapex.class)) {
            double amount = credit.share()
                    * plant.earnerOf(credit)
                            .filter(asset -> chosen.test(plant.lifespanOf(asset)))
                            .map(Investment::paidFor)
                            .orElse(0.0);
            inCash += credit.payout().atOnce() ? amount * credit.payout().share() : 0;
            claimed += credit.payout().atOnce() ? 0 : amount;
            reduction += credit.basisReduction() * amount;
        }
        return new InvestmentCredits(inCash, claimed, reduction);
    }
}
