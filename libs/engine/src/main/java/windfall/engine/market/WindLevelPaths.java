package windfall.engine.market;

import static windfall.engine.market.Lanes.*;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import windfall.engine.project.Level;

/** Another source's paths, with each year's wind times its level and clipped again. */
record WindLevelPaths(PathSource source, Level level, int years) implements PathSource {

    @Override
    public Years open(Group group) {
        Years inner = source.open(group);
        double[][] factors = YearlyFactors.reverting(group, Draws.Purpose.WIND_LEVEL, level, years);
        return (year, into) -> {
            inner.fill(year, into);
            float top = (float) (1 / Math.max(1e-9, into.windScale()));
            for (int panel = 0; panel < into.wind.length; panel++) {
                float[] lanes = new float[into.lanes];
                for (int lane = 0; lane < lanes.length; lane++) {
                    lanes[lane] = (float) factors[year][panel * lanes.length + lane];
                }
                if (group.wide()) {
                    Wide.scaleInLanes(into.wind[panel], into.longest() * lanes.length, lanes, top);
                } else {
                    scale(into.wind[0], into.longest(), lanes[0], top);
                }
            }
        };
    }

    private static void scale(float[] wind, int length, float factor, float top) {
        for (int at = 0; at < length; at++) {
            wind[at] = Math.min(top, wind[at] * factor);
        }
    }

    @Override
    public List<String> warnings() {
        return source.warnings();
    }

    /** A class of its own, so that a service without the vector module never loads it. */
    private static final class Wide {
        static void scaleInLanes(float[] wind, int length, float[] factors, float top) {
            FloatVector factor = FloatVector.fromArray(FLOATS, factors, 0);
            int limit = Float.floatToRawIntBits(top);
            for (int at = 0; at < length; at += COUNT) {
                FloatVector.fromArray(FLOATS, wind, at)
                        .mul(factor)
                        .reinterpretAsInts()
                        .min(limit)
                        .reinterpretAsFloats()
                        .intoArray(wind, at);
            }
        }
    }
}
