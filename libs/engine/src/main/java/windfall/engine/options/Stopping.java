package windfall.engine.options;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** When to invest, and what the right to choose is worth. */
public interface Stopping {

    /** Prices at which to invest; {@code to} is null where there is no upper end. */
    record Region(double from, @Nullable Double to) {
        boolean has(double price) {
            return price >= from && (to == null || price <= to);
        }
    }

    /** The trigger some years from now; null where no price is high enough. */
    record Boundary(double year, @Nullable Double triggerPrice) {}

    /**
     * The chance of investing.
     *
     * @param beforeEnd the part of it that falls before the wait's last day
     * @param expectedWaitYears given that the holder does invest; null if never, or unbounded
     */
    record Odds(
            double probability, double beforeEnd, @Nullable Double expectedWaitYears) {

        /** Those of a wait that has no last day. */
        Odds(double probability, @Nullable Double expectedWaitYears) {
            this(probability, probability, expectedWaitYears);
        }
    }

    /** The value of the right today, at any price. */
    double value(double price);

    /** The prices at which to invest today, in rising order. */
    List<Region> regions();

    List<Boundary> boundary();

    /** The odds of investing, starting from the spot and under the stated drift. */
    Odds odds();

    /** Whether to invest at the spot. */
    boolean investNow();

    /** The price from which to invest today. */
    default @Nullable Double trigger() {
        return boundary().get(0).triggerPrice();
    }

    /**
     * Where the region starts that the spot is in, or reaches first as it rises. There can be several, since it pays to
     * wait where two sizes do equally well. One that starts at 0 is the floor's doing, and counts only if none follows.
     */
    static @Nullable Double trigger(List<Region> regions, double spot) {
        return regions.stream()
                .filter(region -> region.from() > 0 && (region.to() == null || region.to() >= spot))
                .findFirst()
                .or(() -> regions.stream().reduce((lower, higher) -> higher))
                .map(Region::from)
                .orElse(null);
    }

    /**
     * Finds the rule for a payoff that does not change with time.
     *
     * @param breakEven roughly where the payoff turns positive, so that the search takes it in
     */
    static Stopping of(Motion motion, double spot, double breakEven, double waitYears, DoubleUnaryOperator payoff) {
        return waitYears == Double.POSITIVE_INFINITY
                ? new PerpetualWait(motion, spot, breakEven, payoff)
                : new Lattice(motion, spot, breakEven, waitYears, 1, Lattice.Payoff.steady(payoff));
    }
}
