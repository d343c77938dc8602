package windfall.engine.dispatch;

import java.util.Arrays;
import java.util.List;
import windfall.engine.plant.LoadCurve;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Series;

/**
 * The power on offer in one hour, and what an electrolyser takes of it. The generators first share the line, in the
 * order of what an exported MWh earns after its variable cost. The electrolyser then takes the cheapest {@link Step
 * steps} and imports. Equals share in proportion to their size, but imports come last among equals.
 *
 * <p>This is the plain statement of the rule, in doubles. It is reused from hour to hour.
 */
public final class MeritOrder {
    /** A load that is this share of the minimum is at it but for rounding. */
    public static final double NEARLY = 1 - 1e-6;

    private final Supply supply;
    private final Supply.Source[] sources;
    private final double[] price;
    private final double[][] capacityFactors;
    private final boolean separateCurtailment;
    private final Step[] steps;

    private final double[] outputMw;
    private final double[] clippedMw;
    private final double[] salePrice;
    private final double[] saleableMw;
    private final double[] lineRank;
    private final double[] exportedMw;
    private final double[] stepMw;
    private final double[] stepCost;
    private final double[] takenMw;
    private double lineMw;
    private double strandedMw;
    private double importPrice;
    private double importedMw;

    /** With {@code separateCurtailment}, stranded power is left out of the steps, and is taken by {@link #takeStranded}. */
    public MeritOrder(Supply supply, MarketYear hours, boolean separateCurtailment) {
        this.supply = supply;
        this.separateCurtailment = separateCurtailment;
        sources = supply.sources().toArray(Supply.Source[]::new);
        price = hours.of(Series.PRICE);
        capacityFactors = supply.outputs().stream().map(hours::of).toArray(double[][]::new);
        steps = Step.of(supply).toArray(Step[]::new);
        outputMw = new double[sources.length];
        clippedMw = new double[sources.length];
        salePrice = new double[sources.length];
        saleableMw = new double[sources.length];
        lineRank = new double[sources.length];
        exportedMw = new double[sources.length];
        // The last place is for imports.
        stepMw = new double[steps.length + 1];
        stepCost = new double[steps.length + 1];
        takenMw = new double[steps.length];
    }

    /** Sets up an hour in which the generators may export at most {@code lineMw}. */
    public void offer(int hour, double lineMw) {
        this.lineMw = lineMw;
        importPrice = price[hour] + supply.importFeePerMwh();
        for (int i = 0; i < sources.length; i++) {
            double gross = sources[i].capacityMw() * capacityFactors[i][hour];
            outputMw[i] = Math.min(gross, sources[i].output().outputLimitMw());
            clippedMw[i] = gross - outputMw[i];
            salePrice[i] = sources[i].sale().at(price[hour]);
            lineRank[i] = sources[i].costPerMwh() - salePrice[i];
            saleableMw[i] = lineRank[i] < 0 ? outputMw[i] : 0;
        }
        for (int i = 0; i < sources.length; i++) {
            exportedMw[i] = ration(lineMw, saleableMw, lineRank, i);
        }
        strandedMw = separateCurtailment && sources.length > 0 ? producedMw(0) - Math.min(outputMw[0], lineMw) : 0;
        for (int k = 0; k < steps.length; k++) {
            price(k);
        }
    }

    private void price(int k) {
        int own = steps[k].source();
        int other = steps[k].other();
        double leaving = swappedMw(own);
        double joining = sources.length > 1 ? swappedMw(other) : 0;
        switch (steps[k].kind()) {
            case SPARE -> {
                stepMw[k] = Math.max(0, producedMw(own) - exportedMw[own] - strandedMw - joining);
                stepCost[k] = sources[own].costPerMwh();
            }
            case EXPORTED -> {
                stepMw[k] = exportedMw[own] - leaving + joining;
                stepCost[k] = salePrice[own];
            }
            case SWAPPED -> {
                stepMw[k] = leaving;
                stepCost[k] = salePrice[own] + lineRank[other];
            }
        }
    }

    /** How much of a generator's exports the other one could replace at a better price. */
    private double swappedMw(int own) {
        int other = 1 - own;
        return sources.length > 1 && salePrice[own] < salePrice[other]
                ? Math.max(0, Math.min(exportedMw[own], saleableMw[other] - exportedMw[other]))
                : 0;
    }

    /** What one of some claims gets of a limit, where lower ranks are served first and equal ones in proportion. */
    private static double ration(double limit, double[] claims, double[] ranks, int claim) {
        if (claims[claim] == 0) {
            return 0;
        }
        double before = 0;
        double tied = 0;
        for (int i = 0; i < claims.length; i++) {
            before += ranks[i] < ranks[claim] ? claims[i] : 0;
            tied += ranks[i] == ranks[claim] ? claims[i] : 0;
        }
        return claims[claim] / tied * Math.max(0, Math.min(tied, limit - before));
    }

    /**
     * Chooses the cheapest power that costs less than a threshold, up to a limit, and returns its sum.
     *
     * @param importPenalty what a MWh of imports loses because its hydrogen earns less, which counts as a cost here
     */
    public double take(double limitMw, double threshold, double importPenalty) {
        double importRank = importPrice + importPenalty;
        importedMw = 0;
        if (importRank < threshold && supply.importLimitMw() > 0) {
            double cheaper = 0;
            for (int k = 0; k < steps.length; k++) {
                cheaper += stepCost[k] <= importRank ? stepMw[k] : 0;
            }
            importedMw = Math.min(supply.importLimitMw(), Math.max(0, limitMw - cheaper));
        }
        double load = importedMw;
        for (int k = 0; k < steps.length; k++) {
            takenMw[k] = stepCost[k] < threshold ? ration(limitMw - importedMw, stepMw, stepCost, k) : 0;
            load += takenMw[k];
        }
        return load;
    }

    /**
     * The load at which an electrolyser with a curve gains the most, which is 0 if none gains. Within one offer and one segment the gain
     * is threshold x load / use, less the cost, so it peaks at an end or where use = sqrt(threshold x base / cost).
     */
    public double bestLoad(
            List<LoadCurve.Segment> curve, double sizeMw, double limitMw, double threshold, double importPenalty) {
        stepMw[steps.length] = supply.importLimitMw();
        stepCost[steps.length] = importPrice + importPenalty;
        double beforeImports = 0;
        for (int k = 0; k < steps.length; k++) {
            beforeImports += stepCost[k] <= stepCost[steps.length] ? stepMw[k] : 0;
        }
        double best = 0;
        double most = 0;
        for (int k = 0; k <= steps.length; k++) {
            double before = 0;
            double costBefore = 0;
            for (int other = 0; other <= steps.length; other++) {
                double mw = stepCost[other] < stepCost[k] || (stepCost[other] == stepCost[k] && other < k)
                        ? stepMw[other]
                        : 0;
                before += mw;
                costBefore += mw * stepCost[other];
            }
            for (LoadCurve.Segment segment : curve) {
                double low = Math.max(before, segment.from() * sizeMw);
                double high = Math.min(before + stepMw[k], Math.min(limitMw, segment.to() * sizeMw));
                double use = Math.sqrt(Math.max(0, threshold * segment.base()) / Math.max(1e-9, stepCost[k]));
                double peak = segment.slope() > 0 ? sizeMw * (use - segment.base()) / segment.slope() : low;
                for (int i = 0; i < 3 && high > NEARLY * low; i++) {
                    double load = Math.min(high, Math.max(low, i == 0 ? low : i == 1 ? peak : high));
                    // The penalty is on the imports' kg, and their rank has counted it at full load.
                    double penalty =
                            importPenalty * Math.min(supply.importLimitMw(), Math.max(0, load - beforeImports));
                    double gain = (threshold * load - penalty) / (segment.base() + segment.slope() * load / sizeMw)
                            + penalty
                            - costBefore
                            - (load - before) * stepCost[k];
                    best = gain > most ? load : best;
                    most = Math.max(most, gain);
                }
            }
        }
        stepMw[steps.length] = 0;
        return best;
    }

    /** Chooses stranded power alone, in place of what was taken before. */
    public double takeStranded(double limitMw, double threshold) {
        importedMw = 0;
        Arrays.fill(takenMw, 0);
        if (strandedMw == 0 || stepCost[0] >= threshold) {
            return 0;
        }
        takenMw[0] = Math.min(strandedMw, limitMw);
        return takenMw[0];
    }

    /** Adds the hour's offer, times a weight. */
    public void addOffer(double weight, Generation[] into) {
        for (int i = 0; i < sources.length; i++) {
            into[i].producedMwh += weight * producedMw(i);
            into[i].clippedMwh += weight * clippedMw[i];
            into[i].exportedMwh += weight * exportedMw[i];
            into[i].revenue += weight * exportedMw[i] * salePrice[i];
            into[i].spareMwh += weight * strandedMw;
            double solo = weight * Math.min(saleableMw[i], lineMw);
            into[i].soloExportedMwh += solo;
            into[i].soloRevenue += solo * salePrice[i];
        }
        for (int k = 0; k < steps.length; k++) {
            if (steps[k].kind() != Step.Kind.EXPORTED) {
                // A swap is possible only as far as the other generator has power to spare.
                into[steps[k].kind() == Step.Kind.SPARE ? steps[k].source() : steps[k].other()].spareMwh +=
                        weight * stepMw[k];
            }
        }
    }

    /**
     * Adds what was taken last, times a weight.
     *
     * @param relativeUse the kWh per kg at this load, over that at full load
     */
    public void addTaken(double weight, double relativeUse, Intake into) {
        double load = importedMw;
        for (int k = 0; k < steps.length; k++) {
            int own = steps[k].source();
            double mwh = weight * takenMw[k];
            load += takenMw[k];
            if (steps[k].kind() == Step.Kind.SPARE) {
                into.spareMwh[own] += mwh;
            } else {
                into.divertedMwh[own] += mwh;
                into.forgone[own] += mwh * salePrice[own];
            }
            if (steps[k].kind() == Step.Kind.SWAPPED) {
                into.refilledMwh[steps[k].other()] += mwh;
                into.refillRevenue[steps[k].other()] += mwh * salePrice[steps[k].other()];
            }
        }
        into.importedMwh += weight * importedMw;
        into.importCost += weight * importedMw * importPrice;
        into.ratedMwh += weight / relativeUse * load;
        into.ratedImportedMwh += weight / relativeUse * importedMw;
    }

    private double producedMw(int source) {
        return outputMw[source] + sources[source].output().curtailedShare() * outputMw[source];
    }
}
