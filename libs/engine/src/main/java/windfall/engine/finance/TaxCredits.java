package windfall.engine.finance;

import windfall.engine.series.ByPath;

/** The credits of one year after another on each slot, in money of the day. A claim that finds no tax follows the rule for losses. */
final class TaxCredits {
    final double[] inCash;
    final double[] claimed;

    /** The cash, and the claims that the year's tax has met. */
    final double[] received;

    private final double[] carried;
    private final Financing financing;
    private final ByPath<FixedFlows> fixed;
    private final OperatingRecord record;

    TaxCredits(Financing financing, ByPath<FixedFlows> fixed, OperatingRecord record) {
        this.financing = financing;
        this.fixed = fixed;
        this.record = record;
        inCash = new double[record.slots()];
        claimed = new double[record.slots()];
        received = new double[record.slots()];
        carried = new double[record.slots()];
    }

    void advance(int year, double[] tax) {
        double factor = financing.timeline().marginFactor(year);
        boolean carries = financing.tax().losses() == Tax.Losses.CARRIED_FORWARD;
        fixed.fill(inCash, own -> own.creditsInCash[year]);
        fixed.fill(claimed, own -> own.creditsClaimed[year]);
        for (int slot = 0; slot < received.length; slot++) {
            inCash[slot] += record.creditsInCash().length == 0 ? 0 : factor * record.creditsInCash()[year][slot];
            claimed[slot] += record.creditsClaimed().length == 0 ? 0 : factor * record.creditsClaimed()[year][slot];
            double open = carried[slot] + claimed[slot];
            double met = Math.min(open, Math.max(0, tax[slot]));
            carried[slot] = carries ? open - met : 0;
            received[slot] = inCash[slot] + met;
        }
    }
}
