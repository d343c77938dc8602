package windfall.engine.markets.fit;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import windfall.engine.markets.Level;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.Series;

/** What a fit says about the yearly levels, and which of that holds for a project. Stored models hold these sentences. */
public final class LevelWarnings {
    private static final String SHORT_HISTORY = "With under three whole years of history, ";
    private static final String EXCEPTIONAL_YEARS = "Yearly mean prices run from ";

    private LevelWarnings() {}

    static String shortHistory(double leastSpread, Series output) {
        return SHORT_HISTORY + "year-to-year risk cannot be measured: the price level is given a spread of at least "
                + Math.round(100 * leastSpread) + " %, and the " + output.key() + "'s may be too narrow.";
    }

    static String exceptionalYears(double lowest, double highest) {
        return String.format(
                Locale.ROOT,
                EXCEPTIONAL_YEARS
                        + "%.0f to %.0f, so the history's mean and its price_level rest on exceptional years. Set both the forward curve and price_level yourself.",
                lowest,
                highest);
    }

    /** A fit's warning as it applies to a project, which is empty where it speaks of a spread that the project's paths lack. */
    public static Optional<String> applied(String warning, PathRequest request, Snapshot snapshot) {
        Level level = request.levelsOn(snapshot).of(Series.PRICE);
        boolean fitted = level.isOn()
                && Objects.equals(
                        level.volatility(), snapshot.levels().of(Series.PRICE).volatility());
        boolean drawn = !request.uses(PathMethod.REPLAY);
        if (warning.startsWith(SHORT_HISTORY) && !fitted) {
            return Optional.of(SHORT_HISTORY
                            + "the weather's year-to-year risk cannot be measured, and may be too narrow.")
                    .filter(unused -> drawn);
        }
        boolean restsOnHistory = fitted || (drawn && request.forwardPrice().isEmpty());
        return Optional.of(warning).filter(unused -> restsOnHistory || !warning.startsWith(EXCEPTIONAL_YEARS));
    }
}
