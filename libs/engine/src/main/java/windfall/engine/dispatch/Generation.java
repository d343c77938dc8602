package windfall.engine.dispatch;

import windfall.engine.ledger.Account;

/** What one generator makes over some hours, and what would become of it if the electrolyser took nothing. */
public final class Generation {
    /** Its output within the inverters' limit, with what the grid curtails. A purchase pays for this. */
    public double producedMwh;

    /** What lies above the inverters' limit. */
    public double clippedMwh;

    public double exportedMwh;
    public double revenue;

    /** The output that the line does not take. */
    public double spareMwh;

    /** What it would export and earn with the line to itself. These are kept only where {@link Supply#mixesOwners} holds. */
    public double soloExportedMwh;

    public double soloRevenue;

    public static Generation[] blank(Supply supply) {
        return supply.sources().stream().map(source -> new Generation()).toArray(Generation[]::new);
    }

    /** What buying this power costs beyond what reselling it would earn. It is 0 where reselling would gain. */
    public double purchaseLoss(Supply.Source source) {
        return source.account().kind() == Account.Kind.OWN_GENERATOR
                ? 0
                : Math.max(0, source.purchasePricePerMwh() * producedMwh + source.costPerMwh() * exportedMwh - revenue);
    }
}
