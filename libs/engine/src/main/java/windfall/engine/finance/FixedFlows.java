package windfall.engine.finance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;

/** The amounts of a plant's life that do not depend on how it has run, by year and in money of the day. */
final class FixedFlows {
    final PlantCosts costs;
    final double[] generatorsOpex;
    final double[] hydrogenOpex;
    final double[] generatorsDecommissioning;
    final double[] hydrogenDecommissioning;

    /** What is paid at the end of a year for the assets that start in the next, at that year's prices. */
    final double[] generatorsCapex;

    final double[] hydrogenCapex;
    final double[] newCells;
    final double[] overhauls;
    final double[] depreciation;
    final Savings savings;

    /** The investment credits, which each asset earns in its first year. */
    final double[] creditsInCash;

    final double[] creditsClaimed;

    private final Financing financing;

    FixedFlows(Financing financing, Plant plant) {
        this.financing = financing;
        costs = new PlantCosts(plant);
        int years = financing.timeline().years();
        generatorsOpex = indexed(costs.generators::opex);
        hydrogenOpex = indexed(costs.hydrogenPlant::opex);
        generatorsDecommissioning = indexed(year -> costs.generators.decommissioning(year, years));
        hydrogenDecommissioning = indexed(year -> costs.hydrogenPlant.decommissioning(year, years));
        generatorsCapex = new double[years];
        hydrogenCapex = new double[years];
        creditsInCash = new double[years];
        creditsClaimed = new double[years];
        depreciation = new double[years];
        costs.lifespans().forEach(lifespan -> build(plant, lifespan));
        savings = new Savings(years);
        newCells = new double[years];
        overhauls = new double[years];
        plant.battery()
                .ifPresent(battery -> battery.replacement()
                        .ifPresent(
                                cells -> buy(battery::replacementCost, battery.lifespan(), cells.savedUp(), newCells)));
        for (Generator generator : plant.generators()) {
            generator
                    .costs()
                    .overhaul()
                    .ifPresent(due -> buy(generator::overhaulCost, generator.lifespan(), due.savedUp(), overhauls));
        }
    }

    /** Books the assets that have one lifespan. */
    private void build(Plant plant, Lifespan lifespan) {
        int first = lifespan.first();
        double index = financing.timeline().index(first);
        double generators = index * costs.generators.capex(lifespan::equals);
        double hydrogenPlant = index * costs.hydrogenPlant.capex(lifespan::equals);
        if (first > 0) {
            generatorsCapex[first - 1] += generators;
            hydrogenCapex[first - 1] += hydrogenPlant;
        }
        InvestmentCredits credits = InvestmentCredits.of(plant, lifespan::equals);
        creditsInCash[first] += index * credits.inCash();
        creditsClaimed[first] += index * credits.claimed();
        double[] writeOff = financing
                .tax()
                .depreciation()
                .of(generators + hydrogenPlant, index * credits.basisReduction(), lifespan);
        Arrays.setAll(depreciation, year -> depreciation[year] + writeOff[year]);
    }

    private double[] indexed(IntToDoubleFunction atFirstPrices) {
        double[] byYear = new double[financing.timeline().years()];
        Arrays.setAll(byYear, year -> financing.timeline().index(year) * atFirstPrices.applyAsDouble(year));
        return byYear;
    }

    /** Nothing is bought in the last year. */
    private void buy(IntToDoubleFunction cost, Lifespan asset, boolean savedUp, double[] line) {
        double[] paid = indexed(year -> year < line.length - 1 ? cost.applyAsDouble(year) : 0);
        for (int year = 0; year < paid.length; year++) {
            line[year] += paid[year];
            if (paid[year] > 0) {
                financing
                        .tax()
                        .depreciation()
                        .addLater(paid[year], year, asset, (later, amount) -> depreciation[later] += amount);
            }
        }
        if (savedUp) {
            savings.putAside(paid, asset.first());
        }
    }

    /** With the first stack. It is 0 after the life. */
    double fixedOpex(int year) {
        return year < generatorsOpex.length ? generatorsOpex[year] + hydrogenOpex[year] : 0;
    }
}
