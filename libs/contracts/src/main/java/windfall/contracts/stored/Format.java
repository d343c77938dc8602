package windfall.contracts.stored;

import org.jspecify.annotations.Nullable;

/** The check of a stored form's number. Release 1.0.0 wrote no number, and its forms are format 1. */
final class Format {
    private Format() {}

    /** Refuses what a later release wrote, since reading it with this one's keys could lose a part in silence. */
    static void check(String what, @Nullable Integer written, int newest) {
        if (written != null && written > newest) {
            throw new IllegalStateException("This " + what + " is stored in format " + written
                    + ", and this Windfall reads up to format " + newest + ". Upgrade it.");
        }
    }
}
