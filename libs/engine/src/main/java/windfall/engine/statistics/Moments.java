package windfall.engine.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A mean and its standard error. The error comes from independent units of consecutive paths: single ones, antithetic
 * pairs, or runs over which the draws are spread evenly.
 *
 * @param squares the sum of the squared distances of the whole units from their mean
 * @param open the units of which only some paths are in
 */
public record Moments(
        double paths, double sum, int units, double unitMean, double squares, int unitPaths, List<Part> open) {
    public static final Moments NONE = new Moments(0, 0, 0, 0, 0, 1, List.of());

    /** Some paths of the unit that has this number. */
    public record Part(int unit, int paths, double sum) {}

    /** Makes moments whose mean and standard error are the given ones, for showing a finished run. They cannot be added to. */
    public static Moments settled(double paths, double mean, double standardError) {
        return new Moments(paths, paths * mean, 2, mean, 2 * standardError * standardError, 1, List.of());
    }

    /** The values start at the first path. */
    public static Moments of(double[] values, int unitPaths) {
        return of(values, 0, unitPaths);
    }

    public static Moments of(double[] values, int firstPath, int unitPaths) {
        double sum = 0;
        int units = 0;
        double mean = 0;
        double squares = 0;
        List<Part> open = List.of();
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + unitPaths - (firstPath + from) % unitPaths);
            double own = 0;
            for (int i = from; i < to; i++) {
                own += values[i];
                sum += values[i];
            }
            if (to - from == unitPaths) {
                double distance = own / unitPaths - mean;
                mean += distance / ++units;
                squares += distance * (own / unitPaths - mean);
            } else {
                open = new ArrayList<>(open);
                open.add(new Part((firstPath + from) / unitPaths, to - from, own));
            }
        }
        return new Moments(values.length, sum, units, mean, squares, unitPaths, open);
    }

    /** Pools two samples of other paths, in either order. */
    public Moments plus(Moments other) {
        if (open.isEmpty() || other.open.isEmpty()) {
            return pooled(other, open.isEmpty() ? other.open : open);
        }
        Map<Integer, Part> parts = new TreeMap<>();
        Stream.concat(open.stream(), other.open.stream())
                .forEach(part ->
                        parts.merge(part.unit, part, (a, b) -> new Part(a.unit, a.paths + b.paths, a.sum + b.sum)));
        Moments both = pooled(
                other,
                parts.values().stream().filter(part -> part.paths < unitPaths).toList());
        for (Part part : parts.values()) {
            if (part.paths == unitPaths) {
                both = both.pooled(new Moments(0, 0, 1, part.sum / unitPaths, 0, unitPaths, List.of()), both.open);
            }
        }
        return both;
    }

    /** This is the update of Chan, Golub and LeVeque (1983). */
    private Moments pooled(Moments other, List<Part> stillOpen) {
        int both = units + other.units;
        double distance = other.unitMean - unitMean;
        double share = both == 0 ? 0 : (double) other.units / both;
        return new Moments(
                paths + other.paths,
                sum + other.sum,
                both,
                unitMean + distance * share,
                squares + other.squares + distance * distance * units * share,
                Math.max(unitPaths, other.unitPaths),
                stillOpen);
    }

    public double mean() {
        return paths == 0 ? 0 : sum / paths;
    }

    /**
     * Runs of even draws are few, so their error is widened by Student's t over the normal at 97.5 %, by the first
     * terms of Fisher's expansion. Then 1.96 errors either way still cover 95 %.
     */
    public double standardError() {
        if (units < 2) {
            return 0;
        }
        double freedom = units - 1;
        return Math.sqrt(squares / freedom / units)
                * (unitPaths > 2 ? 1 + 1.21 / freedom + 1.44 / (freedom * freedom) : 1);
    }
}
