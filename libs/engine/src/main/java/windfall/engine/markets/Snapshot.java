package windfall.engine.markets;

import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;

/**
 * All that the path methods need of one immutable version of a market.
 *
 * @param model fitted to the price and the wind, if there is enough of both
 * @param sites the histories of a project's sites, by {@link Site#data} and kind
 */
public record Snapshot(
        History history, Optional<JumpDiffusion> model, Levels levels, Map<String, Map<Series, SiteHistory>> sites) {
    public Snapshot(History history, Optional<JumpDiffusion> model, Levels levels) {
        this(history, model, levels, Map.of());
    }

    public Snapshot with(Map<String, Map<Series, SiteHistory>> histories) {
        return new Snapshot(history, model, levels, histories);
    }

    SiteHistory site(String data, Site site) {
        SiteHistory own = Objects.requireNonNull(sites.get(data)).get(site.kind());
        if (own == null) {
            throw new InvalidInput(
                    site.key(),
                    "has no " + site.kind().key()
                            + " in its history. Check the generator's kind, and the column and kind of its files.");
        }
        return own;
    }

    /**
     * The series from which a project's paths are drawn, which all come from the same days. Solar is among them only
     * for a solar park, so it never changes another project's paths. The wind is among them wherever it takes no days
     * from a solar park, so that variants with and without a wind farm share their paths.
     */
    public History historyFor(Set<Series> required) {
        boolean wind = required.contains(Series.WIND);
        if (!required.contains(Series.SOLAR)) {
            return hasWind() ? history.only(Set.of(Series.WIND)) : wind ? covering(required) : history.only(Set.of());
        }
        History own = covering(required);
        History both = history.only(Series.OUTPUTS);
        return wind || both.complete().count() < own.complete().count() ? own : both;
    }

    /** The warning that variants of a project with a solar park may be drawn from other days than it is, if they may. */
    Optional<String> narrowing(History used) {
        long own = used.complete().count();
        LongSummaryStatistics others = Stream.of(historyFor(Set.of()), history.only(Set.of(Series.SOLAR)))
                .mapToLong(other -> other.complete().count())
                .summaryStatistics();
        return Optional.of(
                        "The market's series cover different hours, and these paths rest on the " + own
                                + " that have solar and all else that the project needs. A variant with other generators is not valued on the same paths.")
                .filter(unused -> own < 0.99 * others.getMax() || others.getMin() < 0.99 * own);
    }

    private boolean hasWind() {
        return model.isPresent() || covers(Set.of(Series.WIND));
    }

    boolean covers(Set<Series> outputs) {
        return Coverage.lacks(history.only(outputs)) == null;
    }

    private History covering(Set<Series> outputs) {
        History own = history.only(outputs);
        String lacks = Coverage.lacks(own);
        if (lacks != null) {
            Series missing = outputs.contains(Series.WIND) && !hasWind() ? Series.WIND : Series.SOLAR;
            throw new InvalidInput(
                    missing.key(),
                    "The market's history is too short for a " + missing.source() + ". " + lacks
                            + " Add the hours that it lacks.");
        }
        return own;
    }
}
