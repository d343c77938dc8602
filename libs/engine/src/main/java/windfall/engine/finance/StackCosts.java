package windfall.engine.finance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;

/** What the stacks after the first cost, by year and then by slot, in money of the day. */
final class StackCosts {
    /** The year's fixed opex, less what the first stack would have cost. It has a year of zeros after the life. */
    final double[][] extraOpex;

    final double[][] paid;
    final double[][] writeOff;

    /** By slot, or none where no stack is saved up for. */
    final List<Savings> savings = new ArrayList<>();

    StackCosts(Financing financing, ByPath<Plant> plants, OperatingRecord record) {
        int years = financing.timeline().years();
        int slots = record.slots();
        if (!arise(plants.written())) {
            // All rows are then the same zeros.
            extraOpex = new double[years + 1][];
            Arrays.fill(extraOpex, new double[slots]);
            paid = extraOpex;
            writeOff = extraOpex;
            return;
        }
        extraOpex = new double[years + 1][slots];
        paid = new double[years][slots];
        writeOff = new double[years][slots];
        for (int slot = 0; slot < slots; slot++) {
            List<Electrolyser> units =
                    plants.in(slot).electrolyser().orElseThrow().units();
            if (units.get(0).wear().replacement().orElseThrow().savedUp()) {
                savings.add(new Savings(years));
            }
            for (int unit = 0; unit < units.size(); unit++) {
                int at = unit * slots + slot;
                follow(financing, units.get(unit), year -> record.stacksWornOut()[year][at], slot);
            }
        }
    }

    static boolean arise(Plant plant) {
        return plant.electrolyserMw() > 0
                && plant.electrolyser().orElseThrow().wear().replacement().isPresent();
    }

    /** A new stack is paid for at the end of the year, but never in its electrolyser's last one. */
    private void follow(Financing financing, Electrolyser unit, IntUnaryOperator wornOutIn, int slot) {
        Electrolyser.Replacement terms = unit.wear().replacement().orElseThrow();
        Lifespan lifespan = unit.lifespan();
        double[] own = new double[paid.length];
        int last = lifespan.lastWithin(paid.length);
        for (int year = lifespan.first(), firstYear = 0; year <= last; year++) {
            double index = financing.timeline().index(year);
            extraOpex[year][slot] += index * unit.extraFixedOpex(year, firstYear);
            if (wornOutIn.applyAsInt(year) > 0 && year < last) {
                own[year] = wornOutIn.applyAsInt(year)
                        * (unit.scaledKw() * index * terms.capexPerKw().at(year));
                paid[year][slot] += own[year];
                firstYear = year + 1;
                financing
                        .tax()
                        .depreciation()
                        .addLater(own[year], year, lifespan, (later, amount) -> writeOff[later][slot] += amount);
            }
        }
        if (terms.savedUp()) {
            savings.get(slot).putAside(own, lifespan.first());
        }
    }
}
