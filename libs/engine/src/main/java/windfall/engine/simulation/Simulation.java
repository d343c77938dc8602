package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.ledger.Ledger;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Moments;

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
        if (batch.task() instanceof Task.Design task) {
            return design(batch, task, groups);
        }
        return batch.task() instanceof Task.Cells task
                ? new Chunk.OfCells(batch, cells(task, groups, batch.subject() instanceof Subject.OfPayoff))
                : trial(batch, groups);
    }

    private Chunk design(Batch batch, Task.Design task, List<PathGroup> groups) {
        Task.Cells beside = new Task.Cells(
                task.sweep(), List.of(), task.detail() == Task.Detail.HEADLINE ? List.of() : pilotProbes());
        SweepRun sweep = sweep(beside, groups);

        List<SweptCells> cells = new ArrayList<>();
        List<DesignRun.Outcome> outcomes = new ArrayList<>();
        for (PathGroup group : groups) {
            Futures.Group drawn = futures.new Group(group);
            Lifetime alone = Lifetime.withoutHydrogen(drawn.models, group);
            DesignRun design = new DesignRun(
                    futures,
                    drawn,
                    alone,
                    task.detail() == Task.Detail.FULL,
                    method -> new Dispatchers(model, group, solver, method, Optional.empty()));
            cells.add(run(drawn, beside, sweep, alone, Optional.of(design)));
            outcomes.add(design.outcome());
        }
        return new Chunk.OfDesign(
                batch,
                outcomes.stream()
                        .map(DesignRun.Outcome::sums)
                        .reduce(DesignSums::plus)
                        .orElseThrow(),
                PathValues.joined(
                        outcomes.stream().map(DesignRun.Outcome::paths).toList()),
                cells.stream().reduce(SweptCells::plus).orElseThrow());
    }

    private SweptCells cells(Task.Cells task, List<PathGroup> groups, boolean withNoise) {
        SweepRun sweep = sweep(task, groups);
        return groups.stream()
                .map(group -> {
                    Futures.Group drawn = futures.new Group(group);
                    Lifetime alone = Lifetime.withoutHydrogen(drawn.models, group);
                    SweptCells cells = run(drawn, task, sweep, alone, Optional.empty());
                    return withNoise
                            ? new SweptCells(
                                    cells.firstSize(), cells.sweep(), sweep.noise(group, alone), cells.probes())
                            : cells;
                })
                .reduce(SweptCells::plus)
                .orElseThrow();
    }

    private Chunk trial(Batch batch, List<PathGroup> groups) {
        try {
            return new Chunk.OfTrial(
                    batch,
                    groups.stream().map(this::npvOfDesign).reduce(Moments::plus).orElseThrow());
        } catch (Undeliverable design) {
            return new Chunk.OfFailedTrial(batch);
        }
    }

    private Moments npvOfDesign(PathGroup group) {
        Futures.Group drawn = futures.new Group(group);
        Lifetime design = Lifetime.of(model.design(), drawn.models, group);
        Dispatchers.Fleet fleet = new Dispatchers(model, group, solver, StoreDispatcher.Method.FAST, Optional.empty())
                .fleet(List.of(design));
        drawn.eachYear(List.of(futures.last()), (risk, conditions) -> fleet.run(conditions));
        return model.sampling().moments(design.npvs(), group);
    }

    private SweepRun sweep(Task.Cells task, List<PathGroup> groups) {
        return new SweepRun(
                model,
                model.sweep().slice(task.sweep().firstSize(), task.sweep().sizes()),
                task.capexFactors(),
                groups.get(0).width());
    }

    /** Takes one group through its years. */
    private SweptCells run(
            Futures.Group drawn, Task.Cells task, SweepRun sweep, Lifetime alone, Optional<DesignRun> design) {
        PathGroup group = drawn.paths;
        List<Lifetime> probes = task.probes().stream()
                .map(cell -> Lifetime.of(cell, drawn.models, group))
                .toList();
        List<Lifetime> lives = new ArrayList<>(sweep.begin(group, drawn.models));
        lives.add(alone);
        design.ifPresent(own -> lives.add(own.design));
        // The searches need many cells and no more than a hundredth, so the linear programme is not spent on them.
        boolean apart = Dispatchers.storeMethod(model) == StoreDispatcher.Method.LINEAR_PROGRAMME
                && model.written().plansAhead();
        lives.addAll(apart ? List.of() : probes);
        Dispatchers quick = new Dispatchers(model, group, solver, StoreDispatcher.Method.FAST, Optional.empty());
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
        return new SweptCells(
                task.sweep().firstSize(),
                sweep.sums(alone),
                List.of(),
                IntStream.range(0, probes.size())
                        .mapToObj(i -> new SweptCells.Probe(
                                task.probes().get(i),
                                probes.get(i).sums(alone, 1).get(0)))
                        .toList());
    }

    /** Makes one path again, and hands over the years from {@code from} up to {@code to}, each with a ledger of its hours. */
    public void trace(int path, int from, int to, BiConsumer<Conditions, Ledger> years) {
        PathGroup group = model.sampling().group(path, 1, PathGroup.Width.NARROW);
        Futures.Group drawn = futures.new Group(group);
        Lifetime design = Lifetime.of(model.design(), drawn.models, group);
        Dispatchers dispatchers =
                new Dispatchers(model, group, solver, Dispatchers.storeMethod(model), Optional.empty());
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
            PathGroup.Width width = Dispatchers.width(model);
            List<PathGroup> first =
                    List.of(model.sampling().group(0, Math.min(model.sampling().paths(), width.paths()), width));
            pilotProbes = BreakEven.pilot(
                    model,
                    first.get(0).paths(),
                    tried -> cells(Task.Cells.probing(tried), first, false).probes());
        }
        return pilotProbes;
    }
}
