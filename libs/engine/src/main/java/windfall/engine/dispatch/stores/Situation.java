package windfall.engine.dispatch.stores;

import java.util.List;
import java.util.Optional;

/**
 * Some steps of a year, and how each link stands in them. Arrays count their steps from the first of these.
 *
 * @param loads empty where the electrolyser may have any load
 */
record Situation(int from, int steps, List<Stance> links, Optional<Loads> loads) {

    /** The range of the electrolyser's load in each step, and what it draws on standby. */
    record Loads(float[] leastMw, float[] mostMw, float[] standbyMw) {}
}
