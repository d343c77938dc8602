package windfall.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloMertonModel;
import net.finmath.time.TimeDiscretizationFromArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import windfall.contracts.input.ProjectFile;
import windfall.engine.dispatch.Cell;
import windfall.engine.finance.Basis;
import windfall.engine.finance.Books;
import windfall.engine.market.Group;
import windfall.engine.market.PathSource;
import windfall.engine.market.PathYear;
import windfall.engine.market.Snapshot;
import windfall.engine.valuation.Batch;
import windfall.engine.valuation.Chunk;
import windfall.engine.valuation.Simulation;
import windfall.engine.valuation.SweepGrid;
import windfall.simulation.LinearProgramme;

/** The cost of one path-hour on one core. Every run of the engine includes making its paths. */
@State(Scope.Thread)
@OperationsPerInvocation(Group.WIDTH * Kernel.HOURS)
public class Kernel {
    static final int YEARS = 30;
    static final int YEAR = 8766;
    static final int HOURS = YEARS * YEAR;

    private final Snapshot snapshot = Examples.snapshot();
    private final SplittableRandom random = new SplittableRandom(1);
    private final PathYear year = new PathYear(true);
    private final Basis basis = new Basis(ProjectFile.read(Examples.first()).project());
    private final double[] margins = random.doubles(11L * Group.WIDTH, 1e5, 2e5).toArray();
    private final Map<String, Simulation> simulations = new HashMap<>();
    private final Map<String, PathSource> sources = new HashMap<>();

    @Benchmark
    @OperationsPerInvocation(1)
    public double yardstick() {
        return random.nextGaussian() + random.nextGaussian();
    }

    /** One process where Windfall makes two, and one year, since finmath-lib keeps every step. */
    @Benchmark
    @OperationsPerInvocation(Group.WIDTH * YEAR)
    public double finmathJumpDiffusion() throws CalculationException {
        return new MonteCarloMertonModel(
                        new TimeDiscretizationFromArray(0.0, YEAR, 1.0 / YEAR),
                        Group.WIDTH,
                        1,
                        50,
                        0,
                        0.3,
                        100,
                        0,
                        0.05)
                .getAssetValue(1.0, 0)
                .getAverage();
    }

    @Benchmark
    public PathYear jumpDiffusionPaths() {
        return paths("jump_diffusion", true);
    }

    @Benchmark
    public PathYear jumpDiffusionPathsWithoutPairs() {
        return paths("jump_diffusion", false);
    }

    @Benchmark
    public PathYear empiricalPaths() {
        return paths("empirical", true);
    }

    @Benchmark
    public PathYear resampledPaths() {
        return paths("resample_years", true);
    }

    /** With its 1,111 cells, and the cash flows of each on each path. */
    @Benchmark
    public Chunk firstExample() {
        return run("abadie-chamorro-2023");
    }

    @Benchmark
    public Chunk firstExampleEmpirical() {
        return run("abadie-chamorro-2023", "market={id: any, method: empirical}");
    }

    @Benchmark
    public Chunk bestMarginRule() {
        return run("abadie-chamorro-2023", "sweep=null");
    }

    @Benchmark
    public Chunk lowestCostRule() {
        return run("abadie-chamorro-2023", "sweep=null", "dispatch={rule: lowest_cost}");
    }

    @Benchmark
    public Chunk fixedHoursRule() {
        return run("abadie-chamorro-2023", "sweep=null", "dispatch={rule: fixed_hours, hours_per_year: 4000}");
    }

    /** The books of the first example's cells alone, on margins that are given. */
    @Benchmark
    public List<Books> cashFlowsOfTheSweep() {
        List<Books> cells = IntStream.rangeClosed(0, 100)
                .mapToObj(size -> Books.forNpv(basis, size / 100.0, margins.length, 1))
                .toList();
        for (int index = 0; index < YEARS; index++) {
            for (Books books : cells) {
                books.close(index, margins, margins);
            }
        }
        return cells;
    }

    @Benchmark
    @OperationsPerInvocation(YEAR)
    public Chunk storageByProgramme() {
        return simulation("loisel-2015", "scenarios=[]", "lifetime_years=1").run(Batch.first(1, 0));
    }

    @Benchmark
    @OperationsPerInvocation(YEAR)
    public Chunk storageByFastDispatcher() {
        Simulation simulation = simulation("loisel-2015", "scenarios=[]", "lifetime_years=1");
        return simulation.run(Batch.first(1, List.of(Cell.design(simulation.project()))));
    }

    private PathYear paths(String method, boolean antithetic) {
        PathSource.Years years = sources.computeIfAbsent(
                        method,
                        key -> PathSource.of(
                                ProjectFile.read(Examples.first("market={id: any, method: " + key + "}"))
                                        .project(),
                                snapshot))
                .open(new Group(1, antithetic, 0, Group.WIDTH, true));
        for (int index = 0; index < YEARS; index++) {
            years.fill(index, year);
        }
        return year;
    }

    private Chunk run(String example, String... changes) {
        Simulation simulation = simulation(example, changes);
        return simulation.run(Batch.first(
                Math.min(Group.WIDTH, simulation.project().paths()),
                SweepGrid.of(simulation.project()).sizes().size()));
    }

    /** Each year is solved anew, since a solver that remembers would measure its memory. */
    private Simulation simulation(String example, String... changes) {
        return simulations.computeIfAbsent(
                example + List.of(changes),
                key -> new Simulation(
                        ProjectFile.read(Examples.named(example, changes)).project(),
                        snapshot,
                        storage -> LinearProgramme.solve(storage).map(LinearProgramme.Solution::schedule)));
    }
}
