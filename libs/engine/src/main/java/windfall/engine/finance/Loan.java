package windfall.engine.finance;

import windfall.engine.checks.Require;

/** A loan for a share of the first investment, drawn at time 0 and repaid in equal yearly instalments. */
public record Loan(double share, double rate, int years) {
    public static final Loan NONE = new Loan(0, 0, 1);

    public Loan {
        Require.share("finance.debt.share", share);
        Require.within("finance.debt.rate", rate, -0.99, Double.MAX_VALUE);
        Require.positive("finance.debt.years", years);
    }

    /** For each unit borrowed this is r / (1 - (1 + r)^-n), which tends to 1 / n as r goes to 0. */
    public double instalment() {
        return rate == 0 ? 1.0 / years : rate / -StrictMath.expm1(-years * StrictMath.log1p(rate));
    }
}
