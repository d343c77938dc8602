package windfall.engine.plant;

import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.series.ByPath;

/** The wear and replacement of an electrolyser's stacks on each of a group of paths. Each stage has its own, and all run at the same load. */
public final class Stacks {
    private final ByPath<List<Electrolyser>> units;
    private final int slots;

    /** These are by unit and then by slot, in one row. */
    private final double[] hours;

    private final int[] firstYear;

    public Stacks(ByPath<Electrolyser> electrolysers, int slots) {
        units = electrolysers.map(Electrolyser::units);
        this.slots = slots;
        hours = new double[units.written().size() * slots];
        firstYear = new int[hours.length];
    }

    /** The use of power at full load in the coming year. */
    public double kwhPerKg(int year, int slot) {
        List<Electrolyser> own = units.in(slot);
        double mw = 0;
        double kg = 0;
        for (int unit = 0; own.size() > 1 && unit < own.size(); unit++) {
            mw += own.get(unit).capacityMwIn(year);
            kg += own.get(unit).capacityMwIn(year) / kwhPerKg(own.get(unit), unit * slots + slot);
        }
        return mw > 0 ? mw / kg : kwhPerKg(own.get(0), slot);
    }

    private double kwhPerKg(Electrolyser unit, int at) {
        double rated = unit.curve().ratedKwhPerKg();
        double fresh = firstYear[at] == 0
                ? rated
                : unit.wear().replacement().orElseThrow().kwhPerKg().orElse(rated);
        return fresh * (1 + unit.wear().degradationPer1000Hours() * hours[at] / 1000);
    }

    /** What the present stacks cost in a year beyond the first ones' fixed opex. */
    public double extraFixedOpex(int year, int slot) {
        List<Electrolyser> own = units.in(slot);
        return IntStream.range(0, own.size())
                .mapToDouble(unit -> own.get(unit).extraFixedOpex(year, firstYear[unit * slots + slot]))
                .sum();
    }

    /**
     * Wears the stacks by a year's power. Hours past a stack's life count on the next.
     *
     * @param wornOut is given how many stacks each unit has worn out on each slot
     */
    public void wear(int year, double[] mwh, short[] wornOut) {
        List<Electrolyser> written = units.written();
        Electrolyser.Wear terms = written.get(0).wear();
        boolean replaced = terms.replacement().isPresent();
        double mw =
                written.stream().mapToDouble(unit -> unit.capacityMwIn(year)).sum();
        if (mw == 0 || (!replaced && terms.degradationPer1000Hours() == 0)) {
            return;
        }
        for (int unit = 0; unit < written.size(); unit++) {
            for (int slot = 0, at = unit * slots;
                    written.get(unit).lifespan().has(year) && slot < slots;
                    slot++, at++) {
                double life = replaced
                        ? units.in(slot)
                                .get(unit)
                                .wear()
                                .replacement()
                                .orElseThrow()
                                .afterHours()
                        : Double.POSITIVE_INFINITY;
                hours[at] += mwh[slot] / mw;
                // A stack that is worn out but for rounding counts as worn out.
                int count = (int) (hours[at] / life + 1e-6);
                if (replaced) {
                    wornOut[at] = (short) count;
                }
                if (count > 0) {
                    hours[at] = Math.max(0, hours[at] - count * life);
                    firstYear[at] = year + 1;
                }
            }
        }
    }
}
