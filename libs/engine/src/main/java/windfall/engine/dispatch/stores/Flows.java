package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.dispatch.Supply;

/**
 * A plan: where all power and hydrogen go in each hour, in MWh. Generators that are {@link Supply#poolsGenerators
 * pooled} count as the first.
 */
public final class Flows {
    public final int hours;

    /** By generator: what it exports, and what it gives to the electrolyser and the battery. */
    public final float[][] exported;

    public final float[][] supplied;
    public final float[] imported;
    public final float[] charged;

    /** What the battery gives to the line, and to the electrolyser. */
    public final float[] dischargedToLine;

    public final float[] dischargedToLoad;

    /** The electrolyser's power, and all the hydrogen that it makes. */
    public final float[] load;

    public final float[] made;

    /** The hydrogen that is sold at once, as renewable and as not, and that which goes straight to a contract's buyer. */
    public final float[] sold;

    public final float[] nonRenewable;
    public final float[] direct;

    /** By tank: the hydrogen into its compressor, the power of its fuel cell without the reserve, and what reaches the buyer from it. */
    public final float[][] intake;

    public final float[][] fuelCell;
    public final float[][] drawn;

    /** Each tank's level before the first hour, and after those the battery's. */
    public final double[] openingMwh;

    private final List<float[]> all = new ArrayList<>();

    public Flows(StoreYear year, int hours) {
        this.hours = hours;
        int generators =
                year.supply().poolsGenerators() ? 1 : year.supply().sources().size();
        int tanks = year.stores().size();
        exported = rows(generators);
        supplied = rows(generators);
        imported = row();
        charged = row();
        dischargedToLine = row();
        dischargedToLoad = row();
        load = row();
        made = row();
        sold = row();
        nonRenewable = row();
        direct = row();
        intake = rows(tanks);
        fuelCell = rows(tanks);
        drawn = rows(tanks);
        openingMwh = new double[tanks + 1];
    }

    private float[] row() {
        all.add(new float[hours]);
        return all.get(all.size() - 1);
    }

    private float[][] rows(int count) {
        return Stream.generate(this::row).limit(count).toArray(float[][]::new);
    }

    /** Takes over another plan's first hours, from an hour of its own on. */
    public void adopt(Flows other, int from, int count) {
        for (int i = 0; i < all.size(); i++) {
            System.arraycopy(other.all.get(i), 0, all.get(i), from, count);
        }
    }

    /** What an hour adds to a tank's level, in flows that begin with the year. */
    public double tankGain(Store store, int tank, int hour) {
        return intake[tank][hour] * store.compressorEfficiency()
                - fuelCell[tank][hour] * store.drawPerMwh()
                - drawn[tank][hour] / store.asset().tank().efficiency()
                - store.firmDrawMwh(hour);
    }

    /** What an hour adds to the battery's level. */
    public double batteryGain(StoreYear.Cells battery, int hour) {
        return charged[hour] * battery.efficiency()
                - (dischargedToLine[hour] + dischargedToLoad[hour]) / battery.efficiency();
    }
}
