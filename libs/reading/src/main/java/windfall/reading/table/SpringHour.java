package windfall.reading.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some publishers give every day 24 hours, and make up a value for the one that the clocks skip in spring. A file on standard time has a
 * real value there, so an hour counts as made up only on evidence: it is the mean of its neighbours, a copy of one, or 0, and few of the
 * file's other hours are.
 *
 * @param starts each row's start on the wall clock, in minutes
 * @param ending whether the hours are named by their ends. The skipped hour may then be the one that ends at the time which does not exist
 */
record SpringHour(long[] starts, double[] values, boolean ending) {

    private static final double RARE = 0.03;

    /** Prices are rounded to the cent. */
    private static final double ROUNDING = 0.00501;

    /** A clock on which the made-up rows are left out. */
    record Mended(Clock clock, List<Integer> madeUp) {}

    /** It is empty unless the clock skips some values, and each of them is explained. */
    Optional<Mended> mend(Clock clock) {
        long[] instants = clock.instants().clone();
        List<Integer> madeUp = new ArrayList<>();
        for (int i = 0; i < instants.length; i++) {
            if (clock.instants()[i] == Clock.NEVER && !Double.isNaN(values[i])) {
                if (ending && i > 0 && starts[i] - starts[i - 1] == 60 && isMadeUp(i - 1)) {
                    instants[i] = instants[i - 1];
                    instants[i - 1] = Clock.NEVER;
                    madeUp.add(i - 1);
                } else if (isMadeUp(i)) {
                    madeUp.add(i);
                } else {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Mended(new Clock(instants, clock.repeats(), clock.unordered()), madeUp))
                .filter(mended -> !madeUp.isEmpty());
    }

    /** Market operators name hours by their ends, and the mean is their usual way, so there it needs no more evidence. */
    private boolean isMadeUp(int row) {
        IntPredicate mean = i -> Math.abs(values[i] - (values[i - 1] + values[i + 1]) / 2) < ROUNDING;
        IntPredicate copy = i -> values[i] == values[i - 1] || values[i] == values[i + 1];
        IntPredicate zero = i -> values[i] == 0;
        return row > 0
                && row + 1 < values.length
                && starts[row + 1] - starts[row - 1] == 120
                && values[row - 1] != values[row + 1]
                && ((ending && mean.test(row))
                        || Stream.of(mean, copy, zero).anyMatch(way -> way.test(row) && isRare(way)));
    }

    private boolean isRare(IntPredicate way) {
        return IntStream.range(1, values.length - 1).filter(way).count() <= 1 + RARE * values.length;
    }
}
