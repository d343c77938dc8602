package windfall.engine.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A plant's first investment and its fixed costs, split between its own generators, with any battery, and its hydrogen plant. */
public final class PlantCosts {
    private final List<Asset> generators = new ArrayList<>();
    private final List<Asset> hydrogenPlant = new ArrayList<>();
    private final double grant;
    private final double generatorsCapex;
    private final double hydrogenPlantCapex;

    public PlantCosts(Plant plant) {
        for (Asset asset : plant.assets(Asset.class)) {
            (plant.servesHydrogen(asset) ? hydrogenPlant : generators).add(asset);
        }
        grant = plant.electrolyser()
                .map(own -> own.capex() * own.investment().grantShare())
                .orElse(0.0);
        generatorsCapex = sum(generators, Asset::capex);
        hydrogenPlantCapex = sum(hydrogenPlant, Asset::capex) - grant;
    }

    private static double sum(List<Asset> assets, ToDoubleFunction<Asset> cost) {
        double sum = 0;
        for (Asset asset : assets) {
            sum += cost.applyAsDouble(asset);
        }
        return sum;
    }

    public double grant() {
        return grant;
    }

    public double generatorsCapex() {
        return generatorsCapex;
    }

    /** What the owner pays for the hydrogen plant, after the grant. */
    public double hydrogenPlantCapex() {
        return hydrogenPlantCapex;
    }

    /** What is financed and depreciated. */
    public double investment() {
        return generatorsCapex + hydrogenPlantCapex;
    }

    /** What taking the plant down would cost in a year, at first-year prices. */
    public double decommissioning(int year) {
        return sum(
                hydrogenPlant,
                asset -> asset instanceof Electrolyser own
                        ? 1000
                                * own.capacityMw()
                                * own.costs().decommissioningPerKw().at(year)
                        : 0);
    }

    /** The fixed opex of a year, at first-year prices. */
    public double generatorsOpex(int year) {
        return sum(generators, asset -> asset.fixedOpex(year));
    }

    /** The fixed opex of a year with the first stack, at first-year prices. */
    public double hydrogenPlantOpex(int year) {
        return sum(hydrogenPlant, asset -> asset.fixedOpex(year));
    }
}
