package windfall.engine.dispatch;

import java.util.Optional;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Stacks;
import windfall.engine.series.ByPath;

/** A plant on a group of paths, with its stacks as the years so far have left them. */
public record RunningPlant(ByPath<Plant> plants, Optional<Stacks> stacks) {
    public static RunningPlant fresh(ByPath<Plant> plants, int slots) {
        return new RunningPlant(
                plants,
                plants.written()
                        .electrolyser()
                        .map(present -> new Stacks(
                                plants.map(plant -> plant.electrolyser().orElseThrow()), slots)));
    }

    public static RunningPlant fresh(Plant plant, int slots) {
        return fresh(ByPath.same(plant), slots);
    }

    /** The plant as it is written. Its sizes, limits and features are those of every slot, but not its prices, costs and efficiencies. */
    public Plant plant() {
        return plants.written();
    }

    /** The hydrogen that a MWh makes at full load in the coming year. The plant must have an electrolyser. */
    public double kgPerMwh(int year, int slot) {
        return 1000 / stacks.orElseThrow().kwhPerKg(year, slot);
    }

    /** What dispatch counts for the wear of the hydrogen that a MWh makes at full load. */
    public double wearPerMwh(int year, int slot) {
        return plants.in(slot)
                .electrolyser()
                .filter(Electrolyser::countsWear)
                .map(own -> own.wearPerMwh(year))
                .orElse(0.0);
    }
}
