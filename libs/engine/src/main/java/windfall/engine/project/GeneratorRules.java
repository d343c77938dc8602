package windfall.engine.project;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Words;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** Which keys go together with the generators, and with a project that has no electrolyser. */
final class GeneratorRules {
    private static final Set<String> OTHER_PARTS = Set.of("battery", "electrolyser", "storage", "contract", "other");

    private GeneratorRules() {}

    static void check(Project project, Findings findings) {
        checkList(project, findings);
        List<NamedGenerator> all = project.allGenerators();
        all.forEach(own -> check(project, own, findings));
        boolean builds = Series.OUTPUTS.stream().anyMatch(project::builds);
        boolean owns = all.stream().anyMatch(own -> !own.block().purchased() && own.isBuiltIn(project));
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
        if (means.size() == 1 && all.size() == 1 && !means.contains(all.get(0).kind())) {
            Series given = means.iterator().next();
            Series built = all.get(0).kind();
            findings.warn("market.mean_" + given.capacityFactorKey() + " is for a " + given.source()
                    + ", and has no effect. The " + built.source() + "'s key is market.mean_"
                    + built.capacityFactorKey() + ".");
        }
        findings.refuseIf(
                project.dispatch().separateCurtailmentCapacity() && all.size() > 1,
                "dispatch.separate_curtailment_capacity",
                "cannot be used with two generators. Remove it.");
    }

    private static void checkList(Project project, Findings findings) {
        List<NamedGenerator> written = NamedGenerator.writtenIn(project);
        ProjectRules.checkNames("generators", written.stream().map(NamedGenerator::name), findings);
        findings.refuseIf(
                written.size() > SeriesKey.MOST_SITES,
                "generators",
                "has " + written.size() + " with wind and solar, and the limit is " + SeriesKey.MOST_SITES
                        + ". Join those that share a site.");
        for (GeneratorBlock.Listed own : project.generators()) {
            findings.refuseIf(
                    !own.name().matches("(?!\\d+$)[^\\[\\]]+")
                            || OTHER_PARTS.contains(own.name())
                            || (own.name().matches("wind|solar") && !own.name().equals(Words.of(own.kind()))),
                    "generators",
                    "cannot have one named " + Words.quote(own.name())
                            + ". Use a name such as north, which is no number, has no brackets and is not that of another part.");
            findings.refuseIf(
                    own.kind() == GeneratorBlock.Kind.SOLAR && own.curtailedShare() > 0,
                    "generators[" + own.name() + "].curtailed_share",
                    "applies only to wind. Remove it.");
        }
    }

    private static void check(Project project, NamedGenerator generator, Findings findings) {
        String key = generator.key();
        GeneratorBlock block = generator.block();
        findings.refuseIf(
                !block.purchased() && !block.feePerMwh().equals(new Yearly.Growing(0, 0)),
                key + ".fee_per_mwh",
                "applies only with purchase_price_per_mwh. Remove it, or use variable_cost_per_mwh.");
        findings.refuseIf(
                block.purchased() && block.decommissioningPerKw() > 0,
                key + ".decommissioning_per_kw",
                "is paid by the generator's owner, and its power is purchased. Remove one of the two.");
        generator.site().ifPresent(site -> SiteRules.check(project, generator, site, findings));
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
                        && generator.isSizedIn(project)
                        && project.grid().exportLimitMw() == null,
                "grid.export_limit_mw",
                "is required to size purchased power, or the best design would only be a bet on reselling it.");
    }

    private static void checkWithoutElectrolyser(Project project, Findings findings) {
        findings.refuseIf(
                project.allGenerators().isEmpty() && project.battery() == null,
                "electrolyser",
                "is required, unless the project has a wind farm or a solar park of its own, or a battery.");
        findings.refuseIf(
                project.sweep() != null,
                "sweep",
                "needs an electrolyser. Remove it; sizing finds a generator's best size.");
        Map<String, Boolean> given = new LinkedHashMap<>();
        NamedGenerator.writtenIn(project)
                .forEach(own ->
                        given.put("the purchased " + own.name(), own.block().purchased()));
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
