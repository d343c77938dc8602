package windfall.engine.options;

import windfall.engine.simulation.wire.CellNoise;
import windfall.engine.statistics.Moments;

/**
 * The sampling error of one size's payoff at one price, as two independent parts: the one that it shares with today's
 * price, and the rest. Each is taken to be the same draw at every price and size, except that the rest changes its
 * sign at today's price.
 */
record PayoffNoise(double shared, double own) {
    /**
     * The payoff is today's mean over all paths, plus the grid's mean difference from today over the first of them. That
     * is the mean over all paths, plus an independent error from using only some.
     *
     * @param today today's price, on all paths
     * @param anchor today's price, on the grid's paths
     */
    static PayoffNoise of(CellNoise today, CellNoise anchor, CellNoise cell, boolean aboveToday) {
        double share = anchor.added().paths() / today.added().paths();
        double atToday = variance(anchor.added());
        double here = variance(cell.added());
        double between = variance(cell.fromToday());
        double slope = atToday > 0 ? (here + atToday - between) / 2 / atToday : 1;
        double rest = share * Math.max(0, here - slope * slope * atToday) + (1 - share) * between;
        return new PayoffNoise(slope * today.added().standardError(), (aboveToday ? 1 : -1) * Math.sqrt(rest));
    }

    private static double variance(Moments moments) {
        return moments.standardError() * moments.standardError();
    }
}
