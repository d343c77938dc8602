package windfall.engine.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a plant's assets cost, at first-year prices, split between its own generators, with any battery, and its hydrogen plant. */
public final class PlantCosts {
    public final Side generators;
    public final Side hydrogenPlant;

    /** One of the two sides. */
    public static final class Side {
        private final List<Asset> assets = new ArrayList<>();
        private final List<Lifespan> lifespans = new ArrayList<>();

        private double sum(Predicate<Lifespan> chosen, ToDoubleFunction<Asset> cost) {
            double sum = 0;
            for (int i = 0; i < assets.size(); i++) {
                sum += chosen.test(lifespans.get(i)) ? cost.applyAsDouble(assets.get(i)) : 0;
            }
            return sum;
        }

        /** What the owner pays for the assets that have some lifespans, after any grant. */
        public double capex(Predicate<Lifespan> chosen) {
            return sum(chosen, Asset::capex) - sum(chosen, Investment::grantFor);
        }

        /** The same for those that start in an operating year. */
        public double capexFor(int firstYear) {
            return capex(lifespan -> lifespan.first() == firstYear);
        }

        /** The fixed opex of a year, with each electrolyser's first stack. */
        public double opex(int year) {
            return sum(lifespan -> lifespan.has(year), asset -> asset.fixedOpex(year));
        }

        /** What is paid to take down the assets whose last year it is, in a life of so many. */
        public double decommissioning(int year, int years) {
            return sum(lifespan -> lifespan.lastWithin(years) == year, asset -> asset.decommissioning(year));
        }

        /** A year's straight-line share of the capex of the assets that run in it. */
        public double capexShare(int year, int years) {
            return lifespans.stream()
                    .distinct()
                    .filter(lifespan -> lifespan.has(year))
                    .mapToDouble(lifespan -> capex(lifespan::equals) / lifespan.yearsWithin(years))
                    .sum();
        }
    }

    public PlantCosts(Plant plant) {
        generators = new Side();
        hydrogenPlant = new Side();
        for (Asset asset : plant.built()) {
            Side side = plant.servesHydrogen(asset) ? hydrogenPlant : generators;
            side.assets.add(asset);
            side.lifespans.add(plant.lifespanOf(asset));
        }
    }

    /** The lifespans that its assets have, each once. */
    public List<Lifespan> lifespans() {
        return Stream.concat(generators.lifespans.stream(), hydrogenPlant.lifespans.stream())
                .distinct()
                .toList();
    }

    /** The grant before time 0. */
    double grant() {
        return hydrogenPlant.sum(lifespan -> lifespan.first() == 0, Investment::grantFor);
    }

    /** What the owner pays before time 0, which is what a loan finances. */
    public double investment() {
        return generators.capexFor(0) + hydrogenPlant.capexFor(0);
    }
}
