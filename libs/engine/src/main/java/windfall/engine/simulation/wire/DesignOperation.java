package windfall.engine.simulation.wire;

import java.util.Map;
import windfall.engine.ledger.Ledger;
import windfall.engine.statistics.Moments;

/**
 * The part of a design's results on one group that no loan changes.
 *
 * @param outputMwh each year's, on each of the paths whose years are kept
 */
public record DesignOperation(
        Moments support,
        Ledger ledger,
        Ledger ledgerWithoutHydrogen,
        Map<String, Moments> npvByRisk,
        Extras extras,
        double[] contractMet,
        float[][] outputMwh,
        float[][] hydrogenKg) {}
