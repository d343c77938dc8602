package windfall.engine.simulation.working;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.markets.PathRequest;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.accounts.GroupLives;
import windfall.engine.simulation.accounts.Lifetime;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Task;

/** One project's task on one group of paths. Projects that have the same paths, or the same days, go through the years together. */
final class GroupRun {
    private final ProjectModel model;
    private final Futures futures;
    private final Futures.Group drawn;

    /** Probes alone need no life without hydrogen. */
    private final List<Lifetime> alone;

    private final Optional<DesignRun> design;
    private final List<Lifetime> swept;
    private final List<Lifetime> probes;
    private final Dispatchers usual;
    private final Dispatchers fast;

    /** The lives that the usual dispatchers run. */
    private final List<Lifetime> lives = new ArrayList<>();

    /** The searches need many cells and no more than a hundredth, so the linear programme is not spent on them. */
    private final Dispatchers.Fleet searched;

    GroupRun(Futures futures, Futures.Group drawn, YearSolver solver, Task task, List<Cell> probed, SweepRun sweep) {
        this.futures = futures;
        this.drawn = drawn;
        PathGroup group = drawn.paths;
        model = drawn.models.written();
        usual = new Dispatchers(model, group, solver, Routing.storeMethod(model), sweep.bins());
        fast = new Dispatchers(model, group, solver, PlanMethod.FAST, Optional.empty());
        alone = task instanceof Task.Cells cells && cells.sweep().sizes() == 0
                ? List.of()
                : List.of(new Lifetime(Role.ALONE, drawn.models, group));
        design = task instanceof Task.Design own
                ? Optional.of(new DesignRun(
                        futures,
                        drawn,
                        alone.get(0),
                        own.detail() == Task.Detail.FULL,
                        method -> new Dispatchers(drawn.models.written(), group, solver, method, Optional.empty())))
                : Optional.empty();
        probes = probed.stream()
                .map(cell -> new Lifetime(new Role.Probe(cell), drawn.models, group))
                .toList();
        swept = sweep.begin(group, drawn.models);

        boolean apart = Routing.solvesProgrammes(model);
        lives.addAll(sweep.bins().isPresent() ? List.of() : swept);
        lives.addAll(alone);
        design.ifPresent(own -> lives.add(own.design));
        lives.addAll(apart ? List.of() : probes);
        searched = fast.fleet(apart ? probes : List.of());
    }

    /** Takes them all through the years of the first, which alone may sweep or split its variance. */
    static List<GroupLives> together(List<GroupRun> runs) {
        GroupRun first = runs.get(0);
        Map<PathRequest, List<GroupRun>> byMarket = runs.stream()
                .collect(Collectors.groupingBy(run -> run.model.market(), LinkedHashMap::new, Collectors.toList()));
        PathRequest own = first.model.market();
        // Other forward curves come before the first's own market and other means after it, so that few series change.
        first.drawn.eachYear(byMarket.keySet().stream()
                .sorted(Comparator.comparingInt(
                        market -> market.equals(own) ? 0 : market.outputs().equals(own.outputs()) ? -1 : 1))
                .flatMap(market -> Stream.concat(
                        market.equals(own) ? first.partialViews() : Stream.empty(),
                        Stream.of(fullView(Objects.requireNonNull(byMarket.get(market))))))
                .toList());
        return runs.stream().map(GroupRun::finished).toList();
    }

    /** The design under each risk but the last, for the split of its variance. */
    private Stream<Futures.View> partialViews() {
        return design.stream()
                .flatMap(own -> own.risks().stream()
                        .filter(risk -> !risk.equals(futures.last()))
                        .map(risk -> new Futures.View(
                                futures,
                                risk,
                                conditions -> fast.fleet(own.upTo(risk)).run(conditions))));
    }

    /** All lives of the projects that have the same paths, under all risks. */
    private static Futures.View fullView(List<GroupRun> runs) {
        Futures futures = runs.get(0).futures;
        List<Consumer<Conditions>> fleets =
                byDispatch(runs).stream().map(GroupRun::inOneFleet).toList();
        return new Futures.View(futures, futures.last(), conditions -> {
            for (GroupRun run : runs) {
                run.design.ifPresent(own -> own.runExtras(conditions));
                run.searched.run(conditions);
            }
            fleets.forEach(fleet -> fleet.accept(conditions));
        });
    }

    private static List<List<GroupRun>> byDispatch(List<GroupRun> runs) {
        List<List<GroupRun>> alike = new ArrayList<>();
        for (GroupRun run : runs) {
            alike.stream()
                    .filter(others -> others.get(0).dispatchesLike(run))
                    .findFirst()
                    .ifPresentOrElse(others -> others.add(run), () -> alike.add(new ArrayList<>(List.of(run))));
        }
        return alike;
    }

    /**
     * Whether this project's dispatchers can run the other's plants too. They then go through the hours once, and
     * dispatch only once for plants that would do the same. A yearly rule depends on costs, so it shares nothing.
     */
    private boolean dispatchesLike(GroupRun other) {
        Plant own = model.written();
        Plant theirs = other.model.written();
        return own.policy().byMargin()
                && own.policy().equals(theirs.policy())
                && own.features().equals(theirs.features())
                && Outages.uptimes(drawn.models.map(ProjectModel::written))
                        .equals(Outages.uptimes(other.drawn.models.map(ProjectModel::written)))
                && own.electrolyser()
                        .map(Electrolyser::curve)
                        .equals(theirs.electrolyser().map(Electrolyser::curve))
                && IntStream.range(0, model.years())
                        .allMatch(year -> drawn.models
                                .map(path -> Supply.of(path.written(), year))
                                .equals(other.drawn.models.map(path -> Supply.of(path.written(), year))));
    }

    private static Consumer<Conditions> inOneFleet(List<GroupRun> alike) {
        Dispatchers.Fleet fleet = alike.get(0)
                .usual
                .fleet(alike.stream().flatMap(run -> run.lives.stream()).toList());
        List<DesignRun> designs =
                alike.stream().flatMap(run -> run.design.stream()).toList();
        return conditions -> fleet.run(
                conditions, (life, ledger) -> designs.forEach(own -> own.keep(conditions.year(), life, ledger)));
    }

    private GroupLives finished() {
        return new GroupLives(
                model,
                drawn.paths,
                Stream.of(alone, design.map(DesignRun::lives).orElse(List.of()), swept, probes)
                        .flatMap(List::stream)
                        .toList(),
                design.map(DesignRun::operation));
    }
}
