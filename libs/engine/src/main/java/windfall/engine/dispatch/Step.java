package windfall.engine.dispatch;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.Require;

/** One step of the merit order: a generator, by its place in the supply, and where its power is taken from. */
public record Step(int source, Kind kind) {

    /** Where the power would have gone. */
    public enum Kind {
        /** It would have been spilled, so it costs the generator's variable cost. */
        SPARE,

        /** It would have been exported, so it costs what it would have earned. */
        EXPORTED,

        /**
         * It would have been exported, and the other generator's spare power takes its place on the line at a better
         * price. It costs its own price, less what the other's then earns after its variable cost.
         */
        SWAPPED
    }

    /** The steps that a supply can have, with those of one kind in the order of the generators. */
    public static List<Step> of(Supply supply) {
        Require.within("generators", supply.sources().size(), 0, 2);
        return Stream.of(Kind.values())
                .filter(kind -> kind != Kind.SWAPPED || supply.hasTwoSalePrices())
                .flatMap(kind -> IntStream.range(0, supply.sources().size()).mapToObj(source -> new Step(source, kind)))
                .toList();
    }

    /** The other of the two generators. */
    public int other() {
        return 1 - source;
    }
}
