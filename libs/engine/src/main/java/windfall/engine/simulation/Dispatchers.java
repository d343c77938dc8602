package windfall.engine.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.CreditBooks;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.hybrid.HybridDispatcher;
import windfall.engine.dispatch.merit.BinnedPlants;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.merit.SweepBins;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.ledger.Ledger;
import windfall.engine.markets.PathRequest;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;

/** The dispatchers of one group of paths. A plant goes to the first that supports all its features. */
public final class Dispatchers {
    /** Bins pay for themselves from about this many cells. */
    private static final int LEAST_BINNED_CELLS = 24;

    private final List<Dispatcher> inOrder;

    Dispatchers(
            ProjectModel model,
            PathGroup group,
            YearSolver solver,
            StoreDispatcher.Method method,
            Optional<SweepBins> bins) {
        inOrder = Stream.of(
                        group.wide()
                                ? MeritDispatcher.vector(model.written(), bins)
                                : MeritDispatcher.plain(model.written()),
                        new StoreDispatcher(method, solver, !model.sampling().random()),
                        new HybridDispatcher(method, solver, !model.sampling().random()))
                .<Dispatcher>map(CreditBooks::new)
                .toList();
    }

    /** Many paths run 32 at a time where the vector kernel supports the plant, and all others run in plain doubles. */
    public static PathGroup.Width width(ProjectModel model) {
        return model.sampling().paths() > 1
                        && MeritDispatcher.SUPPORTED.containsAll(model.written().features())
                ? PathGroup.Width.WIDE
                : PathGroup.Width.NARROW;
    }

    /** A linear plant's single path with a whole year's foresight is worth the linear programme's time. */
    public static StoreDispatcher.Method storeMethod(ProjectModel model) {
        return model.sampling().paths() == 1
                        && model.written().policy().foresightHours().isEmpty()
                        && model.written().electrolyser().stream()
                                .allMatch(own -> own.curve().linear())
                ? StoreDispatcher.Method.LINEAR_PROGRAMME
                : StoreDispatcher.Method.FAST;
    }

    static boolean solvesProgrammes(ProjectModel model) {
        return storeMethod(model) == StoreDispatcher.Method.LINEAR_PROGRAMME
                && model.written().plansAhead();
    }

    /** Whether a sweep has the structure that {@link SweepBins} need, and enough cells and hours for them to pay. */
    public static boolean binned(ProjectModel model, SweepGrid grid) {
        return width(model) == PathGroup.Width.WIDE
                && BinnedPlants.include(model.written())
                && !(model.market().source() instanceof PathRequest.Constant)
                // The bins' rows lie at the same outputs on all paths.
                && !model.uncertainty().covers(".*\\.(curtailed_share|degradation_per_year)")
                && grid.cells() >= LEAST_BINNED_CELLS
                && grid.evenlySpaced();
    }

    Dispatcher of(Plant plant) {
        return inOrder.stream()
                .filter(dispatcher -> dispatcher.supports(plant))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "dispatch",
                        "No dispatcher can run a plant with all of "
                                + plant.features().stream().map(Words::of).toList() + "."));
    }

    /** Puts lives together by their dispatcher, so that they can be run year after year. */
    Fleet fleet(List<Lifetime> lives) {
        return new Fleet(lives.stream()
                .collect(Collectors.groupingBy(
                        life -> of(life.running.plant()), LinkedHashMap::new, Collectors.toList())));
    }

    /** Lives that go through the same years. */
    record Fleet(Map<Dispatcher, List<Lifetime>> byDispatcher) {

        /** Runs and closes a year of each life, and shows its ledger to the reader. */
        void run(Conditions conditions, BiConsumer<Lifetime, Ledger> reader) {
            byDispatcher.forEach((dispatcher, lives) -> {
                List<Ledger> ledgers = dispatcher.run(
                        conditions, lives.stream().map(life -> life.running).toList());
                for (int i = 0; i < lives.size(); i++) {
                    lives.get(i).close(conditions.year(), ledgers.get(i));
                    reader.accept(lives.get(i), ledgers.get(i));
                }
            });
        }

        void run(Conditions conditions) {
            run(conditions, (life, ledger) -> {});
        }
    }
}
