package windfall.engine.plant;

import windfall.engine.series.ByPath;

/** The wear and replacement of one electrolyser's stack on each of a group of paths. */
public final class Stacks {
    private final ByPath<Electrolyser> electrolysers;
    private final double[] hours;
    private final int[] firstYear;

    public Stacks(ByPath<Electrolyser> electrolysers, int slots) {
        this.electrolysers = electrolysers;
        hours = new double[slots];
        firstYear = new int[slots];
    }

    /** The use of power at full load in the coming year. */
    public double kwhPerKg(int slot) {
        Electrolyser electrolyser = electrolysers.in(slot);
        double rated = electrolyser.curve().ratedKwhPerKg();
        double fresh = firstYear[slot] == 0
                ? rated
                : electrolyser.wear().replacement().orElseThrow().kwhPerKg().orElse(rated);
        return fresh * (1 + electrolyser.wear().degradationPer1000Hours() * hours[slot] / 1000);
    }

    /** The year in which the present stack began. */
    public int firstYear(int slot) {
        return firstYear[slot];
    }

    /** Wears the stacks by a year's power, and writes how many each slot has worn out. Hours past a stack's life count on the next. */
    public void wear(int year, double[] mwh, short[] wornOut) {
        Electrolyser written = electrolysers.written();
        boolean replaced = written.wear().replacement().isPresent();
        if (written.capacityMw() == 0 || (!replaced && written.wear().degradationPer1000Hours() == 0)) {
            return;
        }
        for (int slot = 0; slot < hours.length; slot++) {
            double life = replaced
                    ? electrolysers.in(slot).wear().replacement().orElseThrow().afterHours()
                    : Double.POSITIVE_INFINITY;
            hours[slot] += mwh[slot] / written.capacityMw();
            // A stack that is worn out but for rounding counts as worn out.
            wornOut[slot] = (short) (hours[slot] / life + 1e-6);
            if (wornOut[slot] > 0) {
                hours[slot] = Math.max(0, hours[slot] - wornOut[slot] * life);
                firstYear[slot] = year + 1;
            }
        }
    }
}
