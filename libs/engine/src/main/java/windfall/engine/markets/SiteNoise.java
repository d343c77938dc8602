package windfall.engine.markets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.series.Draws;

/**
 * What sets each of some sites apart from its fleet, as normal scores by hour. It is drawn once, from a seed that follows from the site's
 * data. Where one site's is known from its real hours, the others' are drawn given that.
 */
final class SiteNoise {
    /** A quick part and a slow one, by what each keeps of itself from hour to hour, and the slow one's share of the variance. */
    private static final double QUICK = 0.75;

    private static final double SLOW = 0.96;
    private static final double SLOW_SHARE = 0.35;

    private SiteNoise() {}

    /**
     * @param known by site and hour, which is NaN where it is to be drawn
     * @param correlations between the sites, which are weakened until they agree with each other
     */
    static double[][] complete(long[] seeds, double[][] known, double[][] correlations) {
        RealMatrix between = consistent(correlations);
        double[][] root = new CholeskyDecomposition(between).getL().getData();
        int sites = seeds.length;
        double[][] own = IntStream.range(0, sites)
                .mapToObj(site -> draw(seeds[site], known[site].length))
                .toArray(double[][]::new);
        double[][] noise = new double[sites][known[0].length];
        Map<Integer, double[][]> weights = new HashMap<>();
        double[] drawn = new double[sites];
        for (int hour = 0; hour < known[0].length; hour++) {
            int seen = 0;
            for (int site = 0; site < sites; site++) {
                drawn[site] = 0;
                for (int other = 0; other <= site; other++) {
                    drawn[site] += root[site][other] * own[other][hour];
                }
                seen |= Double.isNaN(known[site][hour]) ? 0 : 1 << site;
            }
            double[][] pull = weights.computeIfAbsent(seen, set -> kriging(between, set));
            for (int site = 0; site < sites; site++) {
                noise[site][hour] = drawn[site];
                for (int other = 0; other < sites; other++) {
                    noise[site][hour] +=
                            (seen >> other & 1) == 0 ? 0 : pull[site][other] * (known[other][hour] - drawn[other]);
                }
            }
        }
        return noise;
    }

    private static RealMatrix consistent(double[][] correlations) {
        RealMatrix given = MatrixUtils.createRealMatrix(correlations);
        double least = StatUtils.min(new EigenDecomposition(given).getRealEigenvalues());
        double share = least < 1e-3 ? (1e-3 - least) / (1 - least) : 0;
        return given.scalarMultiply(1 - share)
                .add(MatrixUtils.createRealIdentityMatrix(correlations.length).scalarMultiply(share));
    }

    /** How far each site moves with each of those whose bits are set. */
    private static double[][] kriging(RealMatrix between, int set) {
        int[] all = IntStream.range(0, between.getRowDimension()).toArray();
        int[] seen = Arrays.stream(all).filter(site -> (set >> site & 1) == 1).toArray();
        double[][] pull = new double[all.length][all.length];
        if (seen.length > 0) {
            RealMatrix solved = new LUDecomposition(between.getSubMatrix(seen, seen))
                    .getSolver()
                    .solve(between.getSubMatrix(seen, all));
            for (int i = 0; i < seen.length; i++) {
                for (int site : all) {
                    pull[site][seen[i]] = solved.getEntry(i, site);
                }
            }
        }
        return pull;
    }

    private static double[] draw(long seed, int hours) {
        Draws draws = new Draws(seed, 0, Draws.Purpose.SITE_FILLING, false);
        double quick = draws.normal();
        double slow = draws.normal();
        double[] noise = new double[hours];
        for (int hour = 0; hour < hours; hour++) {
            quick = QUICK * quick + Math.sqrt(1 - QUICK * QUICK) * draws.normal();
            slow = SLOW * slow + Math.sqrt(1 - SLOW * SLOW) * draws.normal();
            noise[hour] = Math.sqrt(1 - SLOW_SHARE) * quick + Math.sqrt(SLOW_SHARE) * slow;
        }
        return StatUtils.normalize(noise);
    }
}
