package windfall.engine.finance;

import java.util.OptionalDouble;
import windfall.engine.plant.PlantCosts;

/** The terms on which a project's money is counted. The weighted average cost of capital is known only with a return on equity. */
public record Financing(Timeline timeline, Loan loan, Tax tax, OptionalDouble wacc) {

    public Financing withoutDebt() {
        return new Financing(timeline, Loan.NONE, tax, wacc);
    }

    public double borrowed(PlantCosts costs) {
        return loan.share() * costs.investment();
    }

    /** The years over which something is written off in a straight line, from {@code firstYear} on. */
    int depreciationYearsFrom(int firstYear) {
        return Math.min(timeline.years() - firstYear, tax.depreciationYears());
    }
}
