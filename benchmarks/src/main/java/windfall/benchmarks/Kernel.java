package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloMertonModel;
import net.finmath.time.TimeDiscretizationFromArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Loan;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;

/** The cost of one path-hour on one core. Every run of the engine includes making its paths. */
@State(Scope.Thread)
@OperationsPerInvocation(PathGroup.WIDE_SLOTS * Kernel.HOURS)
public class Kernel {
    static final int YEARS = 30;
    static final int YEAR = 8766;
    static final int HOURS = YEARS * YEAR;

    private final Snapshot snapshot = Examples.snapshot();
    private final SplittableRandom random = new SplittableRandom(1);
    private final PathYear year = new PathYear(group(true));
    private final ProjectModel first = Examples.model(Examples.first());
    private final OperatingRecord margins = margins();
    private final Map<String, Simulation> simulations = new HashMap<>();
    private final Map<String, PathSource> sources = new HashMap<>();

    @Benchmark
    @OperationsPerInvocation(1)
    public double yardstick() {
        return random.nextGaussian() + random.nextGaussian();
    }

    /** One process where Windfall makes two, and one year, since finmath-lib keeps every step. */
    @Benchmark
    @OperationsPerInvocation(PathGroup.WIDE_SLOTS * YEAR)
    public double finmathJumpDiffusion() throws CalculationException {
        return new MonteCarloMertonModel(
                        new TimeDiscretizationFromArray(0.0, YEAR, 1.0 / YEAR),
                        PathGroup.WIDE_SLOTS,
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
    public PathYear outlookPaths() {
        return paths("outlook", true);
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
    public List<CashFlows.PresentValues> cashFlowsOfTheSweep() {
        return IntStream.rangeClosed(0, 100)
                .mapToObj(size -> CashFlows.value(
                        first.financing(),
                        ByPath.same(first.plant(Cell.sized(size / 100.0))),
                        margins,
                        List.of(Loan.NONE)))
                .toList();
    }

    private OperatingRecord margins() {
        OperatingRecord record = OperatingRecord.blank(first.plant(), YEARS, 11 * PathGroup.WIDE_SLOTS);
        Arrays.stream(record.margin()).forEach(slots -> Arrays.setAll(slots, slot -> random.nextDouble(1e5, 2e5)));
        return record;
    }

    private static PathGroup group(boolean antithetic) {
        return new PathGroup(1, antithetic, 0, PathGroup.WIDE_SLOTS, PathGroup.Width.WIDE);
    }

    @Benchmark
    @OperationsPerInvocation(YEAR)
    public Chunk storageByProgramme() {
        return simulation("loisel-2015", "scenarios=[]", "lifetime_years=1").run(Batch.first(1, 0));
    }

    @Benchmark
    @OperationsPerInvocation(YEAR)
    public Chunk storageByFastDispatcher() {
        return simulation("loisel-2015", "scenarios=[]", "lifetime_years=1").run(Batch.first(1, new Task.Trial()));
    }

    @Benchmark
    @OperationsPerInvocation(4 * 25 * YEAR)
    public Chunk battery() {
        return hybrid("solar-battery");
    }

    /** Wind, solar, a battery, a tank and a daily contract for the whole life. */
    @Benchmark
    @OperationsPerInvocation(4 * 25 * YEAR)
    public Chunk firmOfftake() {
        return hybrid(
                "refinery-contract",
                "hydrogen.contract.years=25",
                "hydrogen.price_per_kg=2.5",
                "hydrogen.offtake_limit_kg_per_hour=100",
                "hydrogen.contract.kg_per_hour=400",
                "grid.export_limit_mw=50");
    }

    private Chunk hybrid(String example, String... changes) {
        return simulations
                .computeIfAbsent(example, key -> {
                    ObjectNode project = Examples.named(example, changes);
                    project.remove("uncertain");
                    project.putObject("market")
                            .put("id", "any")
                            .put("forward_price_per_mwh", 80)
                            .put("mean_capacity_factor", 0.26)
                            .put("mean_solar_capacity_factor", 0.115);
                    return new Simulation(
                            Examples.model(project),
                            new Snapshot(Examples.history("drifting"), Optional.empty(), Levels.OFF));
                })
                .run(Batch.first(4, new Task.Trial()));
    }

    private PathYear paths(String method, boolean antithetic) {
        PathSource.Years years = sources.computeIfAbsent(
                        method,
                        key -> PathSource.of(
                                Examples.model(Examples.first("market={id: any, method: " + key + "}"))
                                        .market(),
                                snapshot))
                .open(group(antithetic));
        for (int index = 0; index < YEARS; index++) {
            years.fill(index, year);
        }
        return year;
    }

    private Chunk run(String example, String... changes) {
        Simulation simulation = simulation(example, changes);
        return simulation.run(Batch.first(
                Math.min(PathGroup.WIDE_SLOTS, simulation.model().sampling().paths()),
                simulation.model().sweep().sizes().size()));
    }

    /** Each year is solved anew, since a solver that remembers would measure its memory. */
    private Simulation simulation(String example, String... changes) {
        return simulations.computeIfAbsent(
                example + List.of(changes),
                key -> new Simulation(Examples.model(Examples.named(example, changes)), snapshot));
    }
}
