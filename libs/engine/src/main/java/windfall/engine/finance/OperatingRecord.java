package windfall.engine.finance;

import java.util.Arrays;
import windfall.engine.plant.Plant;

/**
 * All that the accounts need of a plant's life on some paths, by year and then by slot.
 *
 * @param margin at first-year prices and before decay
 * @param stacksWornOut by the end of the year
 */
public record OperatingRecord(double[][] margin, short[][] stacksWornOut) {

    /** The years of a plant that never replaces a stack share one row of zeros. */
    public static OperatingRecord blank(Plant plant, int years, int slots) {
        short[][] wornOut = new short[years][];
        short[] none = new short[slots];
        Arrays.setAll(wornOut, year -> StackCosts.arise(plant) ? new short[slots] : none);
        return new OperatingRecord(new double[years][slots], wornOut);
    }

    public int slots() {
        return margin[0].length;
    }
}
