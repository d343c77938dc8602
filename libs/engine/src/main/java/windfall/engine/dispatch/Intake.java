package windfall.engine.dispatch;

/** The power that an electrolyser takes over some hours. The arrays are by generator. */
public final class Intake {
    /** Power that would have been spilled. */
    public final double[] spareMwh;

    /** Power that would have been exported, and what it would have earned. */
    public final double[] divertedMwh;

    public final double[] forgone;

    /** Power that is exported only because another generator's left the line, and what it earns. */
    public final double[] refilledMwh;

    public final double[] refillRevenue;

    public double importedMwh;
    public double importCost;

    /** The power that would have made the same hydrogen at the efficiency of full load, and its imported part. */
    public double ratedMwh;

    public double ratedImportedMwh;

    public Intake(int generators) {
        spareMwh = new double[generators];
        divertedMwh = new double[generators];
        forgone = new double[generators];
        refilledMwh = new double[generators];
        refillRevenue = new double[generators];
    }

    public double mwh() {
        double sum = 0;
        for (int source = 0; source < spareMwh.length; source++) {
            sum += spareMwh[source] + divertedMwh[source];
        }
        return sum + importedMwh;
    }

    /** What this power costs: variable costs that would not have arisen, sales forgone and imports. */
    public double cost(Supply supply) {
        double sum = 0;
        for (int source = 0; source < spareMwh.length; source++) {
            sum += supply.sources().get(source).costPerMwh() * (spareMwh[source] + refilledMwh[source])
                    + forgone[source]
                    - refillRevenue[source];
        }
        return sum + importCost;
    }

    /** Moves each figure a share of the way to another intake's. */
    public void moveTowards(Intake other, double share) {
        for (int source = 0; source < spareMwh.length; source++) {
            spareMwh[source] += share * (other.spareMwh[source] - spareMwh[source]);
            divertedMwh[source] += share * (other.divertedMwh[source] - divertedMwh[source]);
            forgone[source] += share * (other.forgone[source] - forgone[source]);
            refilledMwh[source] += share * (other.refilledMwh[source] - refilledMwh[source]);
            refillRevenue[source] += share * (other.refillRevenue[source] - refillRevenue[source]);
        }
        importedMwh += share * (other.importedMwh - importedMwh);
        importCost += share * (other.importCost - importCost);
        ratedMwh += share * (other.ratedMwh - ratedMwh);
        ratedImportedMwh += share * (other.ratedImportedMwh - ratedImportedMwh);
    }
}
