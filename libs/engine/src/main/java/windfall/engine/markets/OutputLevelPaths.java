package windfall.engine.markets;

import static windfall.engine.series.Lanes.*;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** Another source's paths, with each year of one output times its level and clipped again. */
record OutputLevelPaths(PathSource source, Series output, Level level, int years) implements PathSource {

    @Override
    public Years open(PathGroup group) {
        Years inner = source.open(group);
        double[][] factors = YearlyFactors.reverting(group, output, level, years);
        return (year, into) -> {
            inner.fill(year, into);
            float top = (float) (1 / Math.max(1e-9, into.outputScale(output)));
            float[][] panels = into.panels(output);
            for (int panel = 0; panel < panels.length; panel++) {
                float[] lanes = new float[into.lanes];
                for (int lane = 0; lane < lanes.length; lane++) {
                    lanes[lane] = (float) factors[year][panel * lanes.length + lane];
                }
                if (group.wide()) {
                    Wide.scaleInLanes(panels[panel], into.longest() * lanes.length, lanes, top);
                } else {
                    scale(panels[panel], into.longest(), lanes[0], top);
                }
            }
        };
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
}
