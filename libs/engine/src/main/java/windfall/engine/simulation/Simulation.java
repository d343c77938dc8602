package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.finance.DebtTerms;
import windfall.engine.ledger.Ledger;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.series.PathGroup;

/** A project made ready for a worker. It is shared between threads, each of which runs one batch at a time. */
public final class Simulation {
    private final ProjectModel model;
    private final YearSolver solver;
    private final Futures futures;

    private @Nullable List<Cell> pilotProbes;

    public Simulation(ProjectModel model, @Nullable Snapshot snapshot, YearSolver solver) {
        this.model = model;
        this.solver = solver;
        futures = new Futures(model, snapshot);
    }

    public Simulation(ProjectModel model, @Nullable Snapshot snapshot) {
        this(model, snapshot, YearSolver.PROGRAMME);
    }

    public ProjectModel model() {
        return model;
    }

    public Chunk run(Batch batch) {
        return run(batch, Dispatchers.width(model));
    }

    /** In narrow groups every path runs in plain scalar code, which is the reference for the vector kernel. */
    public Chunk run(Batch batch, PathGroup.Width width) {
        List<PathGroup> groups = IntStream.iterate(0, done -> done < batch.paths(), done -> done + width.paths())
                .mapToObj(done -> model.sampling()
                        .group(batch.firstPath() + done, Math.min(width.paths(), batch.paths() - done), width))
                .toList();
        if (batch.task() instanceof Task.Trial) {
            try {
                return answer(batch, groups, this::tryDesign);
            } catch (Undeliverable design) {
                return new Chunk.OfFailedTrial(batch);
            }
        }
        Task.Cells cells = batch.task() instanceof Task.Design task
                ? new Task.Cells(
                        task.sweep(), List.of(), task.detail() == Task.Detail.HEADLINE ? List.of() : pilotProbes())
                : (Task.Cells) batch.task();
        SweepRun sweep = new SweepRun(
                model,
                model.sweep().slice(cells.sweep().firstSize(), cells.sweep().sizes()),
                width);
        return answer(batch, groups, group -> operate(group, batch.task(), cells.probes(), sweep));
    }

    /** Each group is valued as soon as its loans are known, and is then dropped. */
    private Chunk answer(Batch batch, List<PathGroup> groups, Function<PathGroup, GroupLives> operate) {
        DebtTerms debt = model.financing().debt();
        if (!debt.sculpted()) {
            return Chunk.joined(groups.stream().map(operate).map(lives -> lives.value(batch, Loans.annuities(debt))));
        }
        if (!batch.sizesItsLoans()) {
            return new Chunk.Unvalued(
                    batch,
                    groups.stream().map(operate).map(GroupLives::operated).toList());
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

    private GroupLives tryDesign(PathGroup group) {
        Futures.Group drawn = futures.new Group(group);
        List<Lifetime> design = List.of(new Lifetime(Role.DESIGN, drawn.models, group));
        Dispatchers.Fleet fleet =
                dispatchers(group, StoreDispatcher.Method.FAST).fleet(design);
        drawn.eachYear(List.of(futures.last()), (risk, conditions) -> fleet.run(conditions));
        return new GroupLives(model, group, design, Optional.empty());
    }

    private Dispatchers dispatchers(PathGroup group, StoreDispatcher.Method method) {
        return new Dispatchers(model, group, solver, method, Optional.empty());
    }

    /** Takes one group through its years. */
    private GroupLives operate(PathGroup group, Task task, List<Cell> probed, SweepRun sweep) {
        Futures.Group drawn = futures.new Group(group);
        Lifetime alone = new Lifetime(Role.ALONE, drawn.models, group);
        Optional<DesignRun> design = task instanceof Task.Design own
                ? Optional.of(new DesignRun(
                        futures, drawn, alone, own.detail() == Task.Detail.FULL, method -> dispatchers(group, method)))
                : Optional.empty();
        List<Lifetime> probes = probed.stream()
                .map(cell -> new Lifetime(new Role.Probe(cell), drawn.models, group))
                .toList();
        List<Lifetime> swept = sweep.begin(group, drawn.models);
        List<Lifetime> lives = new ArrayList<>(sweep.bins().isPresent() ? List.of() : swept);
        lives.add(alone);
        design.ifPresent(own -> lives.add(own.design));
        // The searches need many cells and no more than a hundredth, so the linear programme is not spent on them.
        boolean apart = Dispatchers.storeMethod(model) == StoreDispatcher.Method.LINEAR_PROGRAMME
                && model.written().plansAhead();
        lives.addAll(apart ? List.of() : probes);
        Dispatchers quick = dispatchers(group, StoreDispatcher.Method.FAST);
        Dispatchers.Fleet searched = quick.fleet(apart ? probes : List.of());
        Dispatchers.Fleet all =
                new Dispatchers(model, group, solver, Dispatchers.storeMethod(model), sweep.bins()).fleet(lives);
        List<Risk> risks =
                design.map(DesignRun::risks).filter(split -> !split.isEmpty()).orElse(List.of(futures.last()));
        drawn.eachYear(risks, (risk, conditions) -> {
            if (risk.equals(futures.last())) {
                design.ifPresent(own -> own.runExtras(conditions));
                searched.run(conditions);
                all.run(
                        conditions,
                        (life, ledger) -> design.ifPresent(own -> own.keep(conditions.year(), life, ledger)));
            } else {
                design.ifPresent(own -> quick.fleet(own.upTo(risk)).run(conditions));
            }
        });
        return new GroupLives(
                model,
                group,
                Stream.of(List.of(alone), design.map(DesignRun::lives).orElse(List.of()), swept, probes)
                        .flatMap(List::stream)
                        .toList(),
                design.map(DesignRun::operation));
    }

    /** Makes one path again, and hands over the years from {@code from} up to {@code to}, each with a ledger of its hours. */
    public void trace(int path, int from, int to, BiConsumer<Conditions, Ledger> years) {
        PathGroup group = model.sampling().group(path, 1, PathGroup.Width.NARROW);
        Futures.Group drawn = futures.new Group(group);
        Lifetime design = new Lifetime(Role.DESIGN, drawn.models, group);
        Dispatchers dispatchers = dispatchers(group, Dispatchers.storeMethod(model));
        drawn.eachYear(List.of(futures.last()), (risk, conditions) -> {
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
            int paths =
                    Math.min(model.sampling().paths(), Dispatchers.width(model).paths());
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
