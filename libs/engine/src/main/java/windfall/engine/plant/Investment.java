package windfall.engine.plant;

import java.util.Map;
import java.util.TreeMap;

/**
 * The investment before time 0, by what it buys. Several paths' can be added up and averaged.
 *
 * @param byUse before the grant, by a generator's kind or else by one of the names here
 * @param generators the part that buys the project's own generators and its battery
 */
public record Investment(Map<String, Double> byUse, double generators, double grant) {
    public static final String ELECTROLYSER = "electrolyser";
    public static final String STORAGE = "storage";
    public static final String BATTERY = "battery";
    public static final String OTHER = "other";

    public static Investment of(Plant plant) {
        Map<String, Double> byUse = new TreeMap<>();
        plant.built().stream()
                .filter(asset -> plant.lifespanOf(asset).first() == 0)
                .forEach(asset -> byUse.merge(useOf(asset), asset.capex(), Double::sum));
        PlantCosts costs = new PlantCosts(plant);
        return new Investment(byUse, costs.generators.capexFor(0), costs.grant());
    }

    public static String useOf(Asset asset) {
        if (asset instanceof Generator generator) {
            return generator.kind().key();
        }
        if (asset instanceof Battery) {
            return BATTERY;
        }
        return asset instanceof Electrolyser ? ELECTROLYSER : asset instanceof HydrogenStore ? STORAGE : OTHER;
    }

    public double in(String use) {
        return byUse.getOrDefault(use, 0.0);
    }

    /** The part of an asset's capex that no grant pays. */
    public static double paidFor(Asset asset) {
        return asset.capex() - grantFor(asset);
    }

    static double grantFor(Asset asset) {
        return asset instanceof Electrolyser own
                ? own.capex() * own.investment().grantShare()
                : 0;
    }

    /** What the owner pays, after the grant. */
    public double net() {
        return new TreeMap<>(byUse)
                        .values().stream().mapToDouble(Double::doubleValue).sum()
                - grant;
    }

    public double hydrogenPlant() {
        return net() - generators;
    }

    public Investment plus(Investment other) {
        Map<String, Double> both = new TreeMap<>(byUse);
        other.byUse.forEach((use, amount) -> both.merge(use, amount, Double::sum));
        return new Investment(both, generators + other.generators, grant + other.grant);
    }

    public Investment over(double paths) {
        Map<String, Double> mean = new TreeMap<>(byUse);
        mean.replaceAll((use, amount) -> amount / paths);
        return new Investment(mean, generators / paths, grant / paths);
    }
}
