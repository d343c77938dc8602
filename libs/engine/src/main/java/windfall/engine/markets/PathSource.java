package windfall.engine.markets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** A project's market, ready to make paths. It is immutable, and shared between threads. */
public interface PathSource {

    String JUMP_DIFFUSION_HAS_NO_SOLAR =
            "A jump-diffusion has no solar, so it cannot value a solar park. Use history with the method outlook, empirical, resample_years or replay.";

    String JUMP_DIFFUSION_HAS_NO_SITES =
            "A jump-diffusion has no days of history for a site to follow. Use history with the method outlook, empirical, resample_years or replay, or remove the site.";

    /** The first paths have their fleets even where no generator follows them, so that a result can show each beside its site. */
    int PATHS_WITH_FLEETS = PathGroup.WIDE_SLOTS;

    /** Fills in a group's years, one after another from 0. */
    interface Years {
        void fill(int year, PathYear into);
    }

    /** A method applies the factor on the price, and {@link OutputLevelPaths} those on the outputs. */
    Years open(PathGroup group, MarketFactors factors, Reuse reuse);

    default Years open(PathGroup group) {
        return open(group, MarketFactors.AS_WRITTEN, Reuse.nothing());
    }

    /** The capacity factors that its paths have. */
    List<Series> outputs();

    List<String> warnings();

    /** Each year's expected shape, where the method sets it. */
    default List<Shape> shape() {
        return List.of();
    }

    /** The year of history that each year is, where the method replays it. */
    default List<Integer> historyYears() {
        return List.of();
    }

    /** What each site's paths rest on, where they come from history. */
    default List<Site.Facts> sites() {
        return List.of();
    }

    /** How much each day of the history's calendar years counts in the weather's mean, where the method takes days from there. */
    default double[] dayShares() {
        throw new InvalidInput("market.method", JUMP_DIFFUSION_HAS_NO_SITES);
    }

    /** The source that a project asks for. The snapshot is needed if its market comes from history. */
    static PathSource of(PathRequest request, @Nullable Snapshot snapshot) {
        PathSource source = ofMethod(request, snapshot);
        Levels levels = request.levelsOn(snapshot);
        for (Series output : source.outputs()) {
            if (levels.of(output).isOn() || request.outputs().uncertain().contains(output)) {
                source = new OutputLevelPaths(source, output, levels.of(output), request);
            }
        }
        if (request.outputs().sites().isEmpty() || !(request.source() instanceof PathRequest.Constant)) {
            return request.outputs().sites().isEmpty()
                    ? source
                    : new SitePaths(source, request, Objects.requireNonNull(snapshot));
        }
        for (Site site : request.outputs().sites()) {
            source = new OutputLevelPaths(source, site.series(), levels.of(site.kind()), request);
        }
        return source;
    }

    /** All that can be said against a project's paths before any is made. */
    static List<String> warningsOf(PathRequest request, @Nullable Snapshot snapshot) {
        List<String> warnings = new ArrayList<>(of(request, snapshot).warnings());
        if (snapshot != null) {
            History used = request.historyOf(snapshot);
            if (used.outputs().contains(Series.SOLAR)) {
                snapshot.narrowing(used).ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    private static PathSource ofMethod(PathRequest request, @Nullable Snapshot snapshot) {
        if (request.source() instanceof PathRequest.Constant constant) {
            return new ConstantPaths(request, constant);
        }
        boolean diffuses = request.source() instanceof PathRequest.Model || request.uses(PathMethod.JUMP_DIFFUSION);
        Require.that(
                !(diffuses && request.outputs().required().contains(Series.SOLAR)),
                "market.method",
                JUMP_DIFFUSION_HAS_NO_SOLAR);
        if (request.source() instanceof PathRequest.Model written) {
            return new JumpDiffusionPaths(request, written.model(), OptionalDouble.empty());
        }
        PathRequest.FromHistory source = (PathRequest.FromHistory) request.source();
        History history = request.historyOf(Objects.requireNonNull(snapshot));
        return switch (source.method()) {
            case OUTLOOK ->
                source.outlook().reshapes()
                        ? new OutlookPaths(request, source.outlook(), snapshot.history(), history)
                        : new UnshapedPaths(request, source.outlook(), history);
            case EMPIRICAL -> EmpiricalPaths.of(request, history);
            case JUMP_DIFFUSION -> JumpDiffusionPaths.fitted(request, snapshot, history);
            case RESAMPLE_YEARS, REPLAY -> new HistoricalPaths(request, source, history);
        };
    }
}
