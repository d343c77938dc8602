package windfall.engine.simulation.wire;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Loan;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Investment;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/**
 * A design's results, summed over some paths.
 *
 * @param added the NPV that the hydrogen plant adds
 * @param support the present value of what support pays
 * @param unleveredCashFlow by year, as it would be with no debt
 * @param npvByRisk what each risk adds to the NPV of those before it, where the task asked for that
 */
public record DesignSums(
        CellSum cell,
        Moments added,
        Moments support,
        Investment investment,
        Life project,
        Life withoutHydrogen,
        double[] unleveredCashFlow,
        Map<String, Moments> npvByRisk,
        Extras extras) {

    /**
     * One plant's NPV, and its ledger and accounts with a column for each year.
     *
     * @param accounts without the lines that are 0 throughout
     * @param openingReserves what its accounts hold at time 0
     */
    public record Life(
            Moments npv, Ledger ledger, Map<CashFlowLine, double[]> accounts, Loan loan, double openingReserves) {
        Life plus(Life other) {
            return new Life(
                    npv.plus(other.npv),
                    ledger.plus(other.ledger),
                    merged(accounts, other.accounts, Sums::plus),
                    loan,
                    openingReserves + other.openingReserves);
        }
    }

    public DesignSums plus(DesignSums other) {
        return new DesignSums(
                cell.plus(other.cell),
                added.plus(other.added),
                support.plus(other.support),
                investment.plus(other.investment),
                project.plus(other.project),
                withoutHydrogen.plus(other.withoutHydrogen),
                Sums.plus(unleveredCashFlow, other.unleveredCashFlow),
                merged(npvByRisk, other.npvByRisk, Moments::plus),
                extras.plus(other.extras));
    }

    static <K extends Comparable<K>, V> Map<K, V> merged(Map<K, V> first, Map<K, V> second, BinaryOperator<V> sum) {
        Map<K, V> both = new TreeMap<>(first);
        second.forEach((key, value) -> both.merge(key, value, sum));
        return both;
    }
}
