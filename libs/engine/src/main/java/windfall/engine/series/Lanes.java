package windfall.engine.series;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The machine's vector width. Paths never mix across lanes, so results do not depend on it.
 *
 * <p>A method that uses vectors is named ...InLanes, and the worker runs with {@link #COMPILE_APART}. Inlined into a
 * large caller, such a method can pass the compiler's size limit, which boxes its vectors and triples a run's time.
 */
public final class Lanes {
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    public static final int COUNT = FLOATS.length();

    /** A JVM option. */
    public static final String COMPILE_APART = "-XX:CompileCommand=dontinline,windfall.engine.*::*InLanes";

    /** Another. Vector code is 50 times slower until it is compiled, and a method that runs once for each plan would take long to count as hot. */
    public static final String COMPILE_EARLY =
            "-XX:CompileCommand=CompileThresholdScaling,windfall.engine.*::*InLanes,0.02";

    private Lanes() {}
}
