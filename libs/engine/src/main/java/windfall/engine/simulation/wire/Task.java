package windfall.engine.simulation.wire;

import java.util.List;
import windfall.engine.model.Cell;

/** What a worker is to do with a batch's paths. */
public sealed interface Task {

    /** Some sizes of the sweep, at all its prices. */
    record Slice(int firstSize, int sizes) {
        public static final Slice NONE = new Slice(0, 0);
    }

    /** How much is wanted of a design beside its yearly sums. */
    enum Detail {
        HEADLINE,

        /** The worker also values the cells that it expects the break-even searches to need. */
        BREAK_EVENS,

        /** It does that too, and splits the NPV's variance by its sources. */
        FULL
    }

    /** It values the project's own design, and a part of the sweep on the same hours. */
    record Design(Detail detail, Slice sweep) implements Task {}

    /**
     * It values a part of the sweep and some more cells.
     *
     * @param capexFactors each cell of the sweep is valued again with the electrolyser's first capex times each of these
     */
    record Cells(Slice sweep, List<Double> capexFactors, List<Cell> probes) implements Task {
        public static Cells probing(List<Cell> probes) {
            return new Cells(Slice.NONE, List.of(), probes);
        }
    }

    /** It finds the NPV of a design that a sizing tries, which may turn out to be unable to deliver. */
    record Trial() implements Task {}
}
