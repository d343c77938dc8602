package windfall.engine.project;

import static windfall.engine.checks.Quantity.AMOUNT;
import static windfall.engine.checks.Quantity.COVER;
import static windfall.engine.checks.Quantity.RATE;
import static windfall.engine.checks.Quantity.SHARE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Key;
import windfall.engine.report.Goal;

/** The search for the value of one key at which a figure meets a target. */
public record SolveBlock(
        @Key("The key path of a number.") String key,
        @Key(value = "The least value to try.", is = AMOUNT) double from,
        @Key(value = "The most.", is = AMOUNT) double to,
        @Key("The target: exactly one of these figures.") Until until) {

    /** The figures that can have a target. */
    public record Until(
            @Key(value = "The mean NPV.", is = AMOUNT) @Nullable
            Double npv,

            @Key(value = "The mean NPV that the hydrogen plant adds.", is = AMOUNT) @Nullable
            Double npvAdded,

            @Key(value = "The NPV that is exceeded nine times in ten.", is = AMOUNT) @Nullable
            Double npvP90,

            @Key(value = "The return on the equity's mean flows.", is = RATE) @Nullable
            Double equityIrr,

            @Key(value = "The return on the mean flows without debt.", is = RATE) @Nullable
            Double projectIrr,

            @Key(value = "The mean over paths of the lowest year's cover.", is = COVER) @Nullable
            Double minimumDscr,

            @Key(value = "The share of paths with an NPV below 0.", is = SHARE) @Nullable
            Double probabilityOfLoss) {

        List<Goal> goals() {
            return Stream.of(
                            goal(Goal.Figure.NPV, npv),
                            goal(Goal.Figure.NPV_ADDED, npvAdded),
                            goal(Goal.Figure.NPV_P90, npvP90),
                            goal(Goal.Figure.EQUITY_IRR, equityIrr),
                            goal(Goal.Figure.PROJECT_IRR, projectIrr),
                            goal(Goal.Figure.MINIMUM_DSCR, minimumDscr),
                            goal(Goal.Figure.PROBABILITY_OF_LOSS, probabilityOfLoss))
                    .flatMap(Optional::stream)
                    .toList();
        }

        private static Optional<Goal> goal(Goal.Figure figure, @Nullable Double target) {
            return Optional.ofNullable(target).map(given -> new Goal(figure, given));
        }
    }

    public Goal goal() {
        return until.goals().get(0);
    }

    void check(Project project, Findings findings) {
        findings.refuseIf(from >= to, "solve.to", "must be above solve.from.");
        findings.refuseIf(
                until.goals().size() != 1, "solve.until", "needs exactly one figure, such as {equity_irr: 0.12}.");
        findings.refuseIf(
                until.minimumDscr != null && project.finance().debt() == null,
                "solve.until.minimum_dscr",
                "needs a loan. Add finance.debt.");
        findings.refuseIf(
                until.npvAdded != null && project.electrolyser() == null,
                "solve.until.npv_added",
                "needs an electrolyser. Use npv.");
        Double chance = until.probabilityOfLoss;
        findings.refuseIf(
                chance != null && Math.min(chance, 1 - chance) * project.paths() < 1,
                "solve.until.probability_of_loss",
                "must leave at least one path with a loss and one without, and the project has " + project.paths()
                        + ". Move the target, raise simulation.paths, or add a risk.");
    }
}
