package windfall.engine.finance;

import java.util.Arrays;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;

/** What the stacks after the first cost on each slot in one year after another, in money of the day. */
final class StackCosts {
    /** The year's fixed opex, less what the first stack would have cost. */
    final double[] extraOpex;

    final double[] paid;

    private final Financing financing;
    private final ByPath<Plant> plants;
    private final int[] firstYear;
    private final double[][] writeOff;

    StackCosts(Financing financing, ByPath<Plant> plants, int slots) {
        this.financing = financing;
        this.plants = plants;
        extraOpex = new double[slots];
        boolean arise = arise(plants.written());
        paid = arise ? new double[slots] : extraOpex;
        firstYear = new int[arise ? slots : 0];
        writeOff = new double[financing.timeline().years()][];
        // Where there are no such costs, all rows are the same zeros.
        Arrays.setAll(writeOff, year -> arise ? new double[slots] : extraOpex);
    }

    static boolean arise(Plant plant) {
        return plant.electrolyserMw() > 0
                && plant.electrolyser().orElseThrow().wear().replacement().isPresent();
    }

    double[] writeOff(int year) {
        return writeOff[year];
    }

    /** A new stack is paid for at the end of the year, but never in the last one, and is written off from the next. */
    void advance(int year, short[] wornOut) {
        if (firstYear.length == 0) {
            return;
        }
        double index = financing.timeline().index(year);
        int spread = financing.depreciationYearsFrom(year + 1);
        for (int slot = 0; slot < firstYear.length; slot++) {
            Electrolyser electrolyser = plants.in(slot).electrolyser().orElseThrow();
            extraOpex[slot] = index * electrolyser.extraFixedOpex(year, firstYear[slot]);
            paid[slot] = 0;
            if (wornOut[slot] > 0 && spread > 0) {
                paid[slot] = wornOut[slot]
                        * (electrolyser.scaledKw()
                                * index
                                * electrolyser
                                        .wear()
                                        .replacement()
                                        .orElseThrow()
                                        .capexPerKw()
                                        .at(year));
                firstYear[slot] = year + 1;
                for (int later = year + 1; later <= year + spread; later++) {
                    writeOff[later][slot] += paid[slot] / spread;
                }
            }
        }
    }
}
