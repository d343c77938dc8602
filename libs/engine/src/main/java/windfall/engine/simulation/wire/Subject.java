package windfall.engine.simulation.wire;

/** Which project of a run a batch simulates. The study that orders it gives this its meaning, and the worker passes it on. */
public sealed interface Subject {
    Subject BASE = new Base();

    /** The project as it is written. */
    record Base() implements Subject {}

    record Scenario(int index) implements Subject {}

    /** One key of a sensitivity, moved down. */
    record Lowered(int index) implements Subject {}

    /** The same key, moved up. */
    record Raised(int index) implements Subject {}

    /** A part of one of the payoffs that an option needs. */
    sealed interface OfPayoff extends Subject {
        int payoff();
    }

    /** Every size at today's price. */
    record PayoffToday(int payoff) implements OfPayoff {}

    /** Every size on a grid of prices. The first grid is number 1, and each further one is three times as wide. */
    record PayoffGrid(int payoff, int number) implements OfPayoff {}

    /** One size in full, for its support's cost and its warnings. */
    record PayoffDesign(int payoff, double electrolyserMw) implements OfPayoff {}
}
