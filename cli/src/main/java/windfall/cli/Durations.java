package windfall.cli;

/** Lengths of time as people say them. */
public final class Durations {
    private Durations() {}

    public static String inWords(long seconds) {
        if (seconds < 90) {
            return seconds + " s";
        }
        long minutes = Math.round(seconds / 60.0);
        return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
