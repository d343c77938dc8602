package windfall.engine.finance;

import windfall.engine.checks.Require;

/** The tax on a year's income, which is paid in the same year. */
public record Tax(double rate, Losses losses, Depreciation depreciation) {
    /** What becomes of a taxable loss. */
    public enum Losses {
        CARRIED_FORWARD,
        LOST,
        REFUNDED
    }

    public Tax {
        Require.share("finance.tax_rate", rate);
    }

    /**
     * Turns each slot's income of a year into its tax, and its loss from earlier years into that for later ones. The
     * loop has no branch, so that the compiler turns it into vector code.
     */
    public void levy(double[] income, double[] loss) {
        double carried = losses == Losses.CARRIED_FORWARD ? 1 : 0;
        double refunded = losses == Losses.REFUNDED ? 1 : 0;
        double taxRate = rate;
        for (int slot = 0; slot < income.length; slot++) {
            double taxable = income[slot] - carried * loss[slot];
            double lost = (Math.abs(taxable) - taxable) * 0.5;
            loss[slot] = lost;
            income[slot] = taxRate * (taxable + lost - refunded * lost);
        }
    }
}
