package windfall.engine.ledger;

import windfall.engine.statistics.Sums;

/**
 * The four figures of a year, by slot, from which a design's NPV and its cost of hydrogen follow.
 *
 * @param marginBeforeSales the margin less the {@link Ledger#hydrogenPlantSales hydrogen plant's sales}
 */
public record YearSummary(double[] margin, double[] marginBeforeSales, double[] consumedMwh, double[] madeKg) {

    public static YearSummary of(Ledger ledger) {
        double[] margin = ledger.margin();
        return new YearSummary(
                margin,
                Sums.minus(margin, ledger.hydrogenPlantSales()),
                ledger.of(Measure.CONSUMED_MWH),
                ledger.of(Measure.MADE_KG));
    }
}
