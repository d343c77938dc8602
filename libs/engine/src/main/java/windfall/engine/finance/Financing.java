package windfall.engine.finance;

import java.util.OptionalDouble;

/**
 * The terms on which a project's money is counted.
 *
 * @param lastYear the operating year at whose end the project closes, which may lie beyond its life
 */
public record Financing(
        Timeline timeline, DebtTerms debt, Tax tax, AccountTerms accounts, OptionalDouble equityReturn, int lastYear) {
    /**
     * The terms of the accounts that hold cash back.
     *
     * @param workingCapital the part of the next year's fixed opex that is held
     * @param interest earned on every account's opening balance
     */
    public record AccountTerms(double workingCapital, double interest) {}
}
