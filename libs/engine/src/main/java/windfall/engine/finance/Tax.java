package windfall.engine.finance;

import windfall.engine.checks.Require;

/** The tax on the margin less fixed opex, depreciation, interest and decommissioning. It is paid in the same year. */
public record Tax(double rate, Losses losses, int depreciationYears) {

    /** What becomes of a taxable loss. */
    public enum Losses {
        CARRIED_FORWARD,
        LOST,
        REFUNDED
    }

    public Tax {
        Require.share("finance.tax_rate", rate);
        Require.positive("finance.depreciation_years", depreciationYears);
    }
}
