package windfall.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.plant.PlantCosts;
import windfall.engine.simulation.folding.Lending;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.planning.BreakEven;
import windfall.engine.simulation.planning.Planner;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/**
 * How far a valuation has come, and what it needs next: any sizing; the project's own paths, until they are precise
 * enough; the other variants and the sweep; and any break-even that is still too rough. Without sizing or a target,
 * the first round is usually all.
 */
final class ValuationRounds {
    /** Towards a target, a round orders at least this many batches, and at most this multiple of the paths so far. */
    private static final int LEAST_BATCHES_A_ROUND = 4;

    private static final double MOST_GROWTH = 8;

    final Sizing sizing;

    private final SizedVariants projects;
    private final Task.Detail baseDetail;
    private final Map<Subject, Totals> totals = new LinkedHashMap<>();
    private final Lending lending;
    private final boolean solves;

    /** The detail is what is wanted of the project as written. */
    ValuationRounds(SizedVariants projects, Task.Detail baseDetail) {
        this(projects, baseDetail, false);
    }

    /** In a run that {@code solves} for a key, the answer must stop at the same path as its attempt, which has no sweep. */
    ValuationRounds(SizedVariants projects, Task.Detail baseDetail, boolean solves) {
        this.solves = solves;
        this.projects = projects;
        this.baseDetail = baseDetail;
        sizing = new Sizing(projects.variants.base());
        lending = new Lending(batch -> of(batch.subject()).model(), projects::keepsBaseLoan, this::count);
    }

    /** The chunks must come in the order of their batches. */
    void add(Chunk chunk) {
        if (chunk.batch().task() instanceof Task.Trial) {
            sizing.add(chunk);
            return;
        }
        if (totals.isEmpty()) {
            open(chunk.batch().capacities());
        }
        chunk.parts().forEach(lending);
    }

    private void count(Chunk chunk) {
        Batch batch = chunk.batch();
        Totals own = of(batch.subject());
        // What was simulated beyond the batch that met the target is not used.
        if (!(batch.subject().equals(Subject.BASE) && batch.task() instanceof Task.Design && own.meetsTarget())) {
            own.add(chunk);
        }
    }

    /** The batches of the next round, which are none once the valuation is complete. */
    List<Batch> missing() {
        List<Batch> trials = projects.variants.base().sizing().isEmpty() ? List.of() : sizing.search();
        if (!trials.isEmpty()) {
            return trials;
        }
        if (totals.isEmpty()) {
            projects.check(sizing.design());
            open(sizing.design());
        }
        Batch.Signed signed = signed();
        return afterSizing().stream()
                .map(batch -> batch.sizedAt(sizing.design(), signed))
                .toList();
    }

    /** Scenarios have probabilities all or not at all. */
    private Batch.@Nullable Signed signed() {
        ProjectModel base = of(Subject.BASE).model();
        return projects.variants.base().scenarios().stream().anyMatch(scenario -> scenario.probability() != null)
                ? new Batch.Signed(
                        new PlantCosts(base.plant()).investment(),
                        new PlantCosts(base.written().withoutHydrogen()).investment())
                : null;
    }

    /** The estimated work after any sizing, if every path is needed. No chunk may have been added. */
    double seconds() {
        open(List.of());
        return Batch.seconds(onAtMost(Integer.MAX_VALUE))
                + totals.keySet().stream()
                        .filter(subject -> detail(subject) != Task.Detail.HEADLINE)
                        .mapToDouble(
                                subject -> planner(subject, Integer.MAX_VALUE).laterProbesSeconds())
                        .sum();
    }

    Totals of(Subject subject) {
        return Objects.requireNonNull(totals.get(subject));
    }

    private void open(List<Double> capacities) {
        projects.subjects()
                .forEach(subject -> totals.put(
                        subject, new Totals(projects.sized(subject, capacities).compile())));
    }

    private List<Batch> afterSizing() {
        Totals base = of(Subject.BASE);
        Sampling sampling = base.model().sampling();
        if (sampling.targetStandardError().isEmpty()) {
            return onAtMost(Integer.MAX_VALUE);
        }
        return !base.meetsTarget() && base.paths() < sampling.paths()
                ? towardsTarget(base)
                : onAtMost(sampling.random() ? base.paths() : Integer.MAX_VALUE);
    }

    /**
     * The standard error falls with the square root of the paths, and a tenth more than that suggests is ordered. The
     * detail is always full, since it decides where the batches are cut, and so where the run stops.
     */
    private List<Batch> towardsTarget(Totals base) {
        Sampling sampling = base.model().sampling();
        double excess =
                base.npv().standardError() / sampling.targetStandardError().orElseThrow();
        double expected = Math.max(
                base.model().leastPathsForTarget(), base.paths() * Math.min(MOST_GROWTH, 1.1 * excess * excess));
        List<Batch> left = planner(Subject.BASE, sampling.paths()).design(Task.Detail.FULL).stream()
                .filter(batch -> batch.firstPath() >= base.paths())
                .toList();
        long needed =
                left.stream().filter(batch -> batch.firstPath() < expected).count();
        return left.stream().limit(Math.max(LEAST_BATCHES_A_ROUND, needed)).toList();
    }

    private Planner planner(Subject subject, int mostPaths) {
        ProjectModel model = of(subject).model();
        int paths = Math.min(mostPaths, model.sampling().paths());
        return solves && model.sampling().targetStandardError().isPresent()
                ? Planner.withSweepApart(model, subject, paths)
                : new Planner(model, subject, paths);
    }

    private List<Batch> onAtMost(int paths) {
        Map<Subject, Planner> planners = new LinkedHashMap<>();
        totals.keySet().forEach(subject -> planners.put(subject, planner(subject, paths)));
        List<Subject> leaders = leaders(planners);
        List<Batch> batches = new ArrayList<>();
        planners.forEach((subject, planner) -> {
            batches.addAll(leaders.contains(subject) ? planner.design(detail(subject)) : List.of());
            batches.addAll(lackingCells(subject, planner));
        });
        return batches;
    }

    /** Of the designs that are still to be valued, those that get batches of their own. Each other joins one of them. */
    private List<Subject> leaders(Map<Subject, Planner> planners) {
        List<Subject> leaders = new ArrayList<>();
        planners.forEach((subject, planner) -> {
            if (of(subject).paths() > 0) {
                return;
            }
            for (Subject leader : leaders) {
                if (projects.haveOneMarket(leader, subject)
                        && Objects.requireNonNull(planners.get(leader))
                                .join(detail(leader), planner, detail(subject))) {
                    return;
                }
            }
            leaders.add(subject);
        });
        return leaders;
    }

    /** The rest of the sweep, and the next cells of the break-even searches. */
    private List<Batch> lackingCells(Subject subject, Planner planner) {
        Totals own = of(subject);
        ProjectModel model = own.model();
        Task.Detail detail = detail(subject);
        List<Batch> batches = new ArrayList<>();
        if (model.sweep().cells() > 0 && own.swept(0, 0).npv().paths() == 0) {
            batches.addAll(planner.restOfSweep());
        }
        List<Cell> probes = new ArrayList<>();
        if (detail != Task.Detail.HEADLINE && own.paths() > 0) {
            for (BreakEven.Lever lever : BreakEven.levers(model)) {
                BreakEven search = own.search(lever);
                search.outcome(own.paths()).next().forEach(value -> probes.add(search.cell(value)));
            }
        }
        if (!probes.isEmpty() && own.lacksDesignAsProbe()) {
            probes.add(model.design());
        }
        batches.addAll(
                probes.isEmpty()
                        ? List.of()
                        : planner(subject, Routing.probedPaths(model, own.paths()))
                                .probes(probes));
        return batches;
    }

    private Task.Detail detail(Subject subject) {
        if (subject.equals(Subject.BASE)) {
            return baseDetail;
        }
        return subject instanceof Subject.Scenario ? Task.Detail.BREAK_EVENS : Task.Detail.HEADLINE;
    }
}
