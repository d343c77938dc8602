package windfall.engine.project;

import java.util.Objects;
import java.util.Optional;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Words;

/** The rules of assets' own years, of outages, and of standby and starts. */
final class AssetRules {
    private AssetRules() {}

    static void check(Project project, Findings findings) {
        Integer closing = project.closingYear();
        findings.refuseIf(
                closing != null && closing <= project.startYear(),
                "closing_year",
                "is the first year in which nothing runs, so it must be after start_year, " + project.startYear()
                        + ".");
        findings.warnIf(
                closing != null && closing > end(project) + 1,
                "closing_year has no effect, since the project's life ends in " + end(project) + ".");
        NamedGenerator.writtenIn(project).forEach(own -> checkYears(project, own.key(), own.block(), findings));
        project.machines().forEach((key, machine) -> {
            checkYears(project, key, machine, findings);
            findings.refuseIf(
                    machine.outageHours() != null && machine.availability() == null,
                    key + ".outage_hours",
                    "applies only with availability. Give that, such as 0.97, or remove it.");
        });
        Optional.ofNullable(project.electrolyser()).ifPresent(block -> checkElectrolyser(project, block, findings));
        checkRule(project, findings);
    }

    private static int end(Project project) {
        return project.startYear() + project.lifetimeYears() - 1;
    }

    private static void checkYears(Project project, String key, AssetBlock asset, Findings findings) {
        int first = Objects.requireNonNullElse(asset.firstYear(), project.startYear());
        int last = Objects.requireNonNullElse(asset.lastYear(), Integer.MAX_VALUE);
        findings.refuseIf(
                first < project.startYear() || first > end(project),
                key + ".first_year",
                "must be a year of operation, from " + project.startYear() + " to " + end(project)
                        + ". For an asset that already stands, leave it out.");
        findings.refuseIf(
                last < first,
                key + ".last_year",
                "is " + last + ", which is before its first year, " + first + ". Make it that or later.");
        findings.warnIf(
                first >= Objects.requireNonNullElse(project.closingYear(), Integer.MAX_VALUE),
                key + " is never built, since the project has closed by its first_year.");
        findings.warnIf(
                first > project.startYear()
                        && project.finance().debt() != null
                        && !(asset instanceof GeneratorBlock generator && generator.purchased()),
                key + " starts after the loan is drawn, so equity pays for all of it.");
    }

    private static void checkElectrolyser(Project project, ElectrolyserBlock block, Findings findings) {
        int first = Objects.requireNonNullElse(block.firstYear(), project.startYear());
        int last = Math.min(end(project), Objects.requireNonNullElse(block.lastYear(), Integer.MAX_VALUE));
        for (int i = 0; i < block.stages().size(); i++) {
            int year = block.stages().get(i).firstYear();
            findings.refuseIf(
                    year <= first || year > last,
                    "electrolyser.stages[" + i + "].first_year",
                    "must be after the electrolyser's first year, " + first + ", and at most its last, " + last + ".");
        }
        findings.warnIf(
                !block.stages().isEmpty()
                        && block.capacityMw() == 0
                        && !project.sizing().containsKey("electrolyser.capacity_mw"),
                "With an electrolyser of size 0, no later stage is built. To start later, give electrolyser.first_year.");
        findings.warnIf(
                block.givesStarts() && !block.hasStarts(),
                "electrolyser.standby_load and start_cost_per_mw have no effect without minimum_load, since it then never has to stop.");
        findings.refuseIf(
                block.hasStarts() && Objects.requireNonNullElse(block.standbyLoad(), 0.0) >= block.minimumLoad(),
                "electrolyser.standby_load",
                "must be below minimum_load. It is a share of the capacity, such as 0.01.");
        boolean byMargin =
                project.rule() == DispatchBlock.Rule.BEST_MARGIN || project.rule() == DispatchBlock.Rule.OPTIMISED;
        findings.warnIf(
                !byMargin && block.replacement() != null && block.replacement().inDispatch(),
                "electrolyser.replacement.in_dispatch has no effect under the rule " + Words.of(project.rule()) + ".");
    }

    /** The rules that reproduce a study know none of what only the planner can run. */
    private static void checkRule(Project project, Findings findings) {
        DispatchBlock dispatch = project.dispatch();
        boolean planned = project.hasStarts()
                || project.allGenerators().size() > 2
                || project.allGenerators().stream()
                        .anyMatch(own -> !own.block().feePerMwh().equals(new Yearly.Growing(0, 0)));
        findings.refuseIf(
                planned
                        && (project.rule() == DispatchBlock.Rule.LOWEST_COST
                                || project.rule() == DispatchBlock.Rule.FIXED_HOURS
                                || dispatch.separateCurtailmentCapacity()
                                || dispatch.surplusSoldShare() < 1),
                "dispatch",
                "must seek the best margin with starts, a fee_per_mwh or over two generators. Remove its rule and the keys that reproduce a study.");
        ElectrolyserBlock electrolyser = project.electrolyser();
        findings.refuseIf(
                dispatch.surplusSoldShare() < 1
                        && electrolyser != null
                        && (electrolyser.firstYear() != null || electrolyser.lastYear() != null),
                "dispatch.surplus_sold_share",
                "holds for the whole life, so the electrolyser can have no first_year or last_year. Remove one.");
    }
}
