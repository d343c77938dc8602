package windfall.engine.project;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.plant.Contract;
import windfall.engine.series.Calendar;

/** Which keys go together with storage, the rule optimised, and sizing. */
final class StorageRules {
    private StorageRules() {}

    static void check(Project project, Findings findings) {
        boolean stores = project.plansAhead();
        DispatchBlock dispatch = project.dispatch();
        findings.refuseIf(
                stores && project.rule() != DispatchBlock.Rule.OPTIMISED,
                "dispatch.rule",
                "must be optimised with a battery, storage, a contract or matching.");
        findings.refuseIf(
                !stores && !project.hasStarts() && dispatch.foresightHours() != null,
                "dispatch.foresight_hours",
                "applies only with a battery, storage, a contract, matching or starts. Remove it.");
        if (project.rule() == DispatchBlock.Rule.OPTIMISED) {

            findings.refuseIf(
                    dispatch.separateCurtailmentCapacity(),
                    "dispatch.separate_curtailment_capacity",
                    "cannot be used with the rule optimised. Remove it.");
            findings.refuseIf(
                    dispatch.surplusSoldShare() < 1,
                    "dispatch.surplus_sold_share",
                    "cannot be used with the rule optimised. Remove it.");
        }

        ProjectRules.checkNames("storage", project.storage().stream().map(ChainBlock::name), findings);
        project.storage()
                .forEach(chain -> ProjectRules.checkNames(
                        "storage[" + chain.name() + "].deliveries",
                        chain.deliveries().stream().map(ChainBlock.Delivery::name),
                        findings));
        double lineMw = Objects.requireNonNullElse(project.grid().exportLimitMw(), Double.POSITIVE_INFINITY);
        findings.refuseIf(
                project.storage().stream().mapToDouble(ChainBlock::activatedMw).sum() > lineMw,
                "grid.export_limit_mw",
                "is below the reserve that the fuel cells deliver in every hour.");
        findings.warnIf(
                (project.battery() != null || (stores && project.electrolyser() != null) || project.hasStarts())
                        && dispatch.foresightHours() == null,
                (project.storage().isEmpty() ? "The plant" : "The storage")
                        + " is run with perfect foresight of each year"
                        + (project.machines().values().stream().anyMatch(MachineBlock::fails)
                                ? " and of its outages"
                                : "")
                        + ", which flatters it. dispatch.foresight_hours limits that.");
        findings.warnIf(
                project.storage().stream().mapToDouble(ChainBlock::reservedMw).sum() > lineMw,
                "The reserve is paid for more capacity than grid.export_limit_mw lets the fuel cells deliver.");
        project.storage()
                .forEach(chain -> findings.warnIf(
                        !chain.backsItsReserve(),
                        "The reserve of storage[" + chain.name()
                                + "] is paid for capacity that its tank cannot supply for an hour."));
        project.storage()
                .forEach(chain -> chain.deliveries().forEach(delivery -> checkCount(chain, delivery, findings)));
        Set<Capacity> sized = new HashSet<>();
        project.sizing().forEach((key, range) -> {
            Optional<Capacity> capacity = Capacity.of(project, key);
            findings.refuseIf(
                    capacity.isEmpty() || !sized.add(capacity.get()),
                    "sizing." + key,
                    "must be, once each, the capacity_mw of the project's wind, solar, electrolyser or generators[name], its battery.power_mw or battery.capacity_mwh, or a chain's compressor.capacity_mw, tank.capacity_mwh or fuel_cell.capacity_mw, such as storage[200 bar].tank.capacity_mwh.");
            findings.refuseIf(
                    range.to() <= range.from() || (!key.endsWith("mwh") && !Quantity.MW.allows(range.to())),
                    "sizing." + key + ".to",
                    "must be above from, and at most 100000 MW.");
        });
    }

    private static void checkCount(ChainBlock chain, ChainBlock.Delivery delivery, Findings findings) {
        int times = new Contract.Delivery.Order(delivery.kg(), delivery.everyHours(), delivery.firstHour())
                .timesIn(Calendar.COMMON_YEAR_HOURS);
        double steady = (double) Calendar.COMMON_YEAR_HOURS / delivery.everyHours();
        findings.warnIf(
                Math.abs(times / steady - 1) > 0.02,
                "storage[" + chain.name() + "].deliveries[" + delivery.name()
                        + "] is counted afresh in each year, so it falls due " + times
                        + " times a year, where its interval would give " + Words.number(Math.round(10 * steady) / 10.0)
                        + ".");
    }
}
