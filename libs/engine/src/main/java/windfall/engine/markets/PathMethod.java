package windfall.engine.markets;

/** The ways to make paths from a market's history. */
public enum PathMethod {
    EMPIRICAL,
    JUMP_DIFFUSION,
    RESAMPLE_YEARS,
    REPLAY,
    OUTLOOK;

    /** Whether it makes new years from days of history. */
    public boolean drawsDays() {
        return this == EMPIRICAL || this == OUTLOOK;
    }
}
