package windfall.engine.dispatch.stores;

import java.util.List;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.Supply;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathHours;

/** One year of one plant on one path. Equal years have equal schedules. */
public record StoreYear(PathHours market, Supply supply, Converter electrolyser, Outlet sale, List<Store> stores) {

    /**
     * The electrolyser in that year.
     *
     * @param efficiency hydrogen out over power in
     * @param variableCost per MWh of hydrogen
     */
    public record Converter(double capacityMw, double efficiency, double variableCost) {}

    /** What a MWh of hydrogen earns when it is sold at once, and the limit on that, which may be infinite. */
    public record Outlet(double price, double limitMw) {}

    /** The plant must have an electrolyser. */
    public static StoreYear of(Conditions conditions, RunningPlant running, int slot) {
        Plant plant = running.plants().in(slot);
        Supply supply = Supply.of(plant, conditions.year());
        HydrogenPrices prices = HydrogenPrices.of(plant, conditions.year());
        PathHours stored = conditions.hours().stored(slot, supply.outputs());
        return new StoreYear(
                conditions.hours().weight() == 1
                        ? stored
                        : stored.repeated(conditions.hours().weight()),
                supply,
                new Converter(
                        plant.electrolyserMw(),
                        1000
                                * Hydrogen.MWH_PER_KG
                                / running.stacks().orElseThrow().kwhPerKg(slot),
                        prices.variableCost() / Hydrogen.MWH_PER_KG),
                new Outlet(
                        prices.earned(conditions.hydrogenFactor()[slot]) / Hydrogen.MWH_PER_KG,
                        Hydrogen.MWH_PER_KG
                                * plant.contracts(Contract.HydrogenSale.class)
                                        .get(0)
                                        .limitKgPerHour()),
                Store.of(plant));
    }

    public int hours() {
        return market.size();
    }

    /** The line that the reserve leaves. */
    public double lineMw() {
        return Math.max(
                0,
                supply.exportLimitMw()
                        - stores.stream().mapToDouble(Store::activatedMw).sum());
    }
}
