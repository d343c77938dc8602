package windfall.engine.finance;

import windfall.engine.plant.Credit;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Plant;

/**
 * A plant's credits on its first capex.
 *
 * @param inCash what is paid at once
 * @param claimed what is set against tax
 * @param basisReduction what can no longer be written off
 */
public record InvestmentCredits(double inCash, double claimed, double basisReduction) {
    public static InvestmentCredits of(Plant plant) {
        double inCash = 0;
        double claimed = 0;
        double reduction = 0;
        for (Credit.OnCapex credit : plant.contracts(Credit.OnCapex.class)) {
            double amount = credit.share() * Investment.of(plant).paidFor(credit.asset());
            inCash += credit.payout().atOnce() ? amount * credit.payout().share() : 0;
            claimed += credit.payout().atOnce() ? 0 : amount;
            reduction += credit.basisReduction() * amount;
        }
        return new InvestmentCredits(inCash, claimed, reduction);
    }
}
