package windfall.engine.simulation;

import java.util.List;
import windfall.engine.finance.DebtTerms;
import windfall.engine.finance.Loan;

/** Gives a life its loans: one for each of its plants, or one for all. */
interface Loans {
    Loans NONE = (life, capexFactor) -> List.of(Loan.NONE);

    /** The factor is on the electrolyser's first capex. */
    List<Loan> of(Lifetime life, double capexFactor);

    static Loans annuities(DebtTerms terms) {
        return terms.share() == 0 ? NONE : (life, capexFactor) -> List.of(terms.annuity(life.investment(capexFactor)));
    }
}
