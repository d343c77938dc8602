package windfall.engine.valuation;

import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Cell;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.Operation;
import windfall.engine.dispatch.Plant;
import windfall.engine.dispatch.RuleDispatcher;
import windfall.engine.dispatch.SweepBins;
import windfall.engine.dispatch.storage.StorageDispatcher;
import windfall.engine.dispatch.storage.YearSolver;
import windfall.engine.finance.Basis;
import windfall.engine.market.Group;
import windfall.engine.market.Snapshot;
import windfall.engine.project.InvalidInput;
import windfall.engine.project.Project;

/** A project made ready for a worker. It is shared between threads, each of which runs one batch at a time. */
public final class Simulation {
    private final Project project;
    private final YearSolver solver;
    private final Basis basis;
    private final Weather weather;
    private @Nullable List<Cell> pilotProbes;

    public Simulation(Project project, @Nullable Snapshot snapshot, YearSolver solver) {
        this.project = project;
        this.solver = solver;
        basis = new Basis(project);
        weather = new Weather(project, snapshot);
    }

    /** For a project without storage. */
    public Simulation(Project project, @Nullable Snapshot snapshot) {
        this(project, snapshot, YearSolver.NONE);
    }

    public Project project() {
        return project;
    }

    public Chunk run(Batch batch) {
        try {
            return run(batch, Planner.wide(project));
        } catch (InvalidInput undeliverable) {
            // A design that cannot deliver is an answer to a sizing, and not its end.
            if (batch.variant() != Sizing.TRIAL) {
                throw undeliverable;
            }
            return new Chunk(Operation.empty(0, 0), new double[0][], CellSums.empty(0), List.of(), CellSums.empty(0));
        }
    }

    /** With {@code wide} false every path runs in plain scalar code, which is the reference for the vector kernel. */
    public Chunk run(Batch batch, boolean wide) {
        List<Cell> probes = batch.pilot() ? pilotProbes() : batch.probes();
        SweepGrid grid = SweepGrid.of(project).slice(batch.firstSize(), batch.sizes());
        boolean split = batch.design() && batch.variant() == 0 && project.paths() > 1;
        Chunk chunk = new Chunk(
                Operation.empty(
                        batch.design() ? batch.paths() * basis.years() : 0,
                        project.storage().size()),
                new double[split ? 2 : 0][batch.paths()],
                CellSums.empty(grid.cells() * (1 + batch.capexFactors().size())),
                probes,
                CellSums.empty(probes.size()));
        int width = wide ? Group.WIDTH : 1;
        for (int done = 0; done < batch.paths(); done += width) {
            run(
                    batch,
                    new Group(
                            project.simulation().seed(),
                            project.simulation().antithetic(),
                            batch.firstPath() + done,
                            Math.min(width, batch.paths() - done),
                            wide),
                    grid,
                    chunk);
        }
        return new Chunk(
                chunk.operation().withoutZeroRows(), chunk.partialNpv(), chunk.sweep(), probes, chunk.probeSums());
    }

    private void run(Batch batch, Group group, SweepGrid grid, Chunk chunk) {
        boolean binned = group.wide() && grid.binned(project);
        List<Plant> swept = IntStream.range(0, grid.sizes().size())
                .mapToObj(size -> grid.slice(size, 1).list())
                .flatMap(cells -> binned
                        ? Plant.sharingBooks(basis, cells, group, batch.capexFactors()).stream()
                        : cells.stream().map(cell -> new Plant(basis, cell, group, batch.capexFactors())))
                .toList();
        List<Plant> probed = plants(chunk.probes(), group);
        Plant design = new Plant(basis, Cell.design(project), group);
        SweepBins bins = binned ? new SweepBins(project, grid.sizes(), swept) : null;
        // The searches need many cells and no more than a hundredth, so the linear programme is not spent on them.
        boolean apart = StorageDispatcher.isExact(project);
        List<Plant> main = Stream.of(
                        apart ? List.<Plant>of() : probed,
                        bins == null ? swept : List.<Plant>of(),
                        batch.design() ? List.of(design) : List.<Plant>of())
                .flatMap(List::stream)
                .toList();
        Dispatcher dispatcher = dispatcher(group, bins, apart);
        Dispatcher side = dispatcher(group, null, false);
        List<Plant> partial = plants(Collections.nCopies(chunk.partialNpv().length, Cell.design(project)), group);
        int offset = group.firstPath() - batch.firstPath();
        weather.eachYear(
                group,
                (risk, conditions) -> close(side, conditions, partial.isEmpty() ? partial : List.of(partial.get(risk))),
                conditions -> {
                    close(side, conditions, apart ? probed : List.of());
                    dispatcher.run(conditions, main, (plant, operation) -> {
                        plant.close(conditions.year(), operation);
                        if (plant.equals(design)) {
                            copy(operation, group, chunk.operation(), conditions.year() * batch.paths() + offset);
                        }
                    });
                });
        int unit = group.wide() ? Moments.unitOf(project) : 1;
        for (int i = 0; i < swept.size(); i++) {
            chunk.sweep().add(i * (1 + batch.capexFactors().size()), swept.get(i), unit);
        }
        for (int i = 0; i < probed.size(); i++) {
            chunk.probeSums().add(i, probed.get(i), unit);
        }
        // Where a risk is absent, leaving it out changes nothing.
        Plant without = design;
        for (int risk = partial.size() - 1; risk >= 0; risk--) {
            without = weather.has(risk) ? partial.get(risk) : without;
            System.arraycopy(without.npvs().get(0), 0, chunk.partialNpv()[risk], offset, group.paths());
        }
    }

    private Dispatcher dispatcher(Group group, @Nullable SweepBins bins, boolean exact) {
        return !project.storage().isEmpty()
                ? new StorageDispatcher(project, solver, exact)
                : group.wide() ? RuleDispatcher.vector(project, bins) : RuleDispatcher.plain(project);
    }

    private static void close(Dispatcher dispatcher, Conditions conditions, List<Plant> plants) {
        if (!plants.isEmpty()) {
            dispatcher.run(conditions, plants, (plant, operation) -> plant.close(conditions.year(), operation));
        }
    }

    private static void copy(Operation bySlot, Group group, Operation into, int firstColumn) {
        for (int row = 0; row < bySlot.rows().length; row++) {
            for (int n = 0; n < group.paths(); n++) {
                into.rows()[row][firstColumn + n] = bySlot.rows()[row][group.slot(n)];
            }
        }
    }

    /** Makes one path again, and hands over the hours of the years from {@code from} up to {@code to}, with their dispatch. */
    public void trace(int path, int from, int to, BiConsumer<Conditions, Operation> years) {
        Group group =
                Group.single(project.simulation().seed(), project.simulation().antithetic(), path);
        Plant design = new Plant(basis, Cell.design(project), group);
        Dispatcher dispatcher = dispatcher(group, null, StorageDispatcher.isExact(project));
        weather.eachYear(group, (risk, conditions) -> {}, conditions -> {
            if (conditions.year() >= from && conditions.year() < to) {
                years.accept(conditions, dispatcher.trace(conditions, design));
            }
            if (conditions.year() < to - 1) {
                close(dispatcher, conditions, List.of(design));
            }
        });
    }

    private List<Plant> plants(List<Cell> cells, Group group) {
        return cells.stream().map(cell -> new Plant(basis, cell, group)).toList();
    }

    /** Every worker finds the same probes from the same first paths, so no round trip is spent on them. */
    private synchronized List<Cell> pilotProbes() {
        if (pilotProbes == null) {
            int paths = Math.min(project.paths(), Planner.wide(project) ? Group.WIDTH : 2);
            pilotProbes = BreakEven.pilot(
                    project, paths, cells -> run(Batch.first(paths, cells)).probeSums());
        }
        return pilotProbes;
    }
}
