package windfall.engine.report;

import java.util.Collection;
import java.util.stream.IntStream;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Loan;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Hydrogen;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.statistics.Sums;

/** A plant's life as means over paths. Every array is by year. */
final class MeanLife {
    final Timeline timeline;

    private final DesignSums.Life sums;

    MeanLife(DesignSums.Life sums, Timeline timeline) {
        this.sums = sums;
        this.timeline = timeline;
    }

    double[] mean(double[] sum) {
        return Sums.times(sum, 1 / sums.npv().paths());
    }

    double[] of(Measure measure) {
        return mean(sums.ledger().of(measure));
    }

    double[] of(Account.Kind kind, Measure measure) {
        return mean(sums.ledger().of(kind, measure));
    }

    double[] of(Account account, Measure measure) {
        return mean(sums.ledger().of(account, measure));
    }

    double[] of(Collection<Account> accounts, Measure measure) {
        return mean(sums.ledger().of(accounts, measure));
    }

    double[] of(CashFlowLine line) {
        return mean(sums.accounts().getOrDefault(line, new double[timeline.years()]));
    }

    Loan loan() {
        return sums.loan();
    }

    double openingReserves() {
        return sums.openingReserves() / sums.npv().paths();
    }

    /** What comes in at time 0 beside the investment: the loan, less its fee and what the accounts take. */
    double atStart() {
        return loan().amount() - loan().fee() - openingReserves();
    }

    double[] margin() {
        return mean(sums.ledger().margin());
    }

    double[] hydrogenPlantSales() {
        return mean(sums.ledger().hydrogenPlantSales());
    }

    /** The hydrogen that is sold at once or delivered, which is all that is made, less what the stores lose or burn. */
    double[] hydrogenSoldMwh() {
        return Sums.times(of(Measure.SOLD_KG), Hydrogen.MWH_PER_KG);
    }

    /** The present value of a measure of money. */
    double present(Measure measure) {
        return timeline.presentMargin(of(measure));
    }

    double present(Account.Kind kind, Measure measure) {
        return timeline.presentMargin(of(kind, measure));
    }

    double present(CashFlowLine line) {
        return timeline.present(of(line));
    }

    /** Turns a ledger's money into money of the day. */
    double[] ofTheDay(double[] money) {
        return IntStream.range(0, money.length)
                .mapToDouble(year -> money[year] * timeline.marginFactor(year))
                .toArray();
    }
}
