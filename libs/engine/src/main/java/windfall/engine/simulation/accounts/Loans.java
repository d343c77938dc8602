package windfall.engine.simulation.accounts;

import java.util.List;
import java.util.Optional;
import windfall.engine.finance.DebtTerms;
import windfall.engine.finance.Loan;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Role;

/** Gives a life its loans: one for each of its plants, or one for all. */
public interface Loans {
    Loans NONE = (life, capexFactor) -> List.of(Loan.NONE);

    /** The factor is on the electrolyser's first capex. */
    List<Loan> of(Lifetime life, double capexFactor);

    /** Where they are signed, they are those of the project as written, and no larger for any overrun. */
    static Loans annuities(DebtTerms terms, Optional<Batch.Signed> signed) {
        return signed.isEmpty() || terms.share() == 0
                ? annuities(terms)
                : (life, capexFactor) -> List.of(terms.annuity(
                        life.role.equals(Role.ALONE) || life.running.plant().electrolyserMw() == 0
                                ? signed.get().withoutHydrogen()
                                : signed.get().investment()));
    }

    static Loans annuities(DebtTerms terms) {
        return terms.share() == 0 ? NONE : (life, capexFactor) -> List.of(terms.annuity(life.investment(capexFactor)));
    }
}
