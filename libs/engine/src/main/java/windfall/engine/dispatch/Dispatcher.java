package windfall.engine.dispatch;

import java.util.List;
import java.util.Set;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;

/** Runs plants through a year. It holds scratch space, so it serves one thread. */
public interface Dispatcher {

    /** The features that it handles. It is never given a plant that has another. */
    Set<Feature> supported();

    default boolean supports(Plant plant) {
        return supported().containsAll(plant.features());
    }

    /** Gives each plant's ledger of the year, with a column for each slot. It leaves the stacks as they are. */
    List<Ledger> run(Conditions conditions, List<RunningPlant> plants);

    /** Gives the ledger of the first slot's year, with a column for each stored hour. */
    Ledger trace(Conditions conditions, RunningPlant plant);
}
