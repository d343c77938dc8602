package windfall.engine.finance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import windfall.engine.plant.Electrolyser;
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
            follow(financing, plants.in(slot).electrolyser().orElseThrow(), record.stacksWornOut(), slot);
        }
    }

    static boolean arise(Plant plant) {
        return plant.electrolyserMw() > 0
                && plant.electrolyser().orElseThrow().wear().replacement().isPresent();
    }

    /** A new stack is paid for at the end of the year, but never in the last one. */
    private void follow(Financing financing, Electrolyser electrolyser, short[][] wornOut, int slot) {
        Electrolyser.Replacement terms = electrolyser.wear().replacement().orElseThrow();
        int years = paid.length;
        for (int year = 0, firstYear = 0; year < years; year++) {
            double index = financing.timeline().index(year);
            extraOpex[year][slot] = index * electrolyser.extraFixedOpex(year, firstYear);
            if (wornOut[year][slot] > 0 && year < years - 1) {
                paid[year][slot] = wornOut[year][slot]
                        * (electrolyser.scaledKw() * index * terms.capexPerKw().at(year));
                firstYear = year + 1;
                for (int later = year; later < years; later++) {
                    writeOff[later][slot] +=
                            paid[year][slot] * financing.tax().depreciation().later(year, later);
                }
            }
        }
        if (terms.savedUp()) {
            Savings own = new Savings(years);
            own.putAside(Arrays.stream(paid).mapToDouble(year -> year[slot]).toArray());
            savings.add(own);
        }
    }
}
