package windfall.engine.simulation.planning;

import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.merit.BinnedPlants;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.merit.SweepBins;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.model.Uncertainty;
import windfall.engine.series.PathGroup;

/** How a project's paths are run. The services that plan a run and those that work on it must agree on this. */
public final class Routing {

    /** Each life of a plant with stores is dear, so its break-evens, variance shares and assets' values rest on this many paths. */
    public static final int SAMPLE_PATHS = 64;

    /** Bins pay for themselves from about this many cells. */
    private static final int LEAST_BINNED_CELLS = 24;

    private Routing() {}

    /** Many paths run 32 at a time where the vector kernel supports the plant, and all others run in plain doubles. */
    public static PathGroup.Width width(ProjectModel model) {
        return model.sampling().paths() > 1
                        && MeritDispatcher.SUPPORTED.containsAll(model.written().features())
                ? PathGroup.Width.WIDE
                : PathGroup.Width.NARROW;
    }

    /** A linear plant's single path with a whole year's foresight is worth the linear programme's time. */
    public static PlanMethod storeMethod(ProjectModel model) {
        return model.sampling().paths() == 1
                        && model.written().linksHours()
                        && model.written().policy().foresightHours().isEmpty()
                        && model.written().electrolyser().stream()
                                .allMatch(own -> own.curve().linear())
                ? PlanMethod.LINEAR_PROGRAMME
                : PlanMethod.FAST;
    }

    public static boolean solvesProgrammes(ProjectModel model) {
        return storeMethod(model) == PlanMethod.LINEAR_PROGRAMME
                && model.written().plansAhead();
    }

    /** Whether a sweep has the structure that {@link SweepBins} need, and enough cells and hours for them to pay. */
    public static boolean binned(ProjectModel model, SweepGrid grid) {
        return width(model) == PathGroup.Width.WIDE
                && BinnedPlants.include(model.written())
                && !model.market().storesOneHour()
                // The bins' rows lie at the same outputs on all paths.
                && !model.uncertainty().covers(Uncertainty.Topic.OUTPUT)
                && grid.cells() >= LEAST_BINNED_CELLS
                && grid.evenlySpaced();
    }

    /** The paths on which a run's probes are valued, of the given ones. */
    public static int probedPaths(ProjectModel model, int paths) {
        return model.written().plansAhead() ? Math.min(SAMPLE_PATHS, paths) : paths;
    }

    /** The first paths, over which the NPV's variance is split. Each risk costs a further life on them. */
    public static int splitPaths(ProjectModel model) {
        if (model.written().plansAhead()) {
            return SAMPLE_PATHS;
        }
        boolean wide = width(model) == PathGroup.Width.WIDE;
        boolean lasting = model.market().longRunVolatility() > 0
                || model.market().hasShapeRisk()
                || !model.uncertainty().inputs().isEmpty();
        return !lasting || (wide && model.market().storesOneHour()) ? Integer.MAX_VALUE : 256;
    }
}
