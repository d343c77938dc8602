package windfall.engine.simulation.working;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.ledger.Ledger;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.accounts.GroupLives;
import windfall.engine.simulation.accounts.Lifetime;
import windfall.engine.simulation.accounts.Loans;
import windfall.engine.simulation.accounts.SculptedLoans;
import windfall.engine.simulation.planning.BreakEven;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Task;

/** A project made ready for a worker. It is shared between threads, each of which runs one batch at a time. */
public final class Simulation {
    private final ProjectModel model;
    private final YearSolver solver;
    private final Futures futures;
    private final int historyHours;

    private @Nullable List<Cell> pilotProbes;

    public Simulation(ProjectModel model, @Nullable Snapshot snapshot, YearSolver solver) {
        this.model = model;
        this.solver = solver;
        futures = new Futures(model, snapshot);
        historyHours = snapshot == null ? 0 : snapshot.history().size();
    }

    public Simulation(ProjectModel model, @Nullable Snapshot snapshot) {
        this(model, snapshot, YearSolver.PROGRAMME);
    }

    /** Its memory grows with these. */
    public int historyHours() {
        return historyHours;
    }

    public ProjectModel model() {
        return model;
    }

    public Chunk run(Batch batch) {
        return run(batch, Routing.width(model));
    }

    /** Runs a batch with its companions, whose projects come in their order. */
    public Chunk run(Batch batch, List<Simulation> companions, Workspace workspace) {
        PathGroup.Width width = Routing.width(model);
        if (companions.isEmpty()) {
            return run(batch, width, workspace);
        }
        List<Batch> parts = batch.parts();
        List<Simulation> all =
                Stream.concat(Stream.of(this), companions.stream()).toList();
        List<Function<PathGroup, GroupRun>> starts = IntStream.range(0, parts.size())
                .mapToObj(i -> all.get(i).start(parts.get(i).task(), width, workspace))
                .toList();
        return Chunk.joined(groups(batch, width).stream().map(group -> {
            List<GroupLives> lives = GroupRun.together(
                    starts.stream().map(start -> start.apply(group)).toList());
            return new Chunk.OfSeveral(
                    batch,
                    IntStream.range(0, parts.size())
                            .mapToObj(i -> lives.get(i).answer(parts.get(i)))
                            .toList());
        }));
    }

    /** In narrow groups every path runs in plain scalar code, which is the reference for the vector kernel. */
    public Chunk run(Batch batch, PathGroup.Width width) {
        return run(batch, width, new Workspace());
    }

    private Chunk run(Batch batch, PathGroup.Width width, Workspace workspace) {
        List<PathGroup> groups = groups(batch, width);
        if (batch.task() instanceof Task.Trial) {
            try {
                return answer(batch, groups, group -> tryDesign(group, workspace));
            } catch (Undeliverable design) {
                return new Chunk.OfFailedTrial(batch);
            }
        }
        Function<PathGroup, GroupRun> start = start(batch.task(), width, workspace);
        return answer(
                batch,
                groups,
                group -> GroupRun.together(List.of(start.apply(group))).get(0));
    }

    private List<PathGroup> groups(Batch batch, PathGroup.Width width) {
        return IntStream.iterate(0, done -> done < batch.paths(), done -> done + width.paths())
                .mapToObj(done -> model.sampling()
                        .group(batch.firstPath() + done, Math.min(width.paths(), batch.paths() - done), width))
                .toList();
    }

    /** The result starts a design's or some cells' task on each group of one batch. */
    private Function<PathGroup, GroupRun> start(Task task, PathGroup.Width width, Workspace workspace) {
        Task.Cells cells = task instanceof Task.Design own
                ? new Task.Cells(
                        own.sweep(),
                        List.of(),
                        own.detail() == Task.Detail.HEADLINE || model.written().plansAhead()
                                ? List.of()
                                : pilotProbes())
                : (Task.Cells) task;
        SweepRun sweep = workspace.sweep(model, cells.sweep(), width);
        return group -> new GroupRun(futures, futures.new Group(group, workspace), solver, task, cells.probes(), sweep);
    }

    /** Each group is valued as soon as its loans are known, and is then dropped. */
    private Chunk answer(Batch batch, List<PathGroup> groups, Function<PathGroup, GroupLives> operate) {
        if (!model.financing().debt().sculpted() || !batch.sizesItsLoans()) {
            return Chunk.joined(groups.stream().map(operate).map(lives -> lives.answer(batch)));
        }
        List<GroupLives> sample = groups.stream()
                .filter(group -> group.firstPath() < Sampling.PATHS_FOR_A_LOAN)
                .map(operate)
                .toList();
        Loans loans = new SculptedLoans(model.financing(), sample);
        return Chunk.joined(IntStream.range(0, groups.size())
                .mapToObj(i -> i < sample.size() ? sample.get(i) : operate.apply(groups.get(i)))
                .map(lives -> lives.value(batch, loans)));
    }

    private GroupLives tryDesign(PathGroup group, Workspace workspace) {
        Futures.Group drawn = futures.new Group(group, workspace);
        List<Lifetime> design = List.of(new Lifetime(Role.DESIGN, drawn.models, group));
        Dispatchers.Fleet fleet = dispatchers(group, PlanMethod.FAST).fleet(design);
        drawn.eachYear(fleet::run);
        return new GroupLives(model, group, design, Optional.empty());
    }

    private Dispatchers dispatchers(PathGroup group, PlanMethod method) {
        return new Dispatchers(model, group, solver, method, Optional.empty());
    }

    /** Makes one path again, and hands over the years from {@code from} up to {@code to}, each with a ledger of its hours. */
    public void trace(int path, int from, int to, BiConsumer<Conditions, Ledger> years) {
        PathGroup group = model.sampling().group(path, 1, PathGroup.Width.NARROW);
        Futures.Group drawn = futures.new Group(group, new Workspace());
        Lifetime design = new Lifetime(Role.DESIGN, drawn.models, group);
        Dispatchers dispatchers = dispatchers(group, Routing.storeMethod(model));
        drawn.eachYear(conditions -> {
            if (conditions.year() >= from && conditions.year() < to) {
                years.accept(conditions, dispatchers.of(design.running.plant()).trace(conditions, design.running));
            }
            if (conditions.year() < to - 1) {
                dispatchers.fleet(List.of(design)).run(conditions);
            }
        });
    }

    /** Every worker finds the same probes from the same first paths, so no round trip is spent on them. */
    private synchronized List<Cell> pilotProbes() {
        if (pilotProbes == null) {
            int paths = Math.min(model.sampling().paths(), Routing.width(model).paths());
            pilotProbes = BreakEven.pilot(
                    model,
                    paths,
                    tried -> ((Chunk.OfCells) run(Batch.first(paths, Task.Cells.probing(tried))))
                            .cells()
                            .probes());
        }
        return pilotProbes;
    }
}
