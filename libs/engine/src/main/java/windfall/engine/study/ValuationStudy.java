package windfall.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.dispatch.Step;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.report.Results;
import windfall.engine.report.Valuation;
import windfall.engine.report.Variant;
import windfall.engine.simulation.planning.Planner;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/** A valuation of a project and its variants. {@link ValuationRounds} orders its work. */
public final class ValuationStudy implements Study<Valuation> {
    /** A sizing costs about as much as this many valuations of its design for each capacity. */
    private static final int VALUATIONS_PER_CAPACITY = 5;

    final SizedVariants projects;

    private final Variants variants;
    private final List<String> warnings;

    public ValuationStudy(Variants variants, List<String> warnings) {
        this.variants = variants;
        this.warnings = warnings;
        projects = new SizedVariants(variants);
    }

    @Override
    public double seconds() {
        return seconds(projects, Task.Detail.FULL);
    }

    static double seconds(SizedVariants projects, Task.Detail detail) {
        Project base = projects.variants.base();
        double trial = Batch.seconds(new Planner(base.compile(), Subject.BASE, base.paths()).trial(0));
        return new ValuationRounds(projects, detail).seconds()
                + VALUATIONS_PER_CAPACITY * base.sizing().size() * trial;
    }

    @Override
    public Project project(Batch batch) {
        return projects.project(batch);
    }

    @Override
    public Step<Valuation> next(Iterable<Chunk> chunks) {
        ValuationRounds rounds = new ValuationRounds(projects, Task.Detail.FULL);
        chunks.forEach(rounds::add);
        List<Batch> batches = rounds.missing();
        return batches.isEmpty() ? Step.done(result(rounds, Optional.empty(), List.of())) : Step.more(batches);
    }

    /** The rounds must be complete. */
    Valuation result(ValuationRounds rounds, Optional<Results.Answer> answer, List<String> moreWarnings) {
        Sizing sizing = rounds.sizing;
        Project base = variants.base();
        List<Variant.Scenario> scenarios = new ArrayList<>();
        for (Project.Scenario scenario : base.scenarios()) {
            Double probability = scenario.probability();
            scenarios.add(new Variant.Scenario(
                    scenario.name(),
                    probability == null ? OptionalDouble.empty() : OptionalDouble.of(probability),
                    rounds.of(new Subject.Scenario(scenarios.size()))));
        }
        List<Variant.Swing> swings = new ArrayList<>();
        for (Variants.Swing swing : variants.swings()) {
            swings.add(new Variant.Swing(
                    swing.key(),
                    swing.lowFactor(),
                    rounds.of(new Subject.Lowered(swings.size())),
                    swing.highFactor(),
                    rounds.of(new Subject.Raised(swings.size()))));
        }
        List<String> all = warningsOf(sizing.design());
        all.addAll(moreWarnings);
        if (!base.random() && Objects.requireNonNullElse(base.simulation().paths(), 1) > 1) {
            all.add("Nothing in this project is random, so one path is run, and the NPV has no range.");
        }
        Optional<Valuation.Design> design = design(sizing, all);
        return new Results(rounds.of(Subject.BASE), all).valuation(scenarios, swings, design, answer);
    }

    /** The request's warnings, where those about the written capacities give way to those about the sized ones. */
    private List<String> warningsOf(List<Double> capacities) {
        List<String> all = new ArrayList<>(warnings);
        if (capacities.isEmpty()) {
            return all;
        }
        List<String> sized = ProjectRules.warningsOf(projects.sized(Subject.BASE, capacities));
        all.removeAll(ProjectRules.warningsOf(variants.base()).stream()
                .filter(warning -> !sized.contains(warning))
                .toList());
        all.addAll(sized);
        for (int i = 0; i < variants.scenarios().size(); i++) {
            String where = "scenarios[" + variants.base().scenarios().get(i).name() + "]: ";
            ProjectRules.warningsOf(variants.scenarios().get(i)).forEach(warning -> all.remove(where + warning));
            ProjectRules.warningsOf(projects.sized(new Subject.Scenario(i), capacities)).stream()
                    .filter(warning -> !sized.contains(warning))
                    .forEach(warning -> all.add(where + warning));
        }
        return all;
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
