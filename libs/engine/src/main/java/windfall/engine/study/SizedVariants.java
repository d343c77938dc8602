package windfall.engine.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.Blocks;
import windfall.engine.project.Capacity;
import windfall.engine.project.MarketBlock;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Subject;

/** The projects of a valuation, with the capacities that its sizing gives them. */
final class SizedVariants {
    final Variants variants;

    private final Map<Subject, Project> projects;

    SizedVariants(Variants variants) {
        this.variants = variants;
        projects = variants.bySubject();
    }

    Set<Subject> subjects() {
        return projects.keySet();
    }

    /** The project as written alone, with its sizing, on the random numbers that it shares with its variants. */
    SizedVariants baseAlone(UnaryOperator<Project> change) {
        Project base = Objects.requireNonNull(projects.get(Subject.BASE));
        Project alone = Blocks.with(Blocks.with(base.withoutVariants(), "sweep", null), "sizing", base.sizing());
        return new SizedVariants(new Variants(change.apply(alone), List.of(), List.of()));
    }

    /** Whether a subject is a future of the project as written, and so keeps the loan that was sculpted for that. */
    boolean keepsBaseLoan(Subject subject) {
        return subject instanceof Subject.Scenario scenario
                && variants.base().scenarios().get(scenario.index()).probability() != null
                && variants.base().finance().sculpts();
    }

    /** Whether two subjects name the same version of the same market, or both none. */
    boolean haveOneMarket(Subject one, Subject other) {
        MarketBlock own = Objects.requireNonNull(projects.get(one)).market();
        MarketBlock theirs = Objects.requireNonNull(projects.get(other)).market();
        return Objects.equals(own.id(), theirs.id()) && Objects.equals(own.version(), theirs.version());
    }

    Project project(Batch batch) {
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

    Project sized(Subject subject, List<Double> capacities) {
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

    /** A sized design meets the same rules as one from a file, in every variant. */
    void check(List<Double> capacities) {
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
}
