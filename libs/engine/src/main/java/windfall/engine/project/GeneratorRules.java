package windfall.engine.project;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import windfall.engine.checks.Findings;
import windfall.engine.series.Series;

/** Which keys go together with the generators, and with a project that has no electrolyser. */
final class GeneratorRules {
    private GeneratorRules() {}

    static void check(Project project, Findings findings) {
        project.generators().forEach((series, block) -> check(project, series.key(), block, findings));
        boolean builds = Series.OUTPUTS.stream().anyMatch(project::builds);
        boolean owns = project.generators().entrySet().stream()
                .anyMatch(entry -> !entry.getValue().purchased() && project.builds(entry.getKey()));
        boolean imports = (project.electrolyser() != null || project.battery() != null)
                && project.grid().importLimitMw() > 0;
        if (project.electrolyser() == null) {
            checkWithoutElectrolyser(project, findings);
        } else {
            findings.warnIf(
                    !builds && !imports,
                    "The electrolyser has no power: there is no wind farm or solar park, and grid.import_limit_mw is 0.");
        }
        findings.warnIf(
                project.powerContract() != null && owns && imports,
                "With power_contract and imports, the plant sells its "
                        + (project.builds(Series.SOLAR) ? "power" : "wind")
                        + " at the contract's price and buys cheaper power in the same hour. That needs separate meters; with one, set grid.import_limit_mw to 0.");
        findings.warnIf(
                project.powerContract() != null && builds && !owns,
                "power_contract has no effect, since it does not cover purchased power.");
        Set<Series> means = project.market().meanCapacityFactors().keySet();
        if (means.size() == 1
                && project.generators().size() == 1
                && !means.equals(project.generators().keySet())) {
            Series given = means.iterator().next();
            Series built = project.generators().keySet().iterator().next();
            findings.warn("market.mean_" + given.capacityFactorKey() + " is for a " + given.source()
                    + ", and has no effect. The " + built.source() + "'s key is market.mean_"
                    + built.capacityFactorKey() + ".");
        }
        findings.refuseIf(
                project.dispatch().separateCurtailmentCapacity()
                        && project.generators().size() > 1,
                "dispatch.separate_curtailment_capacity",
                "cannot be used with two generators. Remove it.");
    }

    private static void check(Project project, String key, GeneratorBlock block, Findings findings) {
        Double capex = block.capexPerKw();
        findings.refuseIf(
                capex == null && !block.purchased(),
                key + ".capex_per_kw",
                "is required, unless purchase_price_per_mwh is given.");
        findings.refuseIf(
                block.purchased() && block.overhaul() != null,
                key + ".overhaul",
                "is paid by the generator's owner, and its power is purchased. Remove one of the two.");
        findings.warnIf(
                block.purchased() && capex != null && capex > 0,
                key + ".capex_per_kw is paid on top of " + key
                        + ".purchase_price_per_mwh. Someone else's generator usually needs no capex.");
        findings.refuseIf(
                block.purchased()
                        && project.sizing().containsKey(key + ".capacity_mw")
                        && project.grid().exportLimitMw() == null,
                "grid.export_limit_mw",
                "is required to size purchased power, or the best design would only be a bet on reselling it.");
    }

    private static void checkWithoutElectrolyser(Project project, Findings findings) {
        findings.refuseIf(
                project.generators().isEmpty() && project.battery() == null,
                "electrolyser",
                "is required, unless the project has a wind farm or a solar park of its own, or a battery.");
        findings.refuseIf(
                project.sweep() != null,
                "sweep",
                "needs an electrolyser. Remove it; sizing finds a generator's best size.");
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put("the purchased wind", project.wind() != null && project.wind().purchased());
        given.put(
                "the purchased solar",
                project.solar() != null && project.solar().purchased());
        given.put("other_costs", !project.otherCosts().isEmpty());
        given.put("hydrogen", project.hydrogen() != null);
        given.put("storage", !project.storage().isEmpty());
        given.values().removeIf(present -> !present);
        findings.warnIf(
                !given.isEmpty(),
                "There is no electrolyser, so these parts of the hydrogen plant are left out: "
                        + String.join(", ", given.keySet()) + ".");
    }
}
