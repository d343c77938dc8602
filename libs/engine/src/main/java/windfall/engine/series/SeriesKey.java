package windfall.engine.series;

/** Names one series of a path: one of the market's, or a site's own output. */
public sealed interface SeriesKey permits Series, SeriesKey.OfSite {
    /** A plant has at most this many generators, and so of sites. */
    int MOST_SITES = 8;

    /** The market's series of the same kind. */
    Series kind();

    /** The place of the site among those of its project. */
    record OfSite(int place, Series kind) implements SeriesKey {}
}
