package windfall.engine.project;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;

/** The rules of a project file that concern more than one key. */
public final class ProjectRules {
    public static final int MAX_SWEEP_CELLS = 10_201;
    public static final Pattern ID = Pattern.compile("(?!\\.{1,2}$)[A-Za-z0-9._-]{1,64}");
    public static final String ID_RULE = "must be 1 to 64 of the characters A-Z, a-z, 0-9, '.', '_' and '-'.";

    private ProjectRules() {}

    public static void check(Project project, Findings findings) {
        checkHeader(project.schemaVersion(), project.currency(), findings);
        MarketRules.check(project, findings);
        Optional.ofNullable(project.electrolyser()).ifPresent(block -> checkElectrolyser(block, findings));
        Optional.ofNullable(project.hydrogen()).ifPresent(block -> checkHydrogen(block, findings));
        findings.refuseIf(
                project.electrolyser() != null && project.hydrogen() == null,
                "hydrogen",
                "is required with an electrolyser.");
        checkDispatch(project, findings);
        StorageRules.check(project, findings);
        HybridRules.check(project, findings);
        FinanceRules.check(project, findings);
        Optional.ofNullable(project.solve()).ifPresent(block -> block.check(project, findings));
        UncertainRules.check(project, findings);
        checkVariants(project, findings);
        checkNames("other_costs", project.otherCosts().stream().map(Project.OtherCost::name), findings);
        GeneratorRules.check(project, findings);
        AssetRules.check(project, findings);
    }

    public static List<String> warningsOf(Project project) {
        Findings findings = new Findings();
        check(project, findings);
        return findings.warnings();
    }

    public static boolean allow(Project project) {
        Findings findings = new Findings();
        check(project, findings);
        return findings.problemCount() == 0;
    }

    public static void checkHeader(int schemaVersion, String currency, Findings findings) {
        findings.refuseIf(
                schemaVersion > Project.SCHEMA_VERSION,
                "schema_version",
                "is newer than this Windfall, which reads version " + Project.SCHEMA_VERSION + ". Upgrade it.");
        checkCurrency(currency, findings);
    }

    public static void checkCurrency(String currency, Findings findings) {
        findings.refuseIf(
                !currency.matches("[A-Z]{3}"),
                "currency",
                Words.quote(currency) + " is no currency code. Use three capitals, such as EUR.");
    }

    private static void checkElectrolyser(ElectrolyserBlock plant, Findings findings) {
        findings.refuseIf(
                plant.kwhPerKg() == null && plant.partLoad().isEmpty(),
                "electrolyser.kwh_per_kg",
                "is required, unless part_load is given.");
        checkNames(
                "electrolyser.consumables",
                plant.consumables().stream().map(ElectrolyserBlock.Consumable::name),
                findings);
        double load = -1;
        double output = -1;
        for (int i = 0; i < plant.partLoad().size(); i++) {
            List<Double> point = plant.partLoad().get(i);
            String key = "electrolyser.part_load[" + i + "]";
            if (point.size() != 2
                    || !Quantity.SHARE.allows(point.get(0))
                    || !Quantity.KWH_PER_KG.allows(point.get(1))) {
                findings.refuse(key, "must be [load share from 0 to 1, kWh per kg from 20 to 500], such as [0.5, 51].");
                return;
            }
            findings.refuseIf(
                    point.get(0) <= load || point.get(0) / point.get(1) <= output,
                    key,
                    "must have a higher load, and make more hydrogen, than the point before.");
            load = point.get(0);
            output = load / point.get(1);
        }
        if (plant.kwhPerKg() != null && plant.kwhPerKg() != plant.ratedKwhPerKg()) {
            findings.warn("electrolyser.part_load takes the place of kwh_per_kg: full load uses "
                    + Words.number(plant.ratedKwhPerKg()) + " kWh per kg, not " + Words.number(plant.kwhPerKg()) + ".");
        }
    }

    private static void checkHydrogen(HydrogenBlock hydrogen, Findings findings) {
        findings.refuseIf(
                (hydrogen.pricePerKg() == null) == (hydrogen.gasParity() == null),
                "hydrogen",
                "needs exactly one of price_per_kg and gas_parity.");
        Support support = hydrogen.support();
        if (support != null) {
            support.check("hydrogen.support", findings);
            findings.refuseIf(
                    support.years() != null && support.years() % 1 != 0,
                    "hydrogen.support.years",
                    "must be whole years in a project.");
        }
    }

    private static void checkDispatch(Project project, Findings findings) {
        DispatchBlock dispatch = project.dispatch();
        boolean fixed = project.rule() == DispatchBlock.Rule.FIXED_HOURS;
        findings.refuseIf(
                fixed && dispatch.hoursPerYear() == null,
                "dispatch.hours_per_year",
                "is required by the rule fixed_hours.");
        findings.refuseIf(
                !fixed && dispatch.hoursPerYear() != null,
                "dispatch.hours_per_year",
                "has no effect under the rule " + Words.of(project.rule()) + ". Remove it, or use fixed_hours.");
        findings.refuseIf(
                dispatch.separateCurtailmentCapacity()
                        && project.hydrogen() != null
                        && project.hydrogen().offtakeLimitKgPerHour() != null,
                "dispatch.separate_curtailment_capacity",
                "cannot be combined with hydrogen.offtake_limit_kg_per_hour. Remove one.");
        findings.warnIf(
                dispatch.separateCurtailmentCapacity(),
                "dispatch.separate_curtailment_capacity lets the electrolyser run above its rating, which overstates its value. Use it only to reproduce a study.");
        findings.warnIf(
                dispatch.surplusSoldShare() < 1,
                "dispatch.surplus_sold_share leaves power unsold only in the plant with an electrolyser, which understates what the electrolyser adds. Use it only to reproduce a study.");
    }

    private static void checkVariants(Project project, Findings findings) {
        Project.Sweep sweep = project.sweep();
        if (sweep != null && sweep.electrolyserMw() != null && sweep.hydrogenPricePerKg() != null) {
            int cells =
                    sweep.electrolyserMw().size() * sweep.hydrogenPricePerKg().size();
            findings.refuseIf(
                    cells > MAX_SWEEP_CELLS,
                    "sweep",
                    "has " + cells + " cells; the limit is " + MAX_SWEEP_CELLS + ". Use larger steps.");
        }
        checkNames("scenarios", project.scenarios().stream().map(Project.Scenario::name), findings);
        List<Double> odds = project.scenarios().stream()
                .map(Project.Scenario::probability)
                .filter(Objects::nonNull)
                .toList();
        double total = odds.stream().mapToDouble(Double::doubleValue).sum();
        findings.refuseIf(
                !odds.isEmpty() && odds.size() < project.scenarios().size(),
                "scenarios",
                "Give a probability to every scenario, or to none.");
        findings.refuseIf(
                total > 1.001,
                "scenarios",
                "The probabilities add up to " + Words.number(total) + ". They may not pass 1.");
        findings.warnIf(
                !odds.isEmpty() && total < 0.999,
                "The scenarios' probabilities add up to " + Words.number(total)
                        + "; expected_npv gives the rest to the project as written.");
        Project.Sensitivity sensitivity = project.sensitivity();
        findings.refuseIf(
                sensitivity != null && (sensitivity.change() == 0 || sensitivity.change() == 1),
                "sensitivity.change",
                "must be above 0 and below 1, such as 0.1.");
    }

    static void checkNames(String key, Stream<String> names, Findings findings) {
        Set<String> seen = new HashSet<>();
        names.forEach(name ->
                findings.refuseIf(!seen.add(name), key, "has two items named " + Words.quote(name) + ". Rename one."));
    }
}
