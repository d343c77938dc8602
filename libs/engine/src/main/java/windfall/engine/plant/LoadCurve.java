package windfall.engine.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

    /** Between two shares of the capacity, {@link #use} is base + slope x share. */
    public record Segment(double from, double to, double base, double slope) {}

    private LoadCurve(double minimumLoad, List<Point> points, boolean partLoad) {
        Require.share("electrolyser.minimum_load", minimumLoad);
        minimumShare = minimumLoad;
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

    public boolean hasPartLoad() {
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

    /** The loads at which it can run, from the minimum up. */
    public List<Segment> segments() {
        double[] corners = DoubleStream.concat(DoubleStream.of(minimumShare, 1), Arrays.stream(shares))
                .filter(share -> share >= minimumShare)
                .distinct()
                .sorted()
                .toArray();
        List<Segment> segments = new ArrayList<>();
        for (int i = 1; i < corners.length; i++) {
            double slope = (use(corners[i]) - use(corners[i - 1])) / (corners[i] - corners[i - 1]);
            segments.add(new Segment(corners[i - 1], corners[i], use(corners[i]) - slope * corners[i], slope));
        }
        return segments.isEmpty() ? List.of(new Segment(1, 1, 1, 0)) : segments;
    }

    /** The same minimum load, with the same use of power at every load. */
    public LoadCurve flattened() {
        return flat(minimumShare, ratedKwhPerKg);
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
    private double slope(int i) {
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
