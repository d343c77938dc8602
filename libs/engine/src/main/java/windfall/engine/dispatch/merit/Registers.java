package windfall.engine.dispatch.merit;

import static windfall.engine.series.Lanes.COUNT;

import org.apache.commons.math3.ml.clustering.DoublePoint;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.Step;

/** One demand on one panel: its settings and its sums, each with one value for every lane. */
final class Registers {
    final float sizeMw;
    final float[] limitMw = new float[COUNT];
    final float[] threshold = new float[COUNT];
    final float[] importPenalty = new float[COUNT];

    /** By step: the power taken, what its generator's exports would have earned, and what those of a swap then do. */
    final float[][] takenMwh;

    final float[][] forgone;
    final float[][] refillRevenue;
    final float[] importedMwh = new float[COUNT];
    final float[] importCost = new float[COUNT];
    final float[] ratedMwh = new float[COUNT];
    final float[] ratedImportedMwh = new float[COUNT];

    /** Whether another demand adds up the spare power for this one. */
    boolean borrowsSpare;

    Registers(Demand demand, int panel, int steps) {
        sizeMw = (float) demand.sizeMw;
        takenMwh = new float[steps][COUNT];
        forgone = new float[steps][COUNT];
        refillRevenue = new float[steps][COUNT];
        for (int lane = 0, slot = panel * COUNT; lane < COUNT; lane++, slot++) {
            limitMw[lane] = (float) demand.limitMw[slot];
            threshold[lane] = (float) demand.threshold[slot];
            importPenalty[lane] = (float) demand.importPenalty[slot];
        }
    }

    /** All that decides how much spare power it takes where there are no imports: its limit, and where each generator's pays. */
    DoublePoint spareTerms(OfferBlock block) {
        double[] terms = new double[COUNT * (1 + block.sources.size())];
        for (int lane = 0, at = 0; lane < COUNT; lane++) {
            terms[at++] = limitMw[lane];
            for (SourceBlock source : block.sources) {
                terms[at++] = Math.copySign(1, source.cost[lane] - threshold[lane]);
            }
        }
        return new DoublePoint(terms);
    }

    void borrowSpare(Registers lender, OfferBlock block) {
        borrowsSpare = true;
        for (int k = 0; k < takenMwh.length; k++) {
            if (block.steps.get(k).kind() == Step.Kind.SPARE) {
                takenMwh[k] = lender.takenMwh[k];
            }
        }
    }

    /** One lane's sums. Where output is proportional to power, the loops leave the rated power to this. */
    Intake total(OfferBlock block, int lane, double weight, boolean proportional) {
        Intake intake = new Intake(block.sources.size());
        for (int k = 0; k < takenMwh.length; k++) {
            Step step = block.steps.get(k);
            double mwh = takenMwh[k][lane] * weight;
            if (step.kind() == Step.Kind.SPARE) {
                intake.spareMwh[step.source()] += mwh;
            } else {
                intake.divertedMwh[step.source()] += mwh;
                intake.forgone[step.source()] += forgone[k][lane] * weight;
            }
            if (step.kind() == Step.Kind.SWAPPED) {
                intake.refilledMwh[step.other()] += mwh;
                intake.refillRevenue[step.other()] += refillRevenue[k][lane] * weight;
            }
        }
        intake.importedMwh = importedMwh[lane] * weight;
        intake.importCost = importCost[lane] * weight;
        intake.ratedMwh = proportional ? intake.mwh() : ratedMwh[lane] * weight;
        intake.ratedImportedMwh = proportional ? intake.importedMwh : ratedImportedMwh[lane] * weight;
        return intake;
    }
}
