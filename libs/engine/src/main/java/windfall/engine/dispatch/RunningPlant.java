package windfall.engine.dispatch;

import java.util.Optional;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Stacks;

/** A plant on a group of paths, with its stacks as the years so far have left them. */
public record RunningPlant(Plant plant, Optional<Stacks> stacks) {

    public static RunningPlant fresh(Plant plant, int slots) {
        return new RunningPlant(plant, plant.electrolyser().map(electrolyser -> new Stacks(electrolyser, slots)));
    }

    /** The hydrogen that a MWh makes at full load in the coming year. The plant must have an electrolyser. */
    public double kgPerMwh(int slot) {
        return 1000 / stacks.orElseThrow().kwhPerKg(slot);
    }
}
