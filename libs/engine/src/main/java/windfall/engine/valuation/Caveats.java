package windfall.engine.valuation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Flow;
import windfall.engine.dispatch.storage.FastScheduler;
import windfall.engine.dispatch.storage.StorageDispatcher;
import windfall.engine.project.Project;
import windfall.engine.project.Words;

/** The warnings that only the simulated figures can give. */
public final class Caveats {
    private Caveats() {}

    static void add(List<Fold> folds, Variants variants, @Nullable SweepResult sweep, Set<String> warnings) {
        Fold fold = folds.get(0);
        Project project = fold.project;
        shortfall(fold, "", warnings);
        for (int i = 0; i < variants.scenarios().size(); i++) {
            shortfall(
                    folds.get(1 + i),
                    " in the scenario " + Words.quote(project.scenarios().get(i).name()),
                    warnings);
        }
        double size = project.electrolyser().capacityMw();
        if (size > 0 && Arrays.stream(fold.flows.of(Flow.HYDROGEN_KG)).sum() == 0) {
            warnings.add("The electrolyser never runs.");
        }
        if (size == 0 && !variants.base().sizing().isEmpty() && folds.size() > 1) {
            warnings.add(
                    "Scenarios and sensitivities keep the best design, which has no electrolyser. To see whether one pays in a scenario, run that as a project of its own.");
        }
        if (size > 0 && (unsure(fold.npv) || unsure(fold.added))) {
            warnings.add("The verdict is within two standard errors of changing. Raise simulation.paths.");
        }
        ofMethod(fold, warnings);
        if (project.random() && project.simulation().targetStandardError() != null && !ValuationStudy.isPrecise(fold)) {
            warnings.add("simulation.target_standard_error was not met within simulation.paths. Raise that ceiling.");
        }
        if (!project.random()
                && project.simulation().paths() != null
                && project.simulation().paths() > 1) {
            warnings.add("Nothing in this project is random, so one path is run, and the NPV has no range.");
        }
        if (sweep != null
                && sweep.electrolyserMw().size() > 1
                && sweep.bestElectrolyserMw()
                        .contains(sweep.electrolyserMw()
                                .get(sweep.electrolyserMw().size() - 1))) {
            warnings.add("At some prices the best size is the largest of the sweep; a larger one may be better still.");
        }
    }

    /** Those that also hold for an option, whose payoff is what the design in these digests adds. */
    public static Set<String> ofPayoff(Project project, List<Digest> digests) {
        Fold fold = new Fold(project);
        digests.forEach(fold::add);
        Set<String> warnings = new LinkedHashSet<>();
        shortfall(fold, "", warnings);
        ofMethod(fold, warnings);
        if (Math.abs(fold.added.mean()) < 10 * fold.added.standardError()) {
            warnings.add("The NPV of investing now has a standard error of "
                    + Money.of(fold.added.standardError(), project.currency())
                    + ", over a tenth of its size. Raise the project's simulation.paths.");
        }
        if (fold.alone.mean() < 0) {
            warnings.add(
                    "The option takes the wind farm as built, and values what hydrogen adds to it. The wind farm alone has an NPV of "
                            + Money.of(fold.alone.mean(), project.currency()) + ".");
        }
        return warnings;
    }

    private static void ofMethod(Fold fold, Set<String> warnings) {
        Project project = fold.project;
        if (FastScheduler.hasRivals(project.storage()) && !StorageDispatcher.isExact(project)) {
            warnings.add(
                    "The fast dispatcher plans chains of like size in turn, and may understate the margin that the hydrogen plant adds by a few per cent. Compare a single path with perfect foresight, which is solved exactly.");
        }
        if (project.random() && fold.paths() < 30) {
            warnings.add("With only " + fold.paths() + (fold.paths() == 1 ? " path" : " paths")
                    + ", the NPV's range and standard error are unreliable. Raise simulation.paths.");
        }
    }

    private static boolean unsure(Moments moments) {
        return Math.abs(moments.mean()) < 2 * moments.standardError();
    }

    private static void shortfall(Fold fold, String where, Set<String> warnings) {
        double lacking = Arrays.stream(fold.flows.of(Flow.SHORTFALL_MWH)).max().orElse(0) / fold.paths();
        if (lacking > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "There is too little power for dispatch.hours_per_year%s: the worst year lacks %.0f full-load hours on average.",
                    where,
                    lacking / fold.project.electrolyser().capacityMw()));
        }
    }
}
