package windfall.engine.project;

import java.util.Map;
import windfall.engine.checks.Findings;
import windfall.engine.series.Series;

/** Which keys go together with a battery, a firm contract and matching. */
public final class HybridRules {
    private HybridRules() {}

    static void check(Project project, Findings findings) {
        BatteryBlock battery = project.battery();
        if (battery != null) {
            findings.warnIf(
                    battery.capexPerKw() + battery.capexPerKwh() == 0,
                    "The battery costs nothing. Give battery.capex_per_kw and battery.capex_per_kwh.");
            findings.warnIf(
                    project.grid().importLimitMw() == 0
                            && Series.OUTPUTS.stream().noneMatch(project::builds),
                    "The battery has no power to store: there is no generator, and grid.import_limit_mw is 0.");
            findings.warnIf(
                    project.allGenerators().stream().anyMatch(own -> own.block().curtailedShare() > 0),
                    "The power of wind.curtailed_share feeds the electrolyser alone, since nothing says in which hours the grid refuses it. For a battery's gain from curtailment, give grid.export_limit_mw.");
        }
        HydrogenBlock hydrogen = project.electrolyser() == null ? null : project.hydrogen();
        if (hydrogen != null && hydrogen.matching() != null) {
            checkMatching(project, hydrogen, hydrogen.matching(), findings);
        }
        ContractBlock contract = hydrogen == null ? null : hydrogen.contract();
        findings.refuseIf(
                contract != null && contract.kgPerHour() == 0,
                "hydrogen.contract.kg_per_hour",
                "must be above 0. For no contract, remove hydrogen.contract.");
        findings.warnIf(
                contract != null
                        && project.electrolyserMw() == 0
                        && !project.sizing().containsKey("electrolyser.capacity_mw"),
                "With an electrolyser of size 0, hydrogen.contract is left out, and no shortfall is paid.");
        findings.warnIf(
                battery != null
                        && project.grid().importLimitMw() > 0
                        && hydrogen != null
                        && (hydrogen.matching() != null || hydrogen.nonRenewablePricePerKg() != null),
                "Matching also limits what the battery may import. The trading that it loses counts as a cost of the hydrogen.");
        findings.warnIf(
                (battery != null || project.storage().stream().anyMatch(chain -> chain.fuelCell() != null))
                        && project.grid().importLimitMw() > 0
                        && hydrogen != null
                        && hydrogen.matching() == null
                        && hydrogen.nonRenewablePricePerKg() == null
                        && hydrogen.support() != null
                        && hydrogen.support().renewableOnly(),
                "Imports lose hydrogen.support, and a plan cannot follow them through a store. That may understate a plant which both sells imports again and makes hydrogen from stored power. Give hydrogen.matching for a plan with a bound.");
        Integer checked = project.dispatch().checkYear();
        if (checked != null) {
            ElectrolyserBlock electrolyser = project.electrolyser();
            findings.refuseIf(
                    !project.plansAhead(),
                    "dispatch.check_year",
                    "applies only with a battery, storage, a contract or matching. Remove it.");
            findings.refuseIf(
                    checked < project.startYear() || checked >= project.startYear() + project.lifetimeYears(),
                    "dispatch.check_year",
                    "must be a year of operation, from " + project.startYear() + " to "
                            + (project.startYear() + project.lifetimeYears() - 1) + ".");
            findings.refuseIf(
                    electrolyser != null && !electrolyser.isLinear(),
                    "dispatch.check_year",
                    "needs a plant that the linear programme can solve. Remove it, or electrolyser.minimum_load and part_load.");
        }
    }

    private static void checkMatching(
            Project project, HydrogenBlock hydrogen, MatchingBlock matching, Findings findings) {
        findings.refuseIf(
                project.allGenerators().isEmpty(),
                "hydrogen.matching",
                "needs a generator to match imports against. Add wind or solar, your own or with purchase_price_per_mwh, or remove it.");
        findings.refuseIf(
                matching.maxKgCo2PerKg() != null && project.grid().co2TPerMwh() == 0,
                "hydrogen.matching.max_kg_co2_per_kg",
                "needs the grid's emissions. Give grid.co2_t_per_mwh, such as 0.35, or remove the limit.");
        findings.warnIf(
                project.grid().importLimitMw() == 0,
                "hydrogen.matching has no effect, because grid.import_limit_mw is 0.");
        findings.warnIf(
                matching.maxKgCo2PerKg() != null && hydrogen.nonRenewablePricePerKg() == null,
                "hydrogen.matching.max_kg_co2_per_kg has no effect: without hydrogen.non_renewable_price_per_kg, no unmatched power is used.");
    }

    /** A sizing or a scenario may bring a battery to 0, but one that is written so is a slip. */
    public static void checkWritten(Project project, Findings findings) {
        BatteryBlock battery = project.battery();
        if (battery != null) {
            Map.of("battery.power_mw", battery.powerMw(), "battery.capacity_mwh", battery.capacityMwh())
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(size -> findings.refuseIf(
                            size.getValue() == 0 && !project.sizing().containsKey(size.getKey()),
                            size.getKey(),
                            "must be above 0. For no battery, remove battery."));
        }
    }
}
