package windfall.engine.options;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.checks.Quantity;
import windfall.engine.model.Axis;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.project.Blocks;
import windfall.engine.project.Project;
import windfall.engine.report.Caveats;
import windfall.engine.report.Results;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.planning.Planner;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/**
 * Orders and adds up the batches behind one project's {@link Surface}. Today's price is valued on all paths, so that it
 * agrees with a valuation. The other prices are valued on as many paths as cost about as much again, and enter as their
 * differences from today's. If investing does not pay well within that grid, a wider one is ordered.
 */
final class ProjectPayoff {
    private static final int WIDEST = 4;
    private static final int LEAST_PATHS = 128;
    private static final int LEAST_PATHS_WITH_STORES = 4;

    /** Even draws give a standard error only from several whole runs. */
    private static final int LEAST_RUNS = 6;

    private static final double[] MULTIPLES = {
        0, 0.25, 0.5, 0.65, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6, 1.85, 2.2, 2.7, 3.3, 4
    };

    private final Project project;
    private final ProjectModel model;
    private final List<Double> capexFactors;
    private final Subject.PayoffToday today;
    private final Map<Subject, Totals> totals = new HashMap<>();

    /** The option's payoffs are told apart by their {@code index}. */
    ProjectPayoff(Project project, List<Double> capexFactors, int index) {
        this.project = project;
        this.capexFactors = capexFactors;
        model = project.compile();
        today = new Subject.PayoffToday(index);
    }

    Project project(Subject subject) {
        if (subject instanceof Subject.PayoffDesign design) {
            return Blocks.with(Blocks.with(project, "electrolyser.capacityMw", design.electrolyserMw()), "sweep", null);
        }
        return subject instanceof Subject.PayoffGrid grid
                ? Blocks.with(project, "sweep", new Project.Sweep(sizes(), prices(grid.number())))
                : project;
    }

    private Axis sizes() {
        return model.sweep().sizes();
    }

    /** The first grid is even where that costs nothing extra. Otherwise a grid is finer near its centre. */
    private Axis prices(int number) {
        double spot = model.firstYearPrice();
        Axis even = new Axis(
                IntStream.rangeClosed(0, 32).mapToObj(i -> spot * i / 8).toList());
        if (number == 1 && Routing.binned(model, new SweepGrid(sizes(), Optional.of(even)))) {
            return even;
        }
        double centre = spot * StrictMath.pow(3, number - 1);
        return new Axis(
                DoubleStream.concat(Arrays.stream(MULTIPLES).map(multiple -> multiple * centre), DoubleStream.of(spot))
                        .filter(Quantity.PRICE_PER_KG::allows)
                        .sorted()
                        .distinct()
                        .boxed()
                        .toList());
    }

    void add(Chunk chunk) {
        totals.computeIfAbsent(
                        chunk.batch().subject(),
                        subject -> new Totals(project(subject).compile(), 1 + capexFactors.size()))
                .add(chunk);
    }

    /** The batches that the surface still lacks. */
    List<Batch> missing() {
        if (totals.isEmpty()) {
            return Stream.concat(today().stream(), grid(1).stream()).toList();
        }
        int widest = widest().number();
        boolean paysWell = surface().best(Collections.max(prices(widest).values()) / 2) > 0;
        return widest < WIDEST && !paysWell ? grid(widest + 1) : List.of();
    }

    /** The batches that value today's best size in full, unless they are in. The surface must be complete. */
    List<Batch> missingDesign(Construction construction) {
        Subject best = new Subject.PayoffDesign(
                today.payoff(), surface().before(construction).bestSize(model.firstYearPrice()));
        return totals.containsKey(best)
                ? List.of()
                : new Planner(project(best).compile(), best, project.paths()).design(Task.Detail.HEADLINE);
    }

    private Subject.PayoffGrid widest() {
        return IntStream.iterate(WIDEST, number -> number - 1)
                .mapToObj(number -> new Subject.PayoffGrid(today.payoff(), number))
                .filter(totals::containsKey)
                .findFirst()
                .orElseThrow();
    }

    private List<Batch> today() {
        return new Planner(model, today, project.paths(), capexFactors).sweep(List.of(Cell.sized(0)));
    }

    private List<Batch> grid(int number) {
        Subject grid = new Subject.PayoffGrid(today.payoff(), number);
        ProjectModel swept = project(grid).compile();
        IntFunction<List<Batch>> on = paths -> new Planner(swept, grid, paths, capexFactors).sweep(List.of());
        double share = 1.2 * Batch.seconds(today()) / Batch.seconds(on.apply(project.paths()));
        int least = model.written().plansAhead() ? LEAST_PATHS_WITH_STORES : LEAST_PATHS;
        int unit = Math.max(2, model.sampling().unit());
        double wanted = Math.max(
                Math.max(least, unit > 2 ? LEAST_RUNS * unit : 0), unit * Math.ceil(share * project.paths() / unit));
        return on.apply((int) Math.min(project.paths(), wanted));
    }

    Surface surface() {
        return surface(noise -> 0);
    }

    /** The surface as it would be with each part of its noise one standard error higher. A payoff that is not random has none. */
    List<Surface> disturbed() {
        return project.paths() == 1 ? List.of() : List.of(surface(PayoffNoise::shared), surface(PayoffNoise::own));
    }

    private Surface surface(ToDoubleFunction<PayoffNoise> shift) {
        Totals now = Objects.requireNonNull(totals.get(today));
        Totals grid = Objects.requireNonNull(totals.get(widest()));
        Axis prices = prices(widest().number());
        int anchor = prices.values().indexOf(model.firstYearPrice());
        double alone = now.probe(Cell.sized(0)).mean();
        List<Double> valued =
                Stream.concat(Stream.of(1.0), capexFactors.stream()).toList();
        double[] factors =
                valued.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int[] built = IntStream.range(0, sizes().size())
                .filter(size -> sizes().at(size) > 0)
                .toArray();
        double[][][] added = new double[built.length][factors.length][prices.size()];
        for (int row = 0; row < built.length; row++) {
            for (int column = 0; column < factors.length; column++) {
                int size = built[row];
                int factor = valued.indexOf(factors[column]);
                IntToDoubleFunction npv =
                        price -> grid.swept(size, price, factor).npv().mean();
                Arrays.setAll(
                        added[row][column],
                        price -> now.swept(size, 0, factor).npv().mean()
                                - alone
                                + (npv.applyAsDouble(price) - npv.applyAsDouble(anchor))
                                + shift.applyAsDouble(PayoffNoise.of(
                                        now.noise(size, 0),
                                        grid.noise(size, anchor),
                                        grid.noise(size, price),
                                        price > anchor)));
            }
        }
        return new Surface(
                Arrays.stream(built).mapToObj(sizes()::at).toList(),
                factors,
                prices.values().stream().mapToDouble(Double::doubleValue).toArray(),
                added);
    }

    /** The totals of the best size, built today, if they were ordered. */
    private Optional<Totals> design() {
        return totals.entrySet().stream()
                .filter(entry -> entry.getKey() instanceof Subject.PayoffDesign)
                .map(Map.Entry::getValue)
                .findFirst();
    }

    Set<String> warnings() {
        return design().map(Caveats::ofPayoff).orElse(Set.of());
    }

    double supportCostError() {
        return design().map(totals -> totals.design().support().standardError()).orElse(0.0);
    }

    double supportCost() {
        return design().map(Results::supportCost).orElse(0.0);
    }
}
