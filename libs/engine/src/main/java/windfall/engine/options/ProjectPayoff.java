package windfall.engine.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.Cell;
import windfall.engine.dispatch.Flow;
import windfall.engine.dispatch.Tariff;
import windfall.engine.finance.Basis;
import windfall.engine.project.Axis;
import windfall.engine.project.Project;
import windfall.engine.project.Quantity;
import windfall.engine.valuation.Batch;
import windfall.engine.valuation.Caveats;
import windfall.engine.valuation.CellSums;
import windfall.engine.valuation.Digest;
import windfall.engine.valuation.Moments;
import windfall.engine.valuation.Planner;
import windfall.engine.valuation.SweepGrid;

/**
 * Orders and folds the batches behind one project's {@link Surface}. Today's price is valued on all paths, so that it
 * agrees with a valuation. The other prices are valued on as many paths as cost about as much again, and enter as their
 * differences from today's. If investing does not pay well within that grid, a wider one is ordered.
 */
final class ProjectPayoff {
    /** Today's price, then ever wider grids; then one for each size, for the support's cost and the warnings. */
    static final int VARIANTS = 8 + Axis.MAX_VALUES;

    private static final int WIDEST = 4;
    private static final int FIRST_SIZE = 8;
    private static final int LEAST_PATHS = 128;
    private static final double[] MULTIPLES = {
        0, 0.25, 0.5, 0.65, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6, 1.85, 2.2, 2.7, 3.3, 4
    };

    private final Project project;
    private final List<Double> capexFactors;
    private final int firstVariant;
    private final double spot;
    private final Axis sizes;
    private final Map<Integer, CellSums> sweeps = new HashMap<>();
    private final List<Digest> designs = new ArrayList<>();
    private Moments alone = Moments.NONE;

    ProjectPayoff(Project project, List<Double> capexFactors, int firstVariant) {
        this.project = project;
        this.capexFactors = capexFactors;
        this.firstVariant = firstVariant;
        spot = Tariff.of(project, 0).ownPrice();
        sizes = SweepGrid.of(project).sizes();
    }

    /** @param stage a variant, counted from this payoff's first */
    Project project(int stage) {
        if (stage >= FIRST_SIZE) {
            return project.with(
                    project.hydrogen(), project.electrolyser().withCapacity(sizes.at(stage - FIRST_SIZE)), null);
        }
        return stage == 0
                ? project
                : project.with(project.hydrogen(), project.electrolyser(), new Project.Sweep(sizes, prices(stage)));
    }

    /** An even grid where that costs nothing extra, and otherwise one that is finer near today's price. */
    private Axis prices(int stage) {
        Axis even = new Axis(
                IntStream.rangeClosed(0, 32).mapToObj(i -> spot * i / 8).toList());
        if (stage == 1 && new SweepGrid(sizes, even).binned(project)) {
            return even;
        }
        double centre = spot * StrictMath.pow(3, stage - 1);
        return new Axis(
                DoubleStream.concat(Arrays.stream(MULTIPLES).map(multiple -> multiple * centre), DoubleStream.of(spot))
                        .filter(Quantity.PRICE_PER_KG::allows)
                        .sorted()
                        .distinct()
                        .boxed()
                        .toList());
    }

    void add(Digest digest) {
        Batch batch = digest.batch();
        int stage = batch.variant() - firstVariant;
        if (stage >= FIRST_SIZE) {
            designs.add(digest);
            return;
        }
        int perSize = (stage == 0 ? 1 : prices(stage).size()) * (1 + capexFactors.size());
        sweeps.computeIfAbsent(stage, unused -> CellSums.empty(sizes.size() * perSize))
                .add(batch.firstSize() * perSize, digest.sweep());
        alone = digest.probes().isEmpty()
                ? alone
                : alone.plus(digest.probeSums().npv(0));
    }

    /** What is still to be simulated; with {@code withDesign}, also today's best size in full. */
    List<Batch> missing(boolean withDesign) {
        if (sweeps.isEmpty()) {
            return Stream.concat(today().stream(), grid(1).stream()).toList();
        }
        int widest = Collections.max(sweeps.keySet());
        Surface surface = surface();
        if (widest < WIDEST && surface.best(prices(widest).at(prices(widest).size() - 1) / 2) <= 0) {
            return grid(widest + 1);
        }
        if (!withDesign || !designs.isEmpty()) {
            return List.of();
        }
        int stage = FIRST_SIZE + sizes.values().indexOf(surface.bestSize(spot));
        return new Planner(project(stage), firstVariant + stage, project.paths()).design(false);
    }

    private List<Batch> today() {
        return new Planner(project, firstVariant, project.paths(), capexFactors).sweep(List.of(new Cell(0, null, 0)));
    }

    private List<Batch> grid(int stage) {
        IntFunction<List<Batch>> on =
                paths -> new Planner(project(stage), firstVariant + stage, paths, capexFactors).sweep(List.of());
        double share = 1.2 * Batch.seconds(today()) / Batch.seconds(on.apply(project.paths()));
        return on.apply((int) Math.min(
                project.paths(),
                Math.max(project.storage().isEmpty() ? LEAST_PATHS : 4, 2 * Math.ceil(share * project.paths() / 2))));
    }

    Surface surface() {
        int stage = Collections.max(sweeps.keySet());
        CellSums today = Objects.requireNonNull(sweeps.get(0));
        CellSums grid = Objects.requireNonNull(sweeps.get(stage));
        Axis prices = prices(stage);
        int anchor = prices.values().indexOf(spot);
        List<Double> valued =
                Stream.concat(Stream.of(1.0), capexFactors.stream()).toList();
        double[] factors =
                valued.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int[] built = IntStream.range(0, sizes.size())
                .filter(size -> sizes.at(size) > 0)
                .toArray();
        double[][][] added = new double[built.length][factors.length][prices.size()];
        for (int row = 0; row < built.length; row++) {
            for (int column = 0; column < factors.length; column++) {
                int size = built[row];
                int factor = valued.indexOf(factors[column]);
                IntToDoubleFunction npv = price -> grid.npv((size * prices.size() + price) * factors.length + factor)
                        .mean();
                Arrays.setAll(
                        added[row][column],
                        price -> today.npv(size * factors.length + factor).mean()
                                - alone.mean()
                                + (npv.applyAsDouble(price) - npv.applyAsDouble(anchor)));
            }
        }
        return new Surface(
                Arrays.stream(built).mapToObj(sizes::at).toList(),
                factors,
                prices.values().stream().mapToDouble(Double::doubleValue).toArray(),
                added);
    }

    Set<String> warnings() {
        return designs.isEmpty()
                ? Set.of()
                : Caveats.ofPayoff(project(designs.get(0).batch().variant() - firstVariant), designs);
    }

    /** Of the best size, built today. */
    double supportCost() {
        Basis basis = new Basis(project);
        return designs.stream()
                        .map(digest -> Objects.requireNonNull(digest.design()).flows())
                        .mapToDouble(flows -> IntStream.range(0, basis.years())
                                .mapToDouble(year -> flows.get(Flow.SUPPORT_COST, year)
                                        * basis.marginFactor(year)
                                        * basis.discount(year))
                                .sum())
                        .sum()
                / project.paths();
    }
}
