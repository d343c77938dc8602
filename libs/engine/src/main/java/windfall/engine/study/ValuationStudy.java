package windfall.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.Step;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.project.Blocks;
import windfall.engine.project.Capacity;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.report.Results;
import windfall.engine.report.Valuation;
import windfall.engine.report.Variant;
import windfall.engine.simulation.Batch;
import windfall.engine.simulation.BreakEven;
import windfall.engine.simulation.Chunk;
import windfall.engine.simulation.Planner;
import windfall.engine.simulation.Subject;
import windfall.engine.simulation.Task;
import windfall.engine.simulation.Totals;

/**
 * A valuation, in rounds: any sizing; the project's own paths, until they are precise enough; the other variants and
 * the sweep; and any break-even that is still too rough. Without sizing or a target, the first round is usually all.
 */
public final class ValuationStudy implements Study<Valuation> {
    /** A sizing costs about as much as this many valuations of its design for each capacity. */
    private static final int VALUATIONS_PER_CAPACITY = 5;

    /** Towards a target, a round orders at least this many batches, and at most this multiple of the paths so far. */
    private static final int LEAST_BATCHES_A_ROUND = 4;

    private static final double MOST_GROWTH = 8;

    private final Variants variants;
    private final Map<Subject, Project> projects;
    private final List<String> warnings;

    public ValuationStudy(Variants variants, List<String> warnings) {
        this.variants = variants;
        this.projects = variants.bySubject();
        this.warnings = warnings;
    }

    /** The estimated work on one core, in seconds, if every path is needed. */
    public double seconds() {
        Project base = variants.base();
        double trial = Batch.seconds(new Planner(base.compile(), Subject.BASE, base.paths()).trial(0));
        return Batch.seconds(missing(open(List.of()), Integer.MAX_VALUE))
                + VALUATIONS_PER_CAPACITY * base.sizing().size() * trial;
    }

    @Override
    public Project project(Batch batch) {
        Project sized = sized(batch.subject(), batch.capacities());
        // A generator that is sized to 0 keeps its range, so that all designs and variants are drawn from the same
        // days.
        Map<String, Project.Range> ranges = new LinkedHashMap<>(variants.base().sizing());
        ranges.keySet()
                .removeIf(key -> Capacity.of(sized, key)
                        .filter(own -> own.isOfGenerator() && own.in(sized) == 0)
                        .isEmpty());
        if (ranges.isEmpty()) {
            return sized;
        }
        Project ranged = Blocks.with(sized, "sizing", ranges);
        return ProjectRules.allow(ranged) ? ranged : sized;
    }

    private Project sized(Subject subject, List<Double> capacities) {
        Project variant = Objects.requireNonNull(projects.get(subject));
        SizedDesign design = new SizedDesign(Objects.requireNonNull(projects.get(Subject.BASE)), capacities);
        if (subject instanceof Subject.Scenario scenario) {
            return design.ofScenario(variant, variants.base().scenarios().get(scenario.index()));
        }
        if (subject instanceof Subject.Lowered lowered) {
            Variants.Swing swing = variants.swings().get(lowered.index());
            return design.ofSwing(variant, swing.key(), swing.lowFactor());
        }
        if (subject instanceof Subject.Raised raised) {
            Variants.Swing swing = variants.swings().get(raised.index());
            return design.ofSwing(variant, swing.key(), swing.highFactor());
        }
        return design.project();
    }

    @Override
    public Step<Valuation> next(Iterable<Chunk> chunks) {
        Sizing sizing = new Sizing(variants.base());
        Map<Subject, Totals> totals = new LinkedHashMap<>();
        for (Chunk chunk : chunks) {
            Batch batch = chunk.batch();
            if (batch.task() instanceof Task.Trial) {
                sizing.add(chunk);
                continue;
            }
            if (totals.isEmpty()) {
                totals.putAll(open(batch.capacities()));
            }
            Totals own = of(totals, batch.subject());
            // What was simulated beyond the batch that met the target is not used.
            if (!(batch.subject().equals(Subject.BASE) && batch.task() instanceof Task.Design && own.meetsTarget())) {
                own.add(chunk);
            }
        }
        List<Batch> trials = variants.base().sizing().isEmpty() ? List.of() : sizing.search();
        if (!trials.isEmpty()) {
            return Step.more(trials);
        }
        if (totals.isEmpty()) {
            check(sizing.design());
            totals.putAll(open(sizing.design()));
        }
        List<Batch> batches = missing(totals).stream()
                .map(batch -> batch.sizedAt(sizing.design()))
                .toList();
        return batches.isEmpty() ? Step.done(result(totals, sizing)) : Step.more(batches);
    }

    private Map<Subject, Totals> open(List<Double> capacities) {
        Map<Subject, Totals> totals = new LinkedHashMap<>();
        projects.keySet()
                .forEach(subject -> totals.put(
                        subject, new Totals(sized(subject, capacities).compile())));
        return totals;
    }

    private static Totals of(Map<Subject, Totals> totals, Subject subject) {
        return Objects.requireNonNull(totals.get(subject));
    }

    private List<Batch> missing(Map<Subject, Totals> totals) {
        Totals base = of(totals, Subject.BASE);
        Sampling sampling = base.model().sampling();
        if (sampling.targetStandardError().isEmpty()) {
            return missing(totals, Integer.MAX_VALUE);
        }
        return !base.meetsTarget() && base.paths() < sampling.paths()
                ? towardsTarget(base)
                : missing(totals, sampling.random() ? base.paths() : Integer.MAX_VALUE);
    }

    /** The standard error falls with the square root of the paths, and a tenth more than that suggests is ordered. */
    private static List<Batch> towardsTarget(Totals base) {
        Sampling sampling = base.model().sampling();
        double excess =
                base.npv().standardError() / sampling.targetStandardError().orElseThrow();
        double expected =
                Math.max(Sampling.LEAST_PATHS_FOR_TARGET, base.paths() * Math.min(MOST_GROWTH, 1.1 * excess * excess));
        List<Batch> left = new Planner(base.model(), Subject.BASE, sampling.paths())
                .design(Task.Detail.FULL).stream()
                        .filter(batch -> batch.firstPath() >= base.paths())
                        .toList();
        long needed =
                left.stream().filter(batch -> batch.firstPath() < expected).count();
        return left.stream().limit(Math.max(LEAST_BATCHES_A_ROUND, needed)).toList();
    }

    private static List<Batch> missing(Map<Subject, Totals> totals, int mostPaths) {
        return totals.entrySet().stream()
                .flatMap(variant -> missing(variant.getKey(), variant.getValue(), mostPaths).stream())
                .toList();
    }

    private static List<Batch> missing(Subject subject, Totals totals, int mostPaths) {
        ProjectModel model = totals.model();
        Planner planner =
                new Planner(model, subject, Math.min(mostPaths, model.sampling().paths()));
        Task.Detail detail = detail(subject);
        List<Batch> batches = new ArrayList<>(totals.paths() == 0 ? planner.design(detail) : List.of());
        if (model.sweep().cells() > 0 && totals.swept(0, 0).npv().paths() == 0) {
            batches.addAll(planner.restOfSweep());
        }
        List<Cell> probes = new ArrayList<>();
        if (detail != Task.Detail.HEADLINE && totals.paths() > 0) {
            for (BreakEven.Lever lever : BreakEven.levers(model)) {
                BreakEven search = totals.search(lever);
                search.outcome(totals.paths()).next().forEach(value -> probes.add(search.cell(value)));
            }
        }
        batches.addAll(probes.isEmpty() ? List.of() : planner.probes(probes));
        return batches;
    }

    private static Task.Detail detail(Subject subject) {
        if (subject.equals(Subject.BASE)) {
            return Task.Detail.FULL;
        }
        return subject instanceof Subject.Scenario ? Task.Detail.BREAK_EVENS : Task.Detail.HEADLINE;
    }

    private Valuation result(Map<Subject, Totals> totals, Sizing sizing) {
        Project base = variants.base();
        List<Variant.Scenario> scenarios = new ArrayList<>();
        for (Project.Scenario scenario : base.scenarios()) {
            Double probability = scenario.probability();
            scenarios.add(new Variant.Scenario(
                    scenario.name(),
                    probability == null ? OptionalDouble.empty() : OptionalDouble.of(probability),
                    of(totals, new Subject.Scenario(scenarios.size()))));
        }
        List<Variant.Swing> swings = new ArrayList<>();
        for (Variants.Swing swing : variants.swings()) {
            swings.add(new Variant.Swing(
                    swing.key(),
                    swing.lowFactor(),
                    of(totals, new Subject.Lowered(swings.size())),
                    swing.highFactor(),
                    of(totals, new Subject.Raised(swings.size()))));
        }
        List<String> all = warningsOf(sizing.design());
        if (!base.random() && Objects.requireNonNullElse(base.simulation().paths(), 1) > 1) {
            all.add("Nothing in this project is random, so one path is run, and the NPV has no range.");
        }
        Optional<Valuation.Design> design = design(sizing, all);
        return new Results(of(totals, Subject.BASE), all).valuation(scenarios, swings, design);
    }

    /** The request's warnings, where those about the written capacities give way to those about the sized ones. */
    private List<String> warningsOf(List<Double> capacities) {
        List<String> all = new ArrayList<>(warnings);
        if (capacities.isEmpty()) {
            return all;
        }
        List<String> sized = ProjectRules.warningsOf(sized(Subject.BASE, capacities));
        all.removeAll(ProjectRules.warningsOf(variants.base()).stream()
                .filter(warning -> !sized.contains(warning))
                .toList());
        all.addAll(sized);
        for (int i = 0; i < variants.scenarios().size(); i++) {
            String where = "scenarios[" + variants.base().scenarios().get(i).name() + "]: ";
            ProjectRules.warningsOf(variants.scenarios().get(i)).forEach(warning -> all.remove(where + warning));
            ProjectRules.warningsOf(sized(new Subject.Scenario(i), capacities)).stream()
                    .filter(warning -> !sized.contains(warning))
                    .forEach(warning -> all.add(where + warning));
        }
        return all;
    }

    /** A sized design meets the same rules as one from a file, in every variant. */
    private void check(List<Double> capacities) {
        for (Subject subject : projects.keySet()) {
            Findings own = new Findings();
            ProjectRules.check(sized(subject, capacities), own);
            try {
                own.throwIfAny();
            } catch (InvalidInput wrong) {
                String where = subject instanceof Subject.Scenario scenario
                        ? " in the scenario "
                                + Words.quote(variants.base()
                                        .scenarios()
                                        .get(scenario.index())
                                        .name())
                        : subject.equals(Subject.BASE) ? "" : " in a sensitivity";
                throw new InvalidInput(
                        "sizing",
                        "The best design cannot be run" + where + ". Narrow the ranges. " + wrong.getMessage());
            }
        }
    }

    private Optional<Valuation.Design> design(Sizing sizing, List<String> warnings) {
        Map<String, Double> capacities = new LinkedHashMap<>();
        variants.base().sizing().forEach((key, range) -> {
            double size = sizing.design().get(capacities.size());
            capacities.put(key, size);
            if (size == range.to()) {
                warnings.add("The best " + key + " is the top of its range; a larger one may be better still.");
            }
        });
        return capacities.isEmpty()
                ? Optional.empty()
                : Optional.of(new Valuation.Design(capacities, sizing.designsTried()));
    }
}
