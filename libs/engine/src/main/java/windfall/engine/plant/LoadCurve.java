package windfall.engine.plant;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Require;

/** How an electrolyser's use of power depends on its load. It is linear between the points, and flat outside them. */
public final class LoadCurve {
    private final double minimumShare;
    private final boolean partLoad;
    private final double ratedKwhPerKg;
    private final double[] shares;
    private final double[] relativeUse;

    /** The kWh per kg at a share of the capacity. */
    public record Point(double share, double kwhPerKg) {
        public Point {
            Require.share("electrolyser.part_load", share);
            Require.positive("electrolyser.kwh_per_kg", kwhPerKg);
        }
    }

    private LoadCurve(double minimumLoad, List<Point> points, boolean partLoad) {
        Require.share("electrolyser.minimum_load", minimumLoad);
        // A load that is at the minimum but for rounding counts as on.
        minimumShare = minimumLoad * (1 - 1e-6);
        this.partLoad = partLoad;
        ratedKwhPerKg = points.get(points.size() - 1).kwhPerKg();
        shares = points.stream().mapToDouble(Point::share).toArray();
        relativeUse = points.stream()
                .mapToDouble(point -> point.kwhPerKg() / ratedKwhPerKg)
                .toArray();
    }

    public static LoadCurve flat(double minimumLoad, double kwhPerKg) {
        return new LoadCurve(minimumLoad, List.of(new Point(1, kwhPerKg)), false);
    }

    /** The points are in the order of rising load. */
    public static LoadCurve through(double minimumLoad, List<Point> points) {
        return new LoadCurve(minimumLoad, points, true);
    }

    public double minimumShare() {
        return minimumShare;
    }

    boolean hasPartLoad() {
        return partLoad;
    }

    /** Whether output is proportional to power at every load. */
    public boolean linear() {
        return !partLoad && minimumShare == 0;
    }

    /** A new first stack's kWh per kg at full load. */
    public double ratedKwhPerKg() {
        return ratedKwhPerKg;
    }

    public int points() {
        return shares.length;
    }

    public double share(int point) {
        return shares[point];
    }

    /** The kWh per kg at a share of capacity, over that at full load. */
    public double use(double share) {
        double use = relativeUse[0];
        for (int i = 1; i < shares.length && share > shares[i - 1]; i++) {
            use += slope(i) * (Math.min(share, shares[i]) - shares[i - 1]);
        }
        return use;
    }

    /** The lowest {@link #use} at any load. */
    public double leastUse() {
        return StatUtils.min(relativeUse);
    }

    /** The slope of {@link #use} on the segment that ends at point {@code i}. */
    public double slope(int i) {
        return (relativeUse[i] - relativeUse[i - 1]) / (shares[i] - shares[i - 1]);
    }

    /** The share of capacity at which output is {@code output} times that at full load. */
    public double shareFor(double output) {
        if (output >= 1 || shares.length == 1) {
            return Math.min(1, output);
        }
        double low = 0;
        double high = 1;
        for (int i = 0; i < 50; i++) {
            double middle = (low + high) / 2;
            if (middle / use(middle) > output) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LoadCurve curve
                && minimumShare == curve.minimumShare
                && ratedKwhPerKg == curve.ratedKwhPerKg
                && Arrays.equals(shares, curve.shares)
                && Arrays.equals(relativeUse, curve.relativeUse);
    }

    @Override
    public int hashCode() {
        return Double.hashCode(ratedKwhPerKg);
    }
}
