package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.plant.LoadCurve;

/** The electrolyser's hydrogen at each load and the reverse, both in MW. */
final class Conversion {
    /** A part-load curve is cut at least this fine, since its output is not quite straight between two points. */
    private static final double WIDEST_PIECE = 0.3;

    final double capacityMw;
    final double minimumMw;
    final double efficiency;

    /** The least concave curve above its output while it is on, as pieces of falling marginal efficiency. */
    final List<Piece> pieces = new ArrayList<>();

    private final LoadCurve curve;

    /** The loads between which the use of power is linear. */
    private final double[] corners;

    record Piece(double endMw, double marginalEfficiency) {}

    Conversion(StoreYear.Converter electrolyser) {
        capacityMw = electrolyser.capacityMw();
        curve = electrolyser.curve();
        efficiency = electrolyser.efficiency();
        // The curve's own minimum is a hair low, to forgive rounding. A plan keeps clear of that.
        minimumMw = capacityMw * Math.min(1, curve.minimumShare() * (1 + 2e-6));
        corners = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        IntStream.range(0, curve.points()).mapToDouble(curve::share))
                .sorted()
                .distinct()
                .map(share -> share * capacityMw)
                .toArray();
        if (isProportional() || minimumMw == capacityMw) {
            pieces.add(new Piece(capacityMw, efficiency));
        } else {
            addPieces();
        }
    }

    private void addPieces() {
        List<Double> loads = new ArrayList<>();
        for (int i = 1; i < corners.length; i++) {
            double width = corners[i] - corners[i - 1];
            for (int parts = (int) Math.ceil(width / capacityMw / WIDEST_PIECE), part = parts - 1; part >= 0; part--) {
                loads.add(corners[i] - width * part / parts);
            }
        }
        for (double from = minimumMw; from < capacityMw; from = pieces.get(pieces.size() - 1).endMw) {
            double start = from;
            pieces.add(loads.stream()
                    .filter(load -> load > start)
                    .map(load -> new Piece(load, (hydrogen(load) - hydrogen(start)) / (load - start)))
                    .max(Comparator.comparingDouble(Piece::marginalEfficiency))
                    .orElseThrow());
        }
    }

    boolean isProportional() {
        return curve.points() == 1 || capacityMw == 0;
    }

    boolean isLinear() {
        return isProportional() && minimumMw == 0;
    }

    double mostHydrogen() {
        return hydrogen(capacityMw);
    }

    double hydrogen(double loadMw) {
        return loadMw == 0 ? 0 : efficiency * loadMw / curve.use(loadMw / capacityMw);
    }

    Row hydrogen(Block block, Row load) {
        if (isProportional()) {
            return load.times(efficiency);
        }
        Row use = block.of(curve.use(0));
        for (int i = 1; i < corners.length; i++) {
            use = use.plusProduct(
                    load.partIn(block.of(corners[i - 1]), block.of(corners[i] - corners[i - 1])), block.of(slope(i)));
        }
        return load.times(efficiency).over(use);
    }

    /** Where the use is a + b x load, the load that makes h is a h / (efficiency - b h). It stops at the capacity. */
    Row load(Block block, Row hydrogen) {
        if (isProportional()) {
            return hydrogen.times(1 / efficiency).min(capacityMw);
        }
        Row load = block.zero;
        for (int i = 1; i < corners.length; i++) {
            double from = corners[i - 1];
            Row own = hydrogen.within(block.of(hydrogen(from)), block.of(hydrogen(corners[i])));
            Row solved = own.times(curve.use(from / capacityMw) - slope(i) * from)
                    .over(block.of(efficiency).minus(own.times(slope(i))));
            load = load.plus(solved.partIn(block.of(from), block.of(corners[i] - from)));
        }
        return load;
    }

    private double slope(int corner) {
        return (curve.use(corners[corner] / capacityMw) - curve.use(corners[corner - 1] / capacityMw))
                / (corners[corner] - corners[corner - 1]);
    }
}
