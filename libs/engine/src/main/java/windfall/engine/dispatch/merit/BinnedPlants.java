package windfall.engine.dispatch.merit;

import java.util.Set;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;

/** The plants whose sweep {@link SweepBins} can value. It is a class of its own, because the services that plan a run have no vector module. */
public final class BinnedPlants {
    /** With these, an hour's gain is bilinear in the generator's output and the price. */
    private static final Set<Feature> SUPPORTED = Set.of(
            Feature.GENERATOR,
            Feature.CURTAILMENT,
            Feature.OUTPUT_LIMIT,
            Feature.EXPORT_LIMIT,
            Feature.POWER_SALE,
            Feature.ELECTROLYSER,
            Feature.PRICE_SUPPORT,
            Feature.SEPARATE_CURTAILMENT);

    private BinnedPlants() {}

    public static boolean include(Plant plant) {
        return SUPPORTED.containsAll(plant.features())
                && plant.features().containsAll(Set.of(Feature.GENERATOR, Feature.ELECTROLYSER));
    }
}
