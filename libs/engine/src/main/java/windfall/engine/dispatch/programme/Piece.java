package windfall.engine.dispatch.programme;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.plant.LoadCurve;

/** A range of the electrolyser's load in which its output is taken to be a straight line, whose slope is the efficiency. */
public record Piece(double fromMw, double toMw, double efficiency) {

    /** A piece misses the curve by at most this share of the output at full load. */
    private static final double ERROR = 1e-3;

    /** The pieces that follow its curve from 0 to full load.  */
    public static List<Piece> along(PlantYear.Converter electrolyser) {
        LoadCurve curve = electrolyser.curve();
        if (!curve.hasPartLoad() && electrolyser.capacityMw() > 0) {
            return List.of(new Piece(0, electrolyser.capacityMw(), electrolyser.efficiency()));
        }
        List<Piece> pieces = new ArrayList<>();
        double from = 0;
        for (double corner : curve.segments().stream()
                .flatMap(segment -> Stream.of(segment.from(), segment.to()))
                .toList()) {
            double to = corner * electrolyser.capacityMw();
            if (to > from) {
                Piece whole = chord(electrolyser, from, to);
                double miss = Math.abs(electrolyser.hydrogenMw((from + to) / 2)
                        - electrolyser.hydrogenMw(from)
                        - whole.efficiency * (to - from) / 2);
                // The miss falls with the square of a piece's width.
                double allowed = ERROR * electrolyser.hydrogenMw(electrolyser.capacityMw());
                int parts = to <= curve.minimumShare() * electrolyser.capacityMw()
                        ? 1
                        : 1 + (int) Math.sqrt(miss / allowed);
                for (int part = 0; part < parts; part++) {
                    pieces.add(chord(
                            electrolyser, from + (to - from) * part / parts, from + (to - from) * (part + 1) / parts));
                }
                from = to;
            }
        }
        return pieces;
    }

    /** The least concave curve above those pieces, which a plant could follow if it could share a step between two loads. */
    public static List<Piece> hull(PlantYear.Converter electrolyser) {
        List<Piece> hull = new ArrayList<>();
        for (Piece piece : along(electrolyser)) {
            Piece last = piece;
            while (!hull.isEmpty() && hull.get(hull.size() - 1).efficiency <= last.efficiency + 1e-12) {
                last = chord(electrolyser, hull.remove(hull.size() - 1).fromMw, last.toMw);
            }
            hull.add(last);
        }
        return hull;
    }

    private static Piece chord(PlantYear.Converter electrolyser, double fromMw, double toMw) {
        return new Piece(
                fromMw, toMw, (electrolyser.hydrogenMw(toMw) - electrolyser.hydrogenMw(fromMw)) / (toMw - fromMw));
    }

    /** The part of a load that lies in this piece. */
    public double partOf(double loadMw) {
        return Math.max(0, Math.min(toMw, loadMw) - fromMw);
    }
}
