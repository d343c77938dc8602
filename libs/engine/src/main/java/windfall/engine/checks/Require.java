package windfall.engine.checks;

/** The checks that values make when they are made. NaN fails each of them. */
public final class Require {
    private Require() {}

    public static void that(boolean holds, String name, String otherwise) {
        if (!holds) {
            throw new InvalidInput(name, otherwise);
        }
    }

    public static void within(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InvalidInput(
                    name,
                    Words.number(value) + " is outside the limits of " + Words.number(least) + " to "
                            + Words.number(most) + ".");
        }
    }

    /** An amount is finite, and at least 0. */
    public static void amount(String name, double value) {
        within(name, value, 0, Double.MAX_VALUE);
    }

    /** A limit is at least 0, and is infinite where there is none. */
    public static void limit(String name, double value) {
        within(name, value, 0, Double.POSITIVE_INFINITY);
    }

    public static void positive(String name, double value) {
        within(name, value, Double.MIN_NORMAL, Double.MAX_VALUE);
    }

    public static void share(String name, double value) {
        within(name, value, 0, 1);
    }

    public static void efficiency(String name, double value) {
        within(name, value, Double.MIN_NORMAL, 1);
    }
}
