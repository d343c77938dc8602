package windfall.engine.simulation.working;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.merit.SweepBins;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.ledger.Ledger;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.accounts.Lifetime;

/** The dispatchers of one group of paths. A plant goes to the first that supports all its features. */
final class Dispatchers {

    private final List<Dispatcher> inOrder;

    Dispatchers(ProjectModel model, PathGroup group, YearSolver solver, PlanMethod method, Optional<SweepBins> bins) {
        inOrder = List.of(
                group.wide() ? MeritDispatcher.vector(model.written(), bins) : MeritDispatcher.plain(model.written()),
                new PlanDispatcher(method, solver, !model.sampling().random()));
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
