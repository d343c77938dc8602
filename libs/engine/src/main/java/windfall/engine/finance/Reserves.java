package windfall.engine.finance;

import java.util.Arrays;
import java.util.function.IntFunction;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;

/**
 * The cash that is held back on each slot: the debt service reserve, the working capital, and the savings for stacks,
 * cells and overhauls. All are empty when the life ends.
 */
final class Reserves {
    /** The year's deposit into the savings, which a lender does not count as available. */
    final double[] saved;

    final double[] interest;

    /** The sum of all accounts now, and a year before. */
    double[] balance;

    double[] opening;

    private final Financing.AccountTerms terms;
    private final ByPath<FixedFlows> fixed;
    private final StackCosts stacks;
    private final IntFunction<Loan> loanOfSlot;

    /** It stands at time 0. */
    Reserves(Financing.AccountTerms terms, ByPath<FixedFlows> fixed, StackCosts stacks, IntFunction<Loan> loanOfSlot) {
        this.terms = terms;
        this.fixed = fixed;
        this.stacks = stacks;
        this.loanOfSlot = loanOfSlot;
        int slots = stacks.paid[0].length;
        saved = new double[slots];
        interest = new double[slots];
        opening = new double[slots];
        balance = new double[slots];
        Arrays.setAll(balance, slot -> heldFor(0, slot));
    }

    static boolean arise(Financing financing, Plant plant, StackCosts stacks) {
        return financing.accounts().workingCapital() > 0
                || financing.debt().reserveShare() > 0
                || !stacks.savings.isEmpty()
                || plant.battery()
                        .flatMap(Battery::replacement)
                        .filter(Battery.Replacement::savedUp)
                        .isPresent()
                || plant.generators().stream()
                        .flatMap(generator -> generator.costs().overhaul().stream())
                        .anyMatch(Generator.Overhaul::savedUp);
    }

    private double heldFor(int year, int slot) {
        return loanOfSlot.apply(slot).reserveBefore(year) + workingCapital(year, slot);
    }

    double workingCapital(int year, int slot) {
        return terms.workingCapital() * (fixed.in(slot).fixedOpex(year) + stacks.extraOpex[year][slot]);
    }

    /** Goes to the end of a year. */
    void advance(int year) {
        double[] free = opening;
        opening = balance;
        balance = free;
        for (int slot = 0; slot < balance.length; slot++) {
            Savings own = fixed.in(slot).savings;
            interest[slot] = terms.interest() * opening[slot];
            saved[slot] = own.deposit()[year];
            balance[slot] = heldFor(year + 1, slot) + own.balance()[year];
            if (!stacks.savings.isEmpty()) {
                saved[slot] += stacks.savings.get(slot).deposit()[year];
                balance[slot] += stacks.savings.get(slot).balance()[year];
            }
        }
    }
}
