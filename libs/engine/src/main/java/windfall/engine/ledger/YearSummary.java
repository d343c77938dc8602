package windfall.engine.ledger;

import windfall.engine.statistics.Sums;

/**
 * The figures of a year, by slot, from which a design's NPV and its cost of hydrogen follow.
 *
 * @param marginBeforeSales the margin less the {@link Ledger#hydrogenPlantSales hydrogen plant's sales}
 * @param consumedMwh without standby, which wears no stack
 */
public record YearSummary(
        double[] margin, double[] marginBeforeSales, double[] consumedMwh, double[] madeKg, Credits credits) {

    /** The production credits, which have no slots where the plant has none. */
    public record Credits(double[] inCash, double[] claimed) {
        public static final Credits NONE = new Credits(new double[0], new double[0]);
    }

    public static YearSummary of(Ledger ledger) {
        double[] margin = ledger.margin();
        return new YearSummary(
                margin,
                Sums.minus(margin, ledger.hydrogenPlantSales()),
                Sums.minus(ledger.of(Measure.CONSUMED_MWH), ledger.of(Measure.STANDBY_MWH)),
                ledger.of(Measure.MADE_KG),
                new Credits(ledger.of(Measure.CREDITS_IN_CASH), ledger.of(Measure.CREDITS_CLAIMED)));
    }
}
