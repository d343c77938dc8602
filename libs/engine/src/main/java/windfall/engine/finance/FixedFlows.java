package windfall.engine.finance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;

/** The amounts of a plant's life that do not depend on how it has run, by year and in money of the day. */
final class FixedFlows {
    final PlantCosts costs;
    final double[] generatorsOpex;
    final double[] hydrogenOpex;
    final double[] decommissioning;
    final double[] newCells;
    final double[] overhauls;
    final double[] depreciation;
    final Savings savings;
    final InvestmentCredits credits;

    private final Financing financing;

    FixedFlows(Financing financing, Plant plant) {
        this.financing = financing;
        costs = new PlantCosts(plant);
        int years = financing.timeline().years();
        generatorsOpex = indexed(costs::generatorsOpex);
        hydrogenOpex = indexed(costs::hydrogenPlantOpex);
        decommissioning = indexed(year -> year == years - 1 ? costs.decommissioning(year) : 0);
        credits = InvestmentCredits.of(plant);
        depreciation = financing.tax().depreciation().ofFirstInvestment(costs.investment(), credits.basisReduction());
        savings = new Savings(years);
        newCells = new double[years];
        overhauls = new double[years];
        plant.battery()
                .ifPresent(battery -> battery.replacement()
                        .ifPresent(cells -> buy(battery::replacementCost, cells.savedUp(), newCells)));
        for (Generator generator : plant.generators()) {
            generator.costs().overhaul().ifPresent(due -> buy(generator::overhaulCost, due.savedUp(), overhauls));
        }
    }

    private double[] indexed(IntToDoubleFunction atFirstPrices) {
        double[] byYear = new double[financing.timeline().years()];
        Arrays.setAll(byYear, year -> financing.timeline().index(year) * atFirstPrices.applyAsDouble(year));
        return byYear;
    }

    /** Nothing is bought in the last year. */
    private void buy(IntToDoubleFunction cost, boolean savedUp, double[] line) {
        double[] paid = indexed(year -> year < line.length - 1 ? cost.applyAsDouble(year) : 0);
        for (int year = 0; year < paid.length; year++) {
            line[year] += paid[year];
            for (int later = year; paid[year] > 0 && later < paid.length; later++) {
                depreciation[later] +=
                        paid[year] * financing.tax().depreciation().later(year, later);
            }
        }
        if (savedUp) {
            savings.putAside(paid);
        }
    }

    /** With the first stack. It is 0 after the life. */
    double fixedOpex(int year) {
        return year < generatorsOpex.length ? generatorsOpex[year] + hydrogenOpex[year] : 0;
    }
}
