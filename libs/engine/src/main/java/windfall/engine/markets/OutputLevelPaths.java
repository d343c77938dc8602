package windfall.engine.markets;

import static windfall.engine.series.Lanes.*;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** Another source's paths, with one output times its uncertain factor and then times each year's level. It is clipped after each. */
record OutputLevelPaths(PathSource source, SeriesKey output, Level level, PathRequest request) implements PathSource {
    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        Years inner = source.open(group, factors, reuse);
        if (!reuse.fills(output)) {
            return inner;
        }
        double[][] levels = YearlyFactors.reverting(group, output.kind(), level, request.years());
        double[] site = IntStream.range(0, group.slots())
                .mapToDouble(slot -> request.headroom(output.kind()) * factors.of(output, slot))
                .toArray();
        return (year, into) -> {
            inner.fill(year, into);
            if (output instanceof SeriesKey.OfSite
                    || request.outputs().uncertain().contains(output.kind())) {
                scale(group, site, into);
            }
            if (level.isOn()) {
                scale(group, levels[year], into);
            }
        };
    }

    private void scale(PathGroup group, double[] factors, PathYear into) {
        float top = (float) (1 / Math.max(1e-9, into.outputScale(output)));
        float[][] panels = into.panels(output);
        for (int panel = 0; panel < panels.length; panel++) {
            float[] lanes = new float[into.lanes];
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane] = (float) factors[panel * lanes.length + lane];
            }
            if (group.wide()) {
                Wide.scaleInLanes(panels[panel], into.longest() * lanes.length, lanes, top);
            } else {
                scale(panels[panel], into.longest(), lanes[0], top);
            }
        }
    }

    private static void scale(float[] values, int length, float factor, float top) {
        for (int at = 0; at < length; at++) {
            values[at] = Math.min(top, values[at] * factor);
        }
    }

    @Override
    public List<Series> outputs() {
        return source.outputs();
    }

    @Override
    public List<Shape> shape() {
        return source.shape();
    }

    @Override
    public List<String> warnings() {
        return source.warnings();
    }

    /** A class of its own, so that a service without the vector module never loads it. */
    private static final class Wide {
        static void scaleInLanes(float[] values, int length, float[] factors, float top) {
            FloatVector factor = FloatVector.fromArray(FLOATS, factors, 0);
            int limit = Float.floatToRawIntBits(top);
            for (int at = 0; at < length; at += COUNT) {
                FloatVector.fromArray(FLOATS, values, at)
                        .mul(factor)
                        .reinterpretAsInts()
                        .min(limit)
                        .reinterpretAsFloats()
                        .intoArray(values, at);
            }
        }
    }

    @Override
    public List<Integer> historyYears() {
        return source.historyYears();
    }

    @Override
    public double[] dayShares() {
        return source.dayShares();
    }
}
